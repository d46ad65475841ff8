// What two strings have in common, in near-linear time. An exact algorithm is quadratic in the number of differences,
// and its scattered single letters would cut up the references that are to be kept.

/** Where a run starts in each string, and its length. */
export type Run = readonly [a: number, b: number, length: number];

/** How many characters make a match: at first, and then between those matches. */
const seedLengths = [12, 3];
const probes = 16;

function isWordCode(code: number): boolean {
  return code > 0x7f || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a);
}

function lengthAhead(a: string, b: string, i: number, j: number, most: number): number {
  let length = 0;
  while (length < most && a.charCodeAt(i + length) === b.charCodeAt(j + length)) length++;
  return length;
}

function lengthBehind(a: string, b: string, i: number, j: number, most: number): number {
  let length = 0;
  while (length < most && a.charCodeAt(i - length - 1) === b.charCodeAt(j - length - 1)) length++;
  return length;
}

/** Leaves the start of a word to what follows, which may match all of it. */
function toWordStart(text: string, start: number, length: number): number {
  const least = Math.max(0, length - 8);
  while (length > least && isWordCode(text.charCodeAt(start + length - 1))) length--;
  return length;
}

/** The nearest place at which both go on alike. The window doubles, so the cost follows the distance. */
function resume(a: string, b: string, i: number, j: number, seed: number): [number, number] | undefined {
  for (let width = probes; ; width *= 2) {
    const window = a.slice(i, i + width + seed);
    let best: [number, number] | undefined;
    let least = Infinity;
    for (let skip = 0; skip < width && skip < least && j + skip + seed <= b.length; skip += width / probes) {
      const found = window.indexOf(b.slice(j + skip, j + skip + seed));
      if (found < 0 || found + skip >= least) continue;
      least = found + skip;
      best = [i + found, j + skip];
    }
    if (best || (i + width >= a.length && j + width >= b.length)) return best;
  }
}

function* runsOf(a: string, b: string, aOffset: number, bOffset: number, level: number): Generator<Run> {
  const seed = seedLengths.at(level);
  const most = Math.min(a.length, b.length);
  let i = lengthAhead(a, b, 0, 0, most);
  if (level === 0 && i < most) i = toWordStart(a, 0, i);
  const tail = lengthBehind(a, b, a.length, b.length, most - i);
  a = a.slice(0, a.length - tail);
  b = b.slice(0, b.length - tail);
  if (i > 0) yield [aOffset, bOffset, i];
  for (let j = i; seed !== undefined && i < a.length && j < b.length;) {
    const found = resume(a, b, i, j, seed);
    let [x, y] = found ?? [a.length, b.length];
    let length = lengthAhead(a, b, x, y, Math.min(a.length - x, b.length - y));
    if (level === 0) length = toWordStart(a, x, length);
    const behind = lengthBehind(a, b, x, y, Math.min(x - i, y - j));
    x -= behind;
    y -= behind;
    length += behind;
    if (x > i && y > j) yield* runsOf(a.slice(i, x), b.slice(j, y), aOffset + i, bOffset + j, level + 1);
    if (length > 0) yield [aOffset + x, bOffset + y, length];
    i = x + length;
    j = y + length;
  }
  if (tail > 0) yield [aOffset + a.length, bOffset + b.length, tail];
}

/** Runs that are the same in both, ascending and as long as they go. None splits a surrogate pair. */
export function* commonRuns(a: string, b: string): Generator<Run> {
  let [i, j, length] = [0, 0, 0];
  const whole = (): Run => {
    const head = +((a.charCodeAt(i) & 0xfc00) === 0xdc00);
    const tail = +((a.charCodeAt(i + length - 1) & 0xfc00) === 0xd800);
    return [i + head, j + head, length - head - tail];
  };
  for (const run of runsOf(a, b, 0, 0, 0)) {
    if (run[0] === i + length && run[1] === j + length) {
      length += run[2];
      continue;
    }
    if (length > 0) yield whole();
    [i, j, length] = run;
  }
  if (length > 0) yield whole();
}
