import { setImmediate } from 'node:timers/promises';

const endingSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Makes a request to end wait until an action is done, and has left no temporary file. It is not for plugins: the
 * tool's own handlers would get the signal twice.
 */
export async function deferringSignals<Result>(
  action: (isAskedToEnd: () => boolean) => Result,
): Promise<Awaited<Result>> {
  let received: NodeJS.Signals | undefined;
  const defer = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of endingSignals) process.on(signal, defer);
  try {
    return await action(() => received !== undefined);
  } finally {
    // Signals are delivered between two turns of the event loop.
    await setImmediate();
    await setImmediate();
    for (const signal of endingSignals) process.off(signal, defer);
    if (received) process.kill(process.pid, received);
  }
}
