import { fork } from 'node:child_process';

/** What makes Node run xqup's TypeScript sources in place of the built package. */
export const sourceFlags = ['--conditions=xqup-source', '--import', import.meta.resolve('tsx')];

/**
 * Times a job in a Node process of its own, so that no job inherits another's heap or type feedback. The module at
 * `url` exports `load(job)`; see worker.js. Gives `{ timing, output }`.
 */
export function measureInProcess(url, job) {
  const child = fork(new URL('worker.js', import.meta.url), {
    execArgv: ['--expose-gc', '--max-old-space-size=4096', ...(job.source ? sourceFlags : [])],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    timeout: job.plan.timeout,
    killSignal: 'SIGKILL',
  });
  let reply;
  let diagnostics = '';
  child.stderr.on('data', (chunk) => (diagnostics += chunk));
  child.on('message', (message) => (reply = message));
  child.send({ url: url.href, job });

  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status, signal) => {
      if (reply?.timing) resolve(reply);
      else if (reply) reject(new Error(reply.error));
      else if (child.killed) reject(new Error(`no result within ${job.plan.timeout / 1000} s`));
      else reject(new Error(/^.*error.*$/im.exec(diagnostics)?.[0] ?? `ended with ${signal ?? status}`));
    });
  });
}
