// The script that starts the built command, and each of its threads. The build makes the command's chunks CommonJS,
// which this loads with V8's code cache: Node has none for ES modules before version 22, and its loader for them is
// itself slow to start.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { type CacheKey, userCache } from '../cache.ts';

/** The build puts in the chunk to start with, and the file that holds each chunk. */
declare const XQUP_ENTRY: string;
declare const XQUP_PACKS: Readonly<Record<string, string>>;
/** These are always imported and seldom used, so they are loaded when one of their names is read. */
declare const XQUP_DEFERRED: readonly string[];

type Exports = Record<string, unknown>;
type Pack = Record<string, (module: object, require: typeof load, folder: string) => void>;

/**
 * V8 compiles a function when it is first called, so the first few runs each add what they have used. So does a later
 * one that is the first to use a chunk.
 */
const learningRuns = 3;

const specifiers = Object.keys(XQUP_PACKS);

/** Before V8's data, which stays aligned: a byte for each chunk that it covers, and then the number of runs. */
const headerBytes = (specifiers.length + 8) & ~7;

const requireOutside = module.require.bind(module);
const cache = userCache();
const compiled: { key: CacheKey; script: Script; header: Buffer }[] = [];
const packs = new Map<string, Pack>();
const loaded = new Map<string, Exports>();

function load(specifier: string): Exports {
  let exports = loaded.get(specifier);
  if (exports) return exports;
  const name = XQUP_PACKS[specifier];
  if (name === undefined) exports = requireOutside(specifier) as Exports;
  else {
    if (!packs.has(name)) packs.set(name, compile(name).runInThisContext());
    const chunk = { exports: {} };
    packs.get(name)![specifier](chunk, requireInside, __dirname);
    ({ exports } = chunk);
  }
  loaded.set(specifier, exports);
  return exports;
}

function requireInside(specifier: string): Exports {
  return XQUP_DEFERRED.includes(specifier)
    ? new Proxy({}, { get: (_, name: string) => load(specifier)[name] })
    : load(specifier);
}

function compile(part: string): Script {
  const filename = join(__dirname, part);
  // The build has escaped all that is not ASCII, and this encoding is the quickest to read.
  const source = readFileSync(filename, 'latin1');
  if (!cache) return new Script(source, { filename });
  const key: CacheKey = { kind: 'code', part, text: '' };
  const entry = cache.read(key);
  const script = new Script(source, { filename, cachedData: entry?.subarray(headerBytes) });
  const header = Buffer.alloc(headerBytes);
  if (!script.cachedDataRejected) entry?.copy(header);
  compiled.push({ key, script, header });
  return script;
}

function learn(): void {
  for (const { key, script, header } of compiled) {
    const runs = header[specifiers.length];
    const isNew = (specifier: string, at: number): boolean =>
      header[at] === 0 && XQUP_PACKS[specifier] === key.part && loaded.has(specifier);
    if (runs >= learningRuns && !specifiers.some(isNew)) continue;
    for (const [at, specifier] of specifiers.entries()) if (isNew(specifier, at)) header[at] = 1;
    header[specifiers.length] = Math.min(runs + 1, learningRuns);
    cache?.write(key, () => Buffer.concat([header, script.createCachedData()]));
  }
}

// The threads only read the cache.
if (XQUP_ENTRY === './main.js') process.once('exit', learn);

load(XQUP_ENTRY);
