import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import type { CheckFlags } from '../build/check.ts';
import { examplesOf } from './help-examples.ts';
import { UsageError } from '../failure.ts';
import {
  type Assignments,
  type BuildFlags,
  type CompileFlags,
  type ExplainFlags,
  findFormats,
  type RunFlags,
} from '../flags.ts';
import { type Streams, Terminal } from '../terminal.ts';

const SUCCESS = 0;
const FAILURE = 1;
const WRONG_USAGE = 2;

/** Runs a command line, and returns its exit status. */
export async function main(args: readonly string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams);
  let succeeded = true;
  let help = '';
  try {
    const xqup = program(
      terminal,
      (outcome) => (succeeded = outcome),
      (text) => (help += text),
    );
    try {
      await xqup.parseAsync(args, { from: 'user' });
    } catch (error) {
      if (!(error instanceof CommanderError)) throw error;
      if (error.exitCode !== 0) return WRONG_USAGE;
      await terminal.print(help);
    }
    return succeeded && !terminal.hasLostWords ? SUCCESS : FAILURE;
  } catch (error) {
    const { describeError } = await import('../diagnostics.ts');
    terminal.say(describeError(error));
    return error instanceof UsageError ? WRONG_USAGE : FAILURE;
  }
}

/** Each command is loaded when it is called, so that `--help` and the others do not pay for it. */
function program(
  terminal: Terminal,
  finish: (succeeded: boolean) => void,
  writeOut: (text: string) => void,
): Command {
  const xqup = new Command('xqup')
    .description(
      'Searches and edits XML files with XQuery 3.1 and its Update Facility, and compiles it to JavaScript.',
    )
    .version(manifest.version)
    .exitOverride()
    .configureOutput({
      writeOut,
      writeErr: (text) => terminal.say(text.replace(/\n$/, '')),
      outputError: (text, write) => write(text.replace(/^error:/, 'xqup:')),
    });

  const runOrFind = async (
    _queries: unknown,
    _inputs: unknown,
    flags: RunFlags,
    { args }: Command,
  ): Promise<void> => finish(await (await import('../run/index.ts')).run(args, flags, terminal));

  const find = xqup
    .command('find')
    .description('list what a query finds in XML files, with file, line and column')
    .usage('(<query> | -e <text>) [input... | -] [options]')
    .argument('[query]', 'the file of the query')
    .option('-e, --expression <text>', 'the query itself, instead of a file', collect)
    .addOption(new Option('--format <format>', 'how to print each item').choices(findFormats).default('text'))
    .option('--check', 'exit with 1 if anything is found');
  takingInputs(find).action(runOrFind);

  const run = xqup
    .command('run')
    .description('run queries on XML files, and print the result or edit them')
    .usage('(<query>... | -e <text>...) [input... | -] [options]')
    .argument('[query]', 'the file of a query; more .xq files run in order')
    .option('-e, --expression <text>', 'a query itself, instead of a file (repeatable)', collect)
    .option('-i, --in-place', 'write the changed files')
    .option('--backup', 'with --in-place, keep each old file as name.bak')
    .option('--diff', 'print the changes as a unified diff')
    .addOption(
      new Option('--check', 'list the files that would change; exit with 1 if any').conflicts('inPlace'),
    )
    .option('--match-indent', 'indent inserted elements, and drop the lines of deleted ones');
  takingInputs(run).action(runOrFind);

  xqup
    .command('build')
    .description('compile name.xq to name.js, name.d.ts and name.js.map')
    .argument('<file|dir|glob...>', 'queries, folders of them, or patterns such as "src/**/*.xq"')
    .option('-o, --out-dir <dir>', 'write there instead of beside the queries')
    .option('--commonjs', 'write name.cjs and name.d.cts, which require() loads')
    .option('--declarations-only', 'write only name.d.xq.ts, which types an import of name.xq')
    .option('-w, --watch', 'build again whenever a query or something that it imports changes')
    .action(async (names: string[], flags: BuildFlags) => {
      if (flags.watch) finish(await (await import('../build/watch.ts')).watch(names, flags, terminal));
      else finish(await (await import('../build/index.ts')).build(names, flags, terminal));
    });

  xqup
    .command('check')
    .description('report all errors and warnings, and write nothing')
    .argument('<file|dir|glob...>', 'queries, folders of them, or patterns such as "src/**/*.xq"')
    .option('-w, --watch', 'check again whenever a query or something that it imports changes')
    .addOption(
      new Option('--format <format>', 'how to print them')
        .choices(['text', 'json', 'github'])
        .default('text'),
    )
    .action(async (names: string[], flags: CheckFlags) => {
      finish(await (await import('../build/check.ts')).check(names, flags, terminal));
    });

  xqup
    .command('explain')
    .description('show the tree after each phase, and the rewrites that fired')
    .argument('[file]', 'the query')
    .option('-e, --expression <text>', 'the query itself, instead of a file', onlyOnce)
    .option('--js', 'also show the generated JavaScript')
    .action(async (file: string | undefined, flags: ExplainFlags) => {
      finish(await (await import('../explain.ts')).explain(file, flags, terminal));
    });

  xqup
    .command('lsp')
    .description('serve an editor by the Language Server Protocol')
    .requiredOption('--stdio', 'on standard input and output')
    // VS Code's client passes it, and the server's library reads it.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async (flags: CompileFlags) => (await import('../lsp.ts')).lsp(flags));

  // A namespace is likelier than a file to have "=" in its name.
  const location = assignment(/^(.*)=(?=.)/s);
  for (const command of xqup.commands) {
    command
      .option('--module <namespace=file>', 'where a library module is (repeatable)', location)
      .option('--schema <namespace=file>', 'where a schema is (repeatable)', location)
      .option('--mixed-updates', 'let one expression both update and return a value, as in Update 3.0')
      .option('--no-optimize', "leave out the optimizer's rewrites");
  }
  for (const command of [xqup, ...xqup.commands]) command.addHelpText('after', examplesOf(command.name()));
  return xqup;
}

