import { measureInProcess } from '../engines/node-process.js';
import { figure, startTable, verdict } from '../table.js';

const readers = new URL('../engines/records.js', import.meta.url);
const target = 5;

/** From the text of the auction to plain objects, beside fast-xml-parser and the same mapping in JavaScript. */
export async function measureRecords({ workloads, source, optimize, plan, print }) {
  const { document } = workloads.find(({ group }) => group === 'own');
  const job = { document, source, optimize, plan };
  const own = await measureInProcess(readers, { ...job, engine: 'xqup' });
  const peer = await measureInProcess(readers, { ...job, engine: 'fast-xml-parser' });
  if (own.output !== peer.output) return { results: [], problems: ['the objects differ'] };

  const { people, items } = JSON.parse(own.output);
  const [xqup, fastXmlParser] = [own.timing.median, peer.timing.median];
  const ratio = fastXmlParser / xqup;
  const printRow = startTable(
    print,
    'From text to objects: warm median milliseconds, then (×) how many times as fast xqup is',
    ['Records', 'xqup', 'fast-xml-parser', '× fast-xml-parser', 'Target', 'Verdict'],
    [],
  );
  const records = people.length + items.length;
  printRow([String(records), ...[xqup, fastXmlParser, ratio, target].map(figure), verdict(ratio >= target)]);
  return { results: [{ records, xqup, fastXmlParser, ratio }], problems: [] };
}
