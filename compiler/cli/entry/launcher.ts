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

type Pack = Record<string, (module: object, exports: object, require: typeof load, folder: string) => void>;

/** V8 compiles a function when it is first called, so the first few runs each add what they have used. */
const learningRuns = 3;

/** It comes before V8's data, which stays aligned. */
const counterBytes = 8;

const requireOutside = module.require.bind(module);
const cache = userCache();
const learning: { key: CacheKey; script: Script; runs: number }[] = [];
const packs = new Map<string, Pack>();
const loaded = new Map<string, { exports: object }>();

/** Every command imports these and few use them, and each takes milliseconds to load. */
const seldomUsed = ['node:child_process', 'node:zlib', 'slimdom'];

function load(specifier: string): unknown {
  if (seldomUsed.includes(specifier))
    return new Proxy({}, { get: (_, name) => requireOutside(specifier)[name] });
  if (!specifier.startsWith('./')) return requireOutside(specifier);
  let chunk = loaded.get(specifier);
  if (chunk) return chunk.exports;
  loaded.set(specifier, (chunk = { exports: {} }));
  const name = XQUP_PACKS[specifier];
  if (!packs.has(name)) packs.set(name, compile(name).runInThisContext());
  packs.get(name)![specifier](chunk, chunk.exports, load, __dirname);
  return chunk.exports;
}

function compile(part: string): Script {
  const filename = join(__dirname, part);
  // The build has escaped all that is not ASCII, and this encoding is the quickest to read.
  const source = readFileSync(filename, 'latin1');
  if (!cache) return new Script(source, { filename });
  const key: CacheKey = { kind: 'code', part, text: '' };
  const entry = cache.read(key);
  const script = new Script(source, { filename, cachedData: entry?.subarray(counterBytes) });
  const runs = entry && !script.cachedDataRejected ? entry[0] : 0;
  if (runs < learningRuns) learning.push({ key, script, runs: runs + 1 });
  return script;
}

// The threads only read the cache.
if (XQUP_ENTRY === './main.js') {
  process.once('exit', () => {
    for (const { key, script, runs } of learning)
      cache?.write(key, () => Buffer.concat([Buffer.alloc(counterBytes, runs), script.createCachedData()]));
  });
}

load(XQUP_ENTRY);