/** Adds what `run` and `find` share. */
function takingInputs(command: Command): Command {
  return command
    .argument('[input...]', 'files, folders, globs, or - for standard input')
    .option(
      '--var <name=value>',
      'set an external variable (repeatable)',
      assignment(/^((?:Q\{[^{}]*\})?[^=]+)=/),
    )
    .option(
      '-N, --namespace <prefix=uri>',
      'bind a prefix; with none, set the default namespace (repeatable)',
      assignment(/^([^=]*)=/),
    )
    .option('--input-namespaces', "use the namespaces of each input's root element")
    .option('--include <pattern>', 'in folders, take these files instead of *.xml (repeatable)', collect)
    .option('--exclude <pattern>', 'leave out these files and folders (repeatable)', collect)
    .option('--gitignore', 'leave out what .gitignore files do')
    .addOption(
      new Option('--validate <mode>', 'validate each input by the schemas that the query imports').choices([
        'strict',
        'lax',
      ]),
    )
    .option('--local-dtd', 'read external DTDs and entities from local files')
    .option(
      '--entity <name=text>',
      'give the text of an undeclared entity (repeatable)',
      assignment(/^([^=]+)=/),
    )
    .option(
      '-j, --jobs <n>',
      'spread the inputs over this many threads (default: up to 4 for a long batch)',
      positiveInteger,
    );
}

/** The pattern captures the name, and ends where the value starts. */
function assignment(pattern: RegExp): (text: string, earlier: Assignments | undefined) => Assignments {
  return (text, earlier) => {
    const match = pattern.exec(text);
    if (!match) throw new InvalidArgumentError('It needs an "=" between its two parts.');
    const [{ length }, name] = match;
    return new Map(earlier).set(name, [...(earlier?.get(name) ?? []), text.slice(length)]);
  };
}

function onlyOnce(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('It can be given only once.');
  return value;
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 up.');
  return Number(text);
}
