import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { timeCommand, xqupCommand } from '../commands.js';
import { median } from '../sampling.js';
import { figure, startTable } from '../table.js';

const fileCount = 5000;

/** How many dependencies each file lists: about 1 and 8 KB. */
const sizes = [6, 56];

/** Each has the arguments before the files. Those of an edit take the new value. */
const chores = [
  {
    name: 'Print a value',
    xqup: () => ['find', '--format', 'values', '-e', '/project/version'],
    xmlstarlet: () => ['sel', '-t', '-v', '/project/version', '-n'],
  },
  {
    name: 'Search',
    xqup: () => ['find', '--format', 'values', '-e', '//dependency[scope = "test"]/name'],
    xmlstarlet: () => ['sel', '-t', '-v', '//dependency[scope = "test"]/name', '-n'],
  },
  {
    name: 'Edit in place',
    xqup: (value) => [
      'run',
      '--in-place',
      '-e',
      'replace value of node /project/version with $v',
      '--var',
      `v=${value}`,
    ],
    xmlstarlet: (value) => ['ed', '-P', '-L', '-u', '/project/version', '-v', value],
    edits: true,
  },
];

/** One command on many small files, which both tools get as the same list of arguments. */
export function measureBatch(settings) {
  if (spawnSync('xmlstarlet', ['--version']).error) {
    return { results: [], problems: ['batch: the xmlstarlet command is not installed'] };
  }
  const { print, scratch, commandRuns } = settings;
  const jobs = Math.max(2, Math.min(availableParallelism(), 4));
  const printRow = startTable(
    print,
    `${fileCount} files: median milliseconds of ${commandRuns}, then (×) how many times as fast xqup is`,
    ['Chore', 'xmlstarlet', 'xqup', '× xmlstarlet', `--jobs ${jobs}`, '× one thread'],
    chores.map(({ name }) => `${name}, 0.0 KB`),
  );
  const results = [];
  const problems = [];
  let edits = 0;
  for (const size of sizes) {
    const cwd = join(scratch, `batch-${size}`);
    const files = Array.from({ length: fileCount }, (_, index) => `${index}.xml`);
    mkdirSync(cwd);
    for (const [index, file] of files.entries()) writeFileSync(join(cwd, file), project(index, size, '1.0'));
    for (const chore of chores) {
      const name = `${chore.name}, ${(project(0, size, '1.0').length / 1000).toFixed(1)} KB`;
      const commands = [
        (value) => ['xmlstarlet', ...chore.xmlstarlet(value)],
        (value) => [...xqupCommand(settings), ...chore.xqup(value)],
        (value) => [...xqupCommand(settings), ...chore.xqup(value), '--jobs', `${jobs}`],
      ];
      const times = commands.map(() => []);
      for (let round = 0; round <= commandRuns; round++) {
        const outputs = commands.map((command, index) => {
          const value = `2.${edits++}`;
          const { milliseconds, output } = timeCommand([...command(value), ...files], {
            runs: 1,
            scratch,
            cwd,
          });
          if (round > 0) times[index].push(milliseconds);
          const isEdited = (file, at) => readFileSync(join(cwd, file), 'utf8') === project(at, size, value);
          if (chore.edits && !files.every(isEdited))
            problems.push(`${name}: ${command(value)[0]} wrote a wrong file`);
          return output;
        });
        if (new Set(outputs).size > 1) problems.push(`${name}: the outputs differ`);
      }
      const [xmlstarlet, xqup, threaded] = times.map(median);
      results.push({
        name,
        xmlstarlet,
        xqup,
        speedup: xmlstarlet / xqup,
        threaded,
        gain: xqup / threaded,
        jobs,
      });
      printRow([name, ...[xmlstarlet, xqup, xmlstarlet / xqup, threaded, xqup / threaded].map(figure)]);
    }
  }
  return { results, problems: [...new Set(problems)] };
}

function project(index, size, version) {
  const dependencies = Array.from(
    { length: size },
    (_, at) => `    <dependency optional="${at % 3 === 0}">
      <name>library-${(index + at) % 97}</name>
      <release>${at}.1</release>
      <scope>${at % 6 === 1 ? 'test' : 'compile'}</scope>
    </dependency>\n`,
  );
  return `<?xml version="1.0"?>
<project>
  <name>project-${index}</name>
  <version>${version}</version>
  <dependencies>\n${dependencies.join('')}  </dependencies>
</project>\n`;
}
