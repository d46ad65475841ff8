const pieces = /\s+|[\p{L}\d_.-]+|[^]/gu;
const oddities = [
  ...'<>&"\'{}[]()*?+|\\^$:;,/!=#%@`-0\0\r\u2028\uFFFF\uD800\u{1F600}',
  '99999999999999999999',
  '__proto__',
];

/** A text that is one to three small edits away from a sample. Pieces of the other samples keep many of them valid. */
export function mutated(samples, { below, pick }) {
  const tokens = pick(samples).match(pieces) ?? [];
  const donor = pick(samples).match(pieces) ?? [];
  const isWord = (token) => /^[\p{L}_]/u.test(token);
  for (let edits = pick([1, 1, 1, 2, 3]); edits > 0; edits--) {
    const at = below(tokens.length);
    const from = below(donor.length);
    const alike = [...tokens, ...donor].filter((token) => isWord(token) === isWord(tokens[at] ?? ''));
    pick([
      () => tokens.splice(at, 1 + below(3)),
      () => tokens.splice(at, 0, ...tokens.slice(at, at + 1 + below(6))),
      () => tokens.splice(at, below(2), pick(oddities)),
      () => tokens.splice(at, below(4), ...donor.slice(from, from + 1 + below(8))),
      () => tokens.splice(at, 1, pick(alike) ?? ''),
      () => tokens.splice(at, 1, pick(alike) ?? ''),
    ])();
  }
  return tokens.join('');
}
