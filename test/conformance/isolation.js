import { fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';

const childScript = fileURLToPath(new URL('./isolated-process.js', import.meta.url));

/** A child process that runs one case at a time, and is replaced when it dies. */
class Slot {
  #child = null;

  constructor(runner, limits) {
    this.runner = runner;
    this.limits = limits;
  }

  async run(testCase) {
    if (this.#child === null) {
      this.#child = fork(childScript, [this.runner.href], {
        execArgv: [`--max-old-space-size=${this.limits.megabytes}`, '--max-semi-space-size=32'],
        stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      });
      const { fault } = await this.#reply();
      if (fault !== undefined) throw new Error(`The runner did not start: ${fault}`);
    }
    this.#child.send(testCase);
    const { outcome, fault, isWornOut } = await this.#reply(this.limits.seconds);
    if (fault !== undefined || isWornOut) this.stop();
    return { name: testCase.name, part: testCase.part, ...(outcome ?? { status: 'failed', reason: fault }) };
  }

  stop() {
    this.#child?.kill('SIGKILL');
    this.#child = null;
  }

  #reply(seconds) {
    const child = this.#child;
    return new Promise((resolve) => {
      const settle = (reply) => {
        clearTimeout(timer);
        child.off('message', settle).off('exit', onExit);
        resolve(reply);
      };
      const onExit = (code, signal) => {
        const cause = signal === 'SIGABRT' ? 'ran out of memory' : `ended with ${signal ?? `status ${code}`}`;
        settle({ fault: `its process ${cause}` });
      };
      const timer = seconds && setTimeout(settle, seconds * 1000, { fault: `no result in ${seconds} s` });
      child.on('message', settle).on('exit', onExit);
    });
  }
}

/**
 * Runs each case with the default export of the module `runner`, in child processes, so that one that hangs
 * or exhausts memory fails alone. A case with a `skip` reason is not run. Outcomes keep the cases' order.
 */
export async function* runIsolated(cases, runner, { jobs, timeout = 60, megabytes = 2048 } = {}) {
  const slots = Array.from(
    { length: jobs ?? Math.min(availableParallelism(), 8) },
    () => new Slot(runner, { seconds: timeout, megabytes }),
  );
  const idle = [...slots];
  const waiting = [];
  let wake = () => {};

  function start(testCase) {
    const slot = idle.pop();
    const entry = { promise: slot.run(testCase), isDone: false };
    const finish = () => {
      entry.isDone = true;
      idle.push(slot);
      wake();
    };
    entry.promise.then(finish, finish);
    return entry;
  }

  try {
    for (const testCase of cases) {
      if (testCase.skip) {
        waiting.push({
          promise: { name: testCase.name, part: testCase.part, status: 'skipped', reason: testCase.skip },
          isDone: true,
        });
        continue;
      }
      waiting.push(start(testCase));
      if (idle.length === 0) await new Promise((resolve) => (wake = resolve));
      while (waiting[0]?.isDone) yield await waiting.shift().promise;
    }
    for (const { promise } of waiting) yield await promise;
  } finally {
    for (const slot of slots) slot.stop();
  }
}
