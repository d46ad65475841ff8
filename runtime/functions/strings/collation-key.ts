import { Ranking } from '../../collations/ranking.ts';
import { type DynamicContext, remember } from '../../module/dynamic-context.ts';
import { Binary } from '../../values/binary.ts';
import type { ResolvedCollation } from '../../values/collation.ts';

/** Except under the code point collation, a key has a meaning only within its call (Functions 5.3.8). */
export function fnCollationKey(
  context: DynamicContext,
  value: string,
  collation?: ResolvedCollation,
): Binary {
  // UTF-8 keeps the order of code points.
  if (collation === undefined) return new Binary(new TextEncoder().encode(value));
  const ranking = remember(context, `collation keys ${collation.uri}`, () => new Ranking(collation.compare));
  const { position } = ranking.rank(value);
  const bytes = new DataView(new ArrayBuffer(position.length * 4));
  position.forEach((step, index) => bytes.setUint32(index * 4, step + 2 ** 31));
  return new Binary(new Uint8Array(bytes.buffer));
}
