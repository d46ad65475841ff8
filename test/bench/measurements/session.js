import { measureInProcess } from '../engines/node-process.js';
import { figure, startTable, verdict } from '../table.js';

const session = new URL('../engines/session.js', import.meta.url);
const count = 700;
const mostLoads = 10;

/** A load, many edits by id with a lookup after each, and the text, beside a load alone. */
export async function measureSession({ workloads, source, plan, print }) {
  const { document } = workloads.find(({ group }) => group === 'own');
  const printRow = startTable(
    print,
    `Loading, ${count} edits and lookups, and toString(): warm median milliseconds`,
    ['Edit', 'Session', 'A load', 'In loads', 'Limit', 'Verdict'],
    ['a new sibling, with matchIndent'],
  );
  const results = [];
  const problems = [];
  for (const edit of ['a new value', 'a new child', 'a new sibling']) {
    for (const matchIndent of edit === 'a new value' ? [false] : [false, true]) {
      const name = matchIndent ? `${edit}, with matchIndent` : edit;
      const job = { document, edit, matchIndent, source, plan };
      const { timing, output: isRight } = await measureInProcess(session, { ...job, count });
      const load = (await measureInProcess(session, { ...job, count: 0 })).timing.median;
      if (!isRight) problems.push(`${name}: the text or a lookup differs from that of transform`);
      const loads = timing.median / load;
      results.push({ name, session: timing.median, load, loads });
      printRow([name, ...[timing.median, load, loads, mostLoads].map(figure), verdict(loads <= mostLoads)]);
    }
  }
  return { results, problems };
}
