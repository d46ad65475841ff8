/** The code points from the first to the last, both included. */
export type Range = readonly [first: number, last: number];

const lastCodepoint = 0x10ffff;

/** Sorts ranges and joins those that touch. */
function mergeRanges(ranges: readonly Range[]): Range[] {
  const merged: [number, number][] = [];
  for (const [first, last] of [...ranges].sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complementRanges(ranges: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of mergeRanges(ranges)) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= lastCodepoint) gaps.push([next, lastCodepoint]);
  return gaps;
}

const namedControls: Partial<Record<number, string>> = { 0x9: '\\t', 0xa: '\\n', 0xd: '\\r' };

/** One character as it stands for itself in a RegExp with the `u` flag, where those of `special` would not. */
export function characterSource(codepoint: number, special = /[$()*+./?[\\\]^{|}]/): string {
  if (codepoint < 0x20 || codepoint > 0x7e)
    return namedControls[codepoint] ?? `\\u{${codepoint.toString(16)}}`;
  return String.fromCharCode(codepoint).replace(special, '\\$&');
}

/** What stands between the brackets of a RegExp class for these ranges. */
export function rangesSource(ranges: readonly Range[]): string {
  const member = (codepoint: number): string => characterSource(codepoint, /[-/[\\\]^]/);
  return mergeRanges(ranges)
    .map(
      ([first, last]) => member(first) + (last > first + 1 ? '-' : '') + (last > first ? member(last) : ''),
    )
    .join('');
}
