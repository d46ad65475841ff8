import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { parseKnownFailures, report } from './report.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const folders = { files: 'files', layout: 'layout/edits', authors: 'layout' };

function toPattern(source) {
  try {
    return new RegExp(source);
  } catch (error) {
    throw new InvalidArgumentError(error.message);
  }
}

function toPositiveNumber(text) {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Expected a positive number.');
  return Number(text);
}

const command = new Command('npm run conformance --')
  .description(
    'Runs a W3C test suite, the edits in ../shared/files or ../shared/layout, or the encodings against iconv.',
  )
  .addArgument(
    new Argument('<suite>').choices([
      'qt3',
      'xquts',
      'xmlconf',
      'xsd',
      'files',
      'layout',
      'authors',
      'encodings',
    ]),
  )
  .option('--dir <dir>', 'a checkout of the suite (default: ../shared/suites/<suite>)')
  .option('--no-optimize', 'compile without the optimizer')
  .option('--filter <regex>', 'run only the sets and cases whose names match', toPattern)
  .option('--text', 'qt3, xquts: give the documents to the text engine')
  .option('--jobs <n>', 'qt3, xquts: how many cases run at once', toPositiveNumber)
  .option('--timeout <seconds>', 'qt3, xquts: the time allowed for one case', toPositiveNumber)
  .option('--verbose', 'list every case, and show the queries of those that fail')
  .exitOverride((error) => process.exit(error.exitCode === 0 ? 0 : 2))
  .parse();

const [suite] = command.args;
const options = command.opts();
// npm runs a script in the project's folder, and keeps the user's in INIT_CWD.
const dir = options.dir
  ? resolve(process.env.INIT_CWD ?? '.', options.dir)
  : here(`../../../shared/${folders[suite] ?? `suites/${suite}`}`);
if (suite !== 'encodings' && !existsSync(dir))
  command.error(`There is no suite at ${dir}. Name a checkout of it with --dir.`);

const listPath = here(`./${suite}/known-failures.txt`);
const knownFailures = parseKnownFailures(existsSync(listPath) ? readFileSync(listPath, 'utf8') : '');
const { default: runSuite } = await import(`./${suite}/index.js`);
const outcomes = await runSuite({ ...options, dir });
const isAsExpected = await report(outcomes, { knownFailures, verbose: options.verbose, print: console.log });
process.exitCode = isAsExpected ? 0 : 1;
