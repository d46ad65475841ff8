// Questions about a part of a list, which the runtime answers from what it has found in other parts of it.
import { xsDecimal, xsDouble, xsInteger } from '../../../runtime/xdm/atomic-types.ts';
import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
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

/** `$x | $x/preceding-sibling::a`, and paths down from it, as the two parts that it has in document order. */
function sortedParts(sorted: Of<'sort'>): Expression[] | undefined {
  const { source, from } = mappingOf(sorted.operand);
  const list = source.kind === 'sort' ? source.operand : source;
  if (list.kind !== 'sequence' || list.items.length !== 2) return undefined;
  const steps = list.items.map((item) => (b.isCall(item, 'op:reverse-axis') ? item.args[0] : item));
  const [step, self] = steps[0].kind === 'variable' ? steps.toReversed() : steps;
  if (step.kind !== 'step' || step.axis !== 'preceding-sibling' || self.kind !== 'variable') return undefined;
  if (!b.isReference(step.origin, self.variable)) return undefined;
  const [before, own] = [b.call(step.at, 'op:reverse-axis', [step]), self].map(from);
  return before.facts.ordered && own.facts.origin?.variable === self.variable ? [before, own] : undefined;
}

/** Values with the same total as these, of which those from a long part of a list are totalled already. */
function condensed(
  values: Expression,
  total: string,
  isAssociative: boolean,
  place: Place,
): Expression | undefined {
  const { levels, level } = place;
  const { at, facts } = values;
  const mapping = mappingOf(values);
  const { source } = mapping;
  const parts = source.kind === 'sort' ? sortedParts(source) : source.kind === 'sequence' && source.items;
  if (parts) {
    const plain = parts.map(mapping.from);
    const short = plain.map((part, i) =>
      i === 0 || isAssociative ? condensed(part, total, isAssociative, place) : undefined,
    );
    return short.some(Boolean)
      ? b.sequence(
          at,
          plain.map((part, i) => short[i] ?? part),
        )
      : undefined;
  }
  const isWindow =
    b.isCall(source, 'fn:subsequence') &&
    source.args[0].kind === 'variable' &&
    levels.of(source.args[0]) < level;
  const part = source.facts.ordered ? widened(source) : undefined;
  const items = part ? part.narrow(part.whole) : (isWindow || b.isCall(source, 'op:beside')) && source;
  if (!items || levels.of(source) < level) return undefined;
  const valuesOf = lambdaOf('values-of', mapping);
  if (levels.of(valuesOf) >= level) return undefined;
  const item = t.isUntyped(facts.type) ? t.anyAtomic : facts.type.item;
  return b.call(at, 'op:condensed', [items, valuesOf], [total, isAssociative], { item, occurrence: '*' });
}

function runningAverage({ at, args: [values] }: Of<'call'>, place: Place): Expression | undefined {
  const ones = b.forEach('value', clone(values), () => b.literal(at, 1));
  const [sum, count] = [values, ones].map((each) =>
    runningTotal(b.call(at, 'fn:sum', [each]) as Of<'call'>, place),
  );
  if (!sum || !count) return undefined;
  return b.share('count', count, (right) =>
    b.conditional(
      b.compare(at, right, 'gt', b.literal(at, 0)),
      make({ kind: 'arithmetic', at, operator: 'div', left: sum, right }),
    ),
  );
}

/** `sum`, `avg`, `min` or `max` over what lies beside a node, or over the first items of a list. */
export function runningTotal(node: Of<'call'>, place: Place): Expression | undefined {
  const { callee, args, facts } = node;
  const { type } = args[0].facts;
  const exact = t.isUntyped(type) ? xsDouble : t.exactTypeOf(type);
  const isNumber = exact === xsDouble || exact === xsDecimal || exact === xsInteger;
  if (args.length > 1 || !isNumber || !isRepeatable(node)) return undefined;
  if (callee.name === 'fn:avg') {
    const average = runningAverage(node, place);
    return average && b.assume(average, facts.type);
  }
  const values = condensed(
    args[0],
    callee.implementation,
    callee.name !== 'fn:sum' || exact !== xsDouble,
    place,
  );
  return values && b.assume(make({ ...node, args: [values] }), facts.type);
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
