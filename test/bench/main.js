import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Argument, Option, program } from 'commander';
import { engineLabels, installedEngines } from './engines/index.js';
import { measureBatch } from './measurements/batch.js';
import { measureCompile } from './measurements/compile.js';
import { measureEditor } from './measurements/editor.js';
import { measureGrowth } from './measurements/growth.js';
import { measureProcess } from './measurements/process.js';
import { measureRecords } from './measurements/records.js';
import { measureScaling } from './measurements/scaling.js';
import { measureSession } from './measurements/session.js';
import { measureStart } from './measurements/start.js';
import { measureStream } from './measurements/stream.js';
import { measureValidation } from './measurements/validation.js';
import { measureWorkloads } from './measurements/workloads.js';
import { plans } from './sampling.js';
import { chooseWorkloads, usualFolder } from './workloads.js';

/** Each takes the settings, prints its tables, and returns its figures with `problems` and perhaps `notes`. */
const measurements = {
  workloads: measureWorkloads,
  session: measureSession,
  records: measureRecords,
  scaling: measureScaling,
  growth: measureGrowth,
  process: measureProcess,
  stream: measureStream,
  start: measureStart,
  batch: measureBatch,
  compile: measureCompile,
  editor: measureEditor,
  validation: measureValidation,
};

const beside = join(import.meta.dirname, '../../..');

program
  .name('node test/bench/main.js')
  .addArgument(new Argument('[measurement]').choices(Object.keys(measurements)).default('workloads'))
  .option('--dir <folder>', `where the workloads are (default: ../${usualFolder}, if it exists)`)
  .addOption(
    new Option('--qt3 <folder>', 'take the XMark workloads from this checkout of w3c/qt3tests').conflicts(
      'dir',
    ),
  )
  .option('--filter <regex>', 'only the workloads whose name matches')
  .addOption(new Option('--mode <mode>', 'only this mode').choices(['tree', 'loaded', 'text']))
  .option('--engines <list>', `only these of ${Object.keys(engineLabels).join(',')}`)
  .option('--quick', 'fewer runs, for rough figures')
  .addOption(new Option('--long', 'more runs, for steadier figures').conflicts('quick'))
  .option('--no-collect', 'force no garbage collection before a timed update in place')
  .option('--megabytes <count>', 'the size of the input of stream', Number, 2000)
  .option('--pipe', 'give stream its input through a pipe as it is made, and time no peer')
  .option('--source', "run xqup's sources instead of the built package")
  .option('--no-optimize', 'compile without the optimizer')
  .option('--json <file>', 'also write the figures to this file')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .action(main);
await program.parseAsync();

async function main(measurement, flags) {
  const scratch = mkdtempSync(join(tmpdir(), 'xqup-bench-'));
  let settings;
  try {
    settings = settingsFrom(flags, measurement, scratch);
  } catch (error) {
    rmSync(scratch, { recursive: true });
    program.error(`error: ${error.message}`);
  }
  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`;
  console.log(machine);

  try {
    const report = await measurements[measurement]({ ...settings, scratch });
    const { problems, notes = [] } = report;
    if (problems.length + notes.length > 0) console.log();
    for (const note of notes) console.log(`Not counted: ${note}`);
    for (const problem of problems) console.log(`FAILED: ${problem}`);
    if (flags.json) {
      const { source = false, optimize } = flags;
      const about = {
        measurement,
        date: new Date().toISOString(),
        machine,
        source,
        optimize,
        plan: settings.plan,
      };
      writeFileSync(flags.json, `${JSON.stringify({ ...about, ...report }, null, 2)}\n`);
    }
    process.exitCode = problems.length > 0 ? 1 : 0;
  } finally {
    for (const engine of settings.installed) engine.close?.();
    rmSync(scratch, { recursive: true, force: true });
  }
}

function settingsFrom({ mode, quick, long, source, optimize, collect, ...flags }, measurement, scratch) {
  const [dir, qt3] = [flags.dir, flags.qt3].map((folder) => folder && resolve(folder));
  const filter = flags.filter === undefined ? undefined : new RegExp(flags.filter);
  const found = ['growth', 'stream', 'start', 'batch', 'compile', 'editor'].includes(measurement)
    ? []
    : chooseWorkloads({ dir, qt3, beside, scratch });
  const workloads = found.filter(({ name }) => filter?.test(name) ?? true);
  if (measurement === 'workloads' && workloads.length === 0)
    throw new Error(`No workload matches ${filter}.`);

  const { engines: installed, peers } = installedEngines({ source, optimize });
  const chosen = flags.engines?.split(',') ?? installed.map(({ name }) => name);
  for (const name of chosen) {
    if (installed.some((engine) => engine.name === name)) continue;
    const names = installed.map((engine) => engine.name).join(', ');
    throw new Error(`The engine "${name}" is not among those installed: ${names}.`);
  }
  if (chosen.includes('xqup') && !source && !existsSync(fileURLToPath(import.meta.resolve('xqup')))) {
    throw new Error('The package is not built. Run `npm run build`, or pass --source.');
  }

  return {
    dir: dir ?? join(beside, usualFolder),
    workloads,
    filter,
    megabytes: flags.megabytes,
    pipe: flags.pipe,
    installed,
    peers,
    engines: installed.filter(({ name }) => chosen.includes(name)),
    modes: mode ? [mode] : ['tree', 'loaded', 'text'],
    plan: { ...(quick ? plans.quick : long ? plans.long : plans.normal), collects: collect },
    commandRuns: quick ? 1 : long ? 11 : 5,
    source,
    optimize,
    print: console.log,
    progress: console.error,
  };
}
