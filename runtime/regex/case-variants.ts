import type { Range } from './ranges.ts';

/** Unicode has no letter with case beyond its first two planes. */
const casedPlanesEnd = 0x20000;

let variantPairs: (readonly [number, number])[] | undefined;

function casedCharacters(): string[] {
  const chunk = new Array<number>(4096);
  let all = '';
  for (let start = 0; start < casedPlanesEnd; start += chunk.length) {
    for (let index = 0; index < chunk.length; index++) chunk[index] = start + index;
    all += String.fromCodePoint(...chunk);
  }
  return all.match(/\p{Changes_When_Casemapped}/gu)!;
}

/** Every pair of characters with the same lower case or the same upper case (Functions 5.6.2). */
function findVariantPairs(): (readonly [number, number])[] {
  const groups = new Map<string, number[]>();
  for (const character of casedCharacters()) {
    const codepoint = character.codePointAt(0)!;
    for (const key of [`lower ${character.toLowerCase()}`, `upper ${character.toUpperCase()}`]) {
      groups.set(key, [...(groups.get(key) ?? []), codepoint]);
    }
  }
  return [...groups.values()].flatMap((group) =>
    group.flatMap((one) => group.filter((other) => other !== one).map((other) => [one, other] as const)),
  );
}

/** A range and the case variants of its characters. */
export function withCaseVariants(range: Range): Range[] {
  variantPairs ??= findVariantPairs();
  const [first, last] = range;
  const ranges = [range];
  for (const pair of variantPairs) {
    if (pair[0] >= first && pair[0] <= last) ranges.push([pair[1], pair[1]]);
  }
  return ranges;
}
