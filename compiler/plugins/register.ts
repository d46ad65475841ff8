// `node --import xqup/register app.js`, or `--require`, which allows no top-level `await` here.

import * as nodeModule from 'node:module';
import {
  isMainThread,
  MessageChannel,
  type MessagePort,
  parentPort,
  receiveMessageOnPort,
} from 'node:worker_threads';
import { queryExtensions } from '../query-extensions.ts';
import type { Settings } from './hooks.ts';
import type * as loaders from './node-loader.ts';
import { checkOptions, type PluginOptions } from './options.ts';
import { requestOfUrl } from './request.ts';

type Load = (url: string, context: object) => nodeModule.LoadFnOutput;

/** What the types of Node 20 lack. */
interface SynchronousHooks {
  registerHooks(hooks: { load(url: string, context: object, nextLoad: Load): nodeModule.LoadFnOutput }): void;
}

const require = nodeModule.createRequire(import.meta.url);
/** The build puts this file and the hooks beside this code. It holds the compiler, and takes a while to load. */
const requireLoaders = (): typeof loaders => require('./node-loader.js');

/** `--import` has no way to pass an argument. */
function optionsFromEnvironment(): PluginOptions {
  let given: unknown;
  try {
    given = JSON.parse(process.env.XQUP_OPTIONS || '{}');
  } catch (cause) {
    throw new Error('xqup: XQUP_OPTIONS must be JSON, such as {"declarations":true}.', { cause });
  }
  return checkOptions(given);
}

/** `node --watch` learns of a process's files from these messages. One for each, since a missing file fails it. */
function watch(file: string): void {
  if (process.env.WATCH_REPORT_DEPENDENCIES) process.send?.({ 'watch:require': [file] });
}

/** Earlier versions lack `registerHooks`, or break CommonJS where another loader uses `register`. */
function hasSynchronousHooks(): boolean {
  const [major, minor, patch] = process.versions.node.split('.').map(Number);
  const since: Record<number, number> = { 22: 22_003, 24: 11_001, 25: 1_000 };
  return process.features.require_module && (major >= 26 || minor * 1000 + patch >= since[major]);
}

function registerSynchronously(project: loaders.NodeProject): void {
  // Not within the hook, where the app's own import of the runtime may be half done.
  const loader = requireLoaders().importLoader(project, watch);
  (nodeModule as unknown as SynchronousHooks).registerHooks({
    load(url, context, nextLoad) {
      const request = requestOfUrl(url, context);
      return request ? loader(request) : nextLoad(url, context);
    },
  });
}

/** A port on which another thread names files to watch. */
function watchingPort(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  port1.on('message', watch).unref();
  // A compile error ends the process before the messages arrive.
  process.on('exit', () => {
    for (let next; (next = receiveMessageOnPort(port1));) watch(next.message);
  });
  return port2;
}

/** The hooks of `register` run in a thread of their own, and `require` passes them by. */
function registerInThread(project: loaders.NodeProject): void {
  const port = watchingPort();
  nodeModule.register<Settings>('./hooks.js', import.meta.url, {
    data: { project, port },
    transferList: [port],
  });
  let loader: loaders.RequireLoader | undefined;
  for (const extension of queryExtensions) {
    // Not enumerable, or `require('./a')` would find `a.xq`.
    Object.defineProperty(require.extensions, extension, {
      configurable: true,
      writable: true,
      value: (module: NodeJS.Module, path: string) =>
        (loader ??= requireLoaders().requireLoader(project, watch))(module, { kind: 'query', path }),
    });
  }
}

// Otherwise a stack would show the name of a query with the line numbers of its JavaScript.
process.setSourceMapsEnabled(true);

const project = { root: process.cwd(), options: optionsFromEnvironment() };
// `--require` also runs this in the thread of the hooks, which has no parent port, and ends if it registers any.
if (isMainThread || parentPort) (hasSynchronousHooks() ? registerSynchronously : registerInThread)(project);
