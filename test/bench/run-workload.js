import { describeDifference, outputsAgree } from './agreement.js';
import { plans } from './sampling.js';

/**
 * Times one workload on `engines` in `modes`, and compares every output with that of the most trusted peer.
 * `peers` are in order of trust; if none of those that were timed gave an output, the others are asked for one.
 *
 * Gives `{ times: { [mode]: { [engine]: timing } }, checkedBy, problems, notes }`. A time is kept only if its
 * output agreed. What goes wrong in this project's own code is a problem, and in a third party's a note.
 */
export async function runWorkload(workload, { engines, peers, modes, plan }) {
  const runs = [];
  for (const mode of modes) {
    for (const engine of engines) {
      if (!engine.runs(workload, mode)) continue;
      const onTree = mode === 'loaded' && engine.loadsTrees && runs.find((run) => run.engine === engine);
      runs.push(onTree ? { ...onTree, mode } : await attempt(engine, workload, mode, plan));
    }
  }
  const reference = await referenceOutput(workload, runs, peers);

  const times = Object.fromEntries(modes.map((mode) => [mode, {}]));
  const problems = reference ? [] : [`${workload.name}: no peer gave an output to compare with`];
  const notes = [];
  for (const run of runs) {
    const { engine, mode, timing } = run;
    const fault = run.error ? `fails: ${run.error}` : reference && disagreement(run, reference);
    if (fault) {
      (engine.own ? problems : notes).push(`${workload.name}, ${mode}: ${engine.name} ${fault}`);
      times[mode][engine.name] = { fault: run.error ? 'fails' : 'differs' };
    } else {
      times[mode][engine.name] = reference ? timing : { fault: 'unchecked' };
    }
  }
  return { times, checkedBy: reference?.engine.name, problems, notes };
}

async function attempt(engine, workload, mode, plan) {
  try {
    return { engine, mode, ...(await engine.measure(workload, mode, plan)) };
  } catch (error) {
    return { engine, mode, error: error.message.trim().split('\n')[0].slice(0, 200) || error.name };
  }
}

async function referenceOutput(workload, runs, peers) {
  for (const peer of peers) {
    const run = runs.find(({ engine, error }) => engine === peer && !error);
    if (run) return run;
  }
  for (const peer of peers) {
    if (!peer.runs(workload, 'tree') || runs.some(({ engine }) => engine === peer)) continue;
    const run = await attempt(peer, workload, 'tree', plans.once);
    if (!run.error) return run;
  }
  return undefined;
}

function disagreement({ engine, output }, reference) {
  if (outputsAgree(output, reference.output, engine.inexact || reference.engine.inexact)) return undefined;
  return `differs from ${reference.engine.name} ${describeDifference(output, reference.output)}`;
}
