// Questions about a part of a list, which the runtime answers from what it has found in other parts of it.
import { xsDouble, xsInteger } from '../../../runtime/xdm/atomic-types.ts';
import * as b from '../../core/build.ts';
import { bothStrings } from '../../core/infer-effects.ts';
import { make } from '../../core/make.ts';
import { nameOfItem } from '../../core/naming.ts';
import type { Expression, Of } from '../../core/tree.ts';
import { freeVariables, variableOfType } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { widened } from './join-shapes.ts';
import { isRepeatable, type Place } from './loop-levels.ts';
import { mappingOf, type Mapping } from './mappings.ts';
import { isHarmless } from './rewrite.ts';

/** What one item of a mapping's source gives, as a function. */
function lambdaOf(name: string, { source, from }: Mapping): Of<'lambda'> {
  // The runtime passes items, not bare payloads.
  const item = variableOfType(nameOfItem(source), { item: source.facts.type.item, occurrence: '1' });
  const values = from(b.reference(source.at, item));
  return b.lambda(`${name}-${item.name}`, [item], b.call(source.at, 'op:key', [values])) as Of<'lambda'>;
}

/** `sum`, `min` or `max` over what lies beside a node, or over the first items of a list. */
export function runningTotal(node: Of<'call'>, { levels, level }: Place): Expression | undefined {
  const { at, callee, args } = node;
  const { type } = args[0].facts;
  const exact = t.isUntyped(type) ? xsDouble : t.exactTypeOf(type);
  if (args.length > 1 || (exact !== xsDouble && exact !== xsInteger) || !isRepeatable(node)) return undefined;
  const mapping = mappingOf(args[0]);
  const { source } = mapping;
  const isWindow =
    b.isCall(source, 'fn:subsequence') &&
    source.args[0].kind === 'variable' &&
    levels.of(source.args[0]) < level;
  const part = source.facts.ordered ? widened(source) : undefined;
  const items = part ? part.narrow(part.whole) : (isWindow || b.isCall(source, 'op:beside')) && source;
  if (!items || levels.of(source) < level) return undefined;
  const valuesOf = lambdaOf('values-of', mapping);
  if (levels.of(valuesOf) >= level) return undefined;
  const constants = [callee.implementation, callee.name !== 'fn:sum' || exact === xsInteger];
  const item = t.isUntyped(type) ? t.anyAtomic : type.item;
  const values = b.call(at, 'op:condensed', [items, valuesOf], constants, { item, occurrence: '*' });
  return b.assume(make({ ...node, args: [values] }), node.facts.type);
}

function isSliced(node: Expression): boolean {
  if (b.isCall(node, 'fn:tail', 'fn:subsequence')) return isSliced(node.args[0]);
  return node.kind === 'variable' && node.variable.sliced === true;
}

function asStrings(operand: Expression): Expression {
  return make({ kind: 'convert', at: operand.at, operand, item: t.stringType.item, role: 'an operand' });
}

/** `$key = $seen/@k`, where a recursion or a fold extends or shortens `$seen`. */
export function searchOfSlice({ at, general, operator, left, right }: Of<'compare'>): Expression | undefined {
  if (!general || operator !== 'eq' || !bothStrings(left.facts.type, right.facts.type)) return undefined;
  for (const [keys, wanted] of [
    [right, left],
    [left, right],
  ]) {
    const mapping = mappingOf(asStrings(keys), { isSet: true });
    const keysOf = isSliced(mapping.source) && isRepeatable(keys) && lambdaOf('keys-of', mapping);
    if (keysOf && freeVariables(keysOf).size === 0 && isHarmless(keysOf))
      return b.call(at, 'op:has-key', [mapping.source, keysOf, asStrings(wanted)]);
  }
  return undefined;
}
