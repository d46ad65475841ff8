import { join } from 'node:path';
import { Client, range } from '../../compiler/lsp/client.js';
import { largeModule } from '../large-module.js';
import { median } from '../sampling.js';
import { figure, startTable, verdict } from '../table.js';

const lines = 2000;
const targetMilliseconds = 150;
const root = join(import.meta.dirname, '../../..');

/** Each is typed into a line of the module, and then taken out again. */
const edits = [
  { name: 'a space', after: 'exists($orders)', text: ' ', codes: [] },
  { name: 'an unknown variable', after: 'exists($orders', text: 'x', codes: ['XPST0008'] },
  { name: 'half an expression', after: 'exists($orders', text: ' +', codes: ['XPST0003'] },
  { name: 'an open string', after: 'exists($orders)', text: ' = "', codes: ['XPST0003'] },
  { name: 'a misspelt keyword', after: 'wher', text: 'r', codes: ['XPST0003'] },
];

/** The time from sending an edit to `xqup lsp` until its diagnostics arrive. The first edits count too. */
export async function measureEditor({ source, print, scratch, commandRuns }) {
  const command = source
    ? ['--conditions=xqup-source', '--import', 'tsx', join(root, 'compiler/cli/entry/bin.ts')]
    : [join(root, 'dist/node/bin.js')];
  const text = largeModule(lines);
  const places = text
    .split('\n')
    .flatMap((content, line) => (content.includes('where $sum') ? { content, line } : []));
  const headings = ['Edit', 'Median ms', 'Most ms', 'Limit ms', 'Verdict'];
  const title = `Diagnostics after an edit to a module of ${figure(lines)} lines`;
  const printRow = startTable(
    print,
    title,
    headings,
    edits.map(({ name }) => name),
  );
  const client = new Client(command, scratch);
  const results = [];
  const problems = [];
  const expectCodes = (name, found, codes) => {
    const given = found.map(({ code }) => code).join();
    if (given !== codes.join()) problems.push(`${name}: the diagnostics were [${given}], not [${codes}]`);
  };
  try {
    await client.start();
    expectCodes('opening', await client.open('large.xq', text), []);
    for (const { name, after, text: typed, codes } of edits) {
      const times = [];
      for (let round = 0; round < 3 * commandRuns; round++) {
        const { content, line } = places[(round * 37) % places.length];
        const column = content.indexOf(after) + after.length;
        const start = performance.now();
        const found = await client.change('large.xq', range(line, column), typed);
        times.push(performance.now() - start);
        expectCodes(name, found, codes);
        expectCodes(
          `${name}, taken out`,
          await client.change('large.xq', range(line, column, column + typed.length), ''),
          [],
        );
      }
      const [milliseconds, most] = [median(times), Math.max(...times)];
      const isMet = milliseconds <= targetMilliseconds;
      results.push({ name, milliseconds, most, isMet });
      printRow([name, ...[milliseconds, most, targetMilliseconds].map(figure), verdict(isMet)]);
    }
  } finally {
    await client.stop();
  }
  return { results, problems: [...new Set(problems)] };
}
