import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { warmMedian } from '../sampling.js';

/** The JVM warms up more slowly than V8, and needs seconds for a mode's first workload. */
const warmUpFactors = { first: 20, later: 2 };

/**
 * An engine in one JVM that serves all workloads, or `undefined` if its jar or a JDK is missing. Its driver reads
 * lines of fields between tabs, and answers each with `ok` or `error`, a tab and a value:
 *
 *   load MODE IN-PLACE QUERY-FILE DOCUMENT-FILE
 *   time COUNT    the milliseconds for that many runs
 *   output        the last run's result in Base64
 */
export function javaEngine({ name, driver, jar, runs }) {
  if (!existsSync(jar) || !hasJdk()) return undefined;
  let jvm;

  async function measure({ query, document, inPlace }, mode, plan) {
    if (!jvm?.isRunning()) jvm = startJvm(jar, join(import.meta.dirname, driver));
    const timer = setTimeout(jvm.stop, plan.timeout, `no result within ${plan.timeout / 1000} s`);
    try {
      await jvm.ask('load', mode, inPlace, query, document);
      const warmUp = plan.warmUp * (jvm.warmModes.has(mode) ? warmUpFactors.later : warmUpFactors.first);
      const timeRound = async (count) => Number(await jvm.ask('time', count));
      const timing = await warmMedian(timeRound, { ...plan, warmUp });
      if (warmUp > 0) jvm.warmModes.add(mode);
      return { timing, output: Buffer.from(await jvm.ask('output'), 'base64').toString() };
    } finally {
      clearTimeout(timer);
    }
  }

  return { name, runs, measure, loadsTrees: true, close: () => jvm?.stop() };
}

/** Running a source file takes the compiler, which a bare runtime lacks. */
function hasJdk() {
  return spawnSync('java', ['--list-modules'], { encoding: 'utf8' }).stdout?.includes('jdk.compiler');
}

function startJvm(jar, driver) {
  const child = spawn('java', ['-cp', jar, driver]);
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let diagnostics = '';
  let stopReason;
  child.stderr.on('data', (chunk) => (diagnostics += chunk));
  child.stdin.on('error', (error) => (diagnostics += error.message));

  return {
    warmModes: new Set(),
    isRunning: () => !child.killed && child.exitCode === null && child.signalCode === null,
    stop(reason) {
      stopReason = reason;
      child.kill('SIGKILL');
    },
    async ask(...fields) {
      child.stdin.write(`${fields.join('\t')}\n`);
      const { value: line, done } = await lines.next();
      if (done) throw new Error(stopReason ?? `the JVM ended: ${diagnostics}`);
      const value = line.slice(line.indexOf('\t') + 1);
      if (!line.startsWith('ok\t')) throw new Error(value);
      return value;
    },
  };
}
