import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createWriteStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { xqupRun } from '../commands.js';
import { largeFeed, queries } from '../large-feed.js';
import { median } from '../sampling.js';
import { figure, startTable, verdict } from '../table.js';

/** How many times as fast as xmllint, which only reads. */
const targets = { sum: 1, 'count by key': 1, edit: 0.5 };
const mostMegabytes = 200;

/** Writes the feed, and resolves to the hashes that the queries' outputs must have. */
async function writeFeed(megabytes, destination) {
  let hashes;
  await pipeline(function* () {
    hashes = yield* largeFeed(megabytes * 1e6);
  }, destination);
  return hashes;
}

/** Runs a command, whose output goes into a hash. `feed` writes its standard input. */
async function runCommand([program, ...args], scratch, feed) {
  const start = performance.now();
  const child = spawn(program, args, {
    stdio: [feed ? 'pipe' : 'ignore', 'pipe', 'pipe', 'pipe'],
    env: { ...process.env, XQUP_CACHE: join(scratch, 'cache') },
  });
  const hash = createHash('sha256');
  child.stdout.on('data', (chunk) => hash.update(chunk));
  const [[status, signal], errors, peak, hashes] = await Promise.all([
    once(child, 'close'),
    text(child.stderr),
    text(child.stdio[3]),
    feed?.(child.stdin).catch(() => undefined),
  ]);
  if (status !== 0) throw new Error(`ended with ${signal ?? status}: ${errors.trim()}`);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, megabytes: Number(peak) / 1e6, hash: hash.digest('hex'), hashes };
}

/** Whole processes on a feed that no engine could hold: `xqup run` beside `xmllint --stream --noout`. */
export async function measureStream(settings) {
  const { print, scratch, megabytes, pipe, filter } = settings;
  if (!pipe && spawnSync('xmllint', ['--version']).error)
    return { results: [], problems: ['stream: the xmllint command is not installed'] };
  const runs = pipe ? 1 : Math.min(settings.commandRuns, 3);
  const [feed, query] = [join(scratch, 'feed.xml'), join(scratch, 'query.xq')];
  const written = pipe ? undefined : await writeFeed(megabytes, createWriteStream(feed));
  const repeat = async (command) => {
    const all = [];
    while (all.length < runs)
      all.push(await runCommand(command, scratch, pipe && ((input) => writeFeed(megabytes, input))));
    const peak = Math.max(...all.map((run) => run.megabytes));
    return { ...all[0], seconds: median(all.map(({ seconds }) => seconds)), megabytes: peak };
  };
  const peer = pipe ? undefined : (await repeat(['xmllint', '--stream', '--noout', feed])).seconds;
  const names = Object.keys(queries).filter((name) => filter?.test(name) ?? true);
  const printRow = startTable(
    print,
    `A feed of ${figure(megabytes)} MB: median seconds of ${runs}, and how many times as fast as xmllint xqup is`,
    ['Query', 'xqup run', 'xmllint', '× xmllint', 'Target', 'Peak MB', `${mostMegabytes} MB`],
    names,
  );

  const results = [];
  const problems = [];
  for (const name of names) {
    writeFileSync(query, queries[name]);
    try {
      const ours = await repeat(xqupRun(query, pipe ? '-' : feed, settings, true));
      if (ours.hash !== (written ?? ours.hashes)[name]) throw new Error('the output has the wrong hash');
      const speedup = peer && peer / ours.seconds;
      results.push({ name, xqup: ours.seconds, xmllint: peer, speedup, peakMegabytes: ours.megabytes });
      const beside = peer ? [figure(peer), figure(speedup), verdict(speedup >= targets[name])] : ['', '', ''];
      const memory = [figure(ours.megabytes), verdict(ours.megabytes <= mostMegabytes)];
      printRow([name, figure(ours.seconds), ...beside, ...memory]);
    } catch (error) {
      problems.push(`${name}: ${error.message}`);
    }
  }
  return { results, targets, problems };
}
