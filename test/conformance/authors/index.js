// Edits derived from the files of public projects, whose authors have typed the answers. Authors are not consistent,
// so each kind of edit is one case, which passes if enough of its edits come out byte for byte.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadQuery } from '../../load-query.js';

/** In percent. */
const targets = { attribute: 94, delete: 100, insert: 85, swap: 99.7, unwrap: 97, value: 99.5, wrap: 95 };

function spliced(bytes, [start, end, text]) {
  return Buffer.concat([bytes.subarray(0, start), Buffer.from(text, 'latin1'), bytes.subarray(end)]);
}

/** Says how an edit comes out wrong, if it does. */
function fault(transform, dir, { file, input, expected, variables }) {
  const bytes = readFileSync(join(dir, 'authors', file));
  const wanted = spliced(bytes, expected);
  const output = transform(spliced(bytes, input), variables, { matchIndent: true });
  if (output.equals(wanted)) return undefined;
  const offset = wanted.findIndex((byte, index) => byte !== output[index]);
  const around = (text) => JSON.stringify(text.toString('utf8', Math.max(0, offset - 100), offset + 60));
  return `${file}\n  expected ${around(wanted)}\n  got      ${around(output)}`;
}

export default async function* runSuite({ dir, filter, optimize, verbose }) {
  const lines = readFileSync(join(dir, 'cases.jsonl'), 'utf8').trim().split('\n');
  const cases = lines.map((line) => JSON.parse(line));
  for (const [name, target] of Object.entries(targets)) {
    if (filter && !filter.test(name)) continue;
    const { transform } = await loadQuery(readFileSync(join(dir, 'queries', `${name}.xq`), 'utf8'), {
      optimize,
    });
    const own = cases.filter(({ kind }) => kind === name);
    const faults = own.map((each) => fault(transform, dir, each)).filter(Boolean);
    const share = 100 * (1 - faults.length / own.length);
    const reason = `${share.toFixed(1)}% of ${own.length} edits are exact, and the target is ${target}%.`;
    console.log(`${name}: ${reason}`);
    if (verbose) for (const each of faults) console.log(each);
    yield share >= target ? { name, status: 'passed' } : { name, status: 'failed', reason };
  }
}
