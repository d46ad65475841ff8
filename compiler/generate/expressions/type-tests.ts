import { itemTypeToString } from '../../../runtime/xdm/type-names.ts';
import { withAdded } from '../../core/make.ts';
import { nameOfItem } from '../../core/naming.ts';
import type { Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { typeConstant } from '../generator/data.ts';
import type { Forms, Value } from '../generator/forms.ts';
import type { Generator } from '../generator/generator.ts';
import { itemMatches } from '../generator/item-tests.ts';
import { boxed, represent } from '../generator/representation.ts';
import * as js from '../javascript/estree.ts';
import type { Js, RuntimeName } from '../javascript/estree.ts';
import { isLocalTest, listedAttributes, nameArguments } from '../generator/paths.ts';

const longestRepeatedRole = 24;

/** `target-of-insert` for "the target of insert". */
function nameOfRole(role: string): string {
  const words = role.slice(0, 200).match(/[A-Za-z][\w-]*(?![\w:-])/g) ?? [];
  return (
    words
      .filter((word) => !/^(the|an?)$/.test(word))
      .slice(0, 4)
      .join('-') || 'role'
  );
}

export function checkForms(node: Of<'check'>, g: Generator): Forms {
  const { operand, required, role, code } = node;
  const { type } = node.facts;
  const codeArgument = code === 'XPTY0004' ? undefined : js.literal(code);
  let roleText: Js | undefined;
  /** A long one that several checks need is written once. */
  const roleArgument = (): Js => {
    if (roleText && role.length > longestRepeatedRole) js.marked(roleText, { hoistAs: nameOfRole(role) });
    return (roleText ??= js.literal(role));
  };
  const failure = (): (Js | undefined)[] => [roleArgument(), g.position(), codeArgument];
  const failIf = (test: Js, fail: RuntimeName, ...args: Js[]): void =>
    g.when(test, () => g.perform(g.runtime(fail, ...args, ...failure())));

  const checkItem = (given: Value): Value => {
    if (t.itemsAre(given.type, required.item)) return given;
    const item = { ...given, js: g.simple(given.js) };
    const isWrong = js.not(itemMatches(g, item, required.item));
    const expected = js.literal(itemTypeToString(required.item));
    if (required.item.kind === 'map' && required.item.fields)
      failIf(isWrong, 'failRecordType', boxed(g, item), typeConstant(required.item), expected);
    else failIf(isWrong, 'failItemType', boxed(g, item), expected);
    return represent(g, item, t.itemOf(type));
  };

  if (required.occurrence === '0') return { each: () => failIf(g.exists(operand), 'failNotEmpty') };
  if (t.mayBeMany(type)) {
    const array = (name?: string): Js => {
      const items = g.simple(g.array(operand, name), name ?? 'items');
      const mustCount = !t.occurrenceFits(operand.facts.type, required);
      if (mustCount) failIf(js.binary(js.member(items, 'length'), '===', js.literal(0)), 'failEmpty');
      g.eachIn(items, operand.facts.type, { accept: checkItem });
      return items;
    };
    if (!t.occurrenceFits(operand.facts.type, required)) return { array };
    return {
      array,
      each: (sink) => g.each(operand, { name: sink.name, accept: (item) => sink.accept(checkItem(item)) }),
    };
  }

  /** The operand's only item, or `null`. */
  const onlyItem = (name = g.hint): Value => {
    if (!t.mayBeMany(operand.facts.type)) return g.single(operand, name);
    const one = t.withOccurrence(operand.facts.type, t.mayBeEmpty(operand.facts.type) ? '?' : '1');
    if (operand.kind === 'atomize' && !one.exact) {
      return {
        js: g.fallible(g.runtime('onlyAtomic', g.array(operand.operand), roleArgument(), codeArgument), name),
        type: one,
      };
    }
    const isNeeded = !t.mayBeEmpty(required);
    const found = isNeeded ? t.itemOf(one) : one;
    const only = (what: 'Child' | 'Item', args: Js[], exact = false): Value => {
      const call = g.runtime(`${isNeeded ? 'required' : 'only'}${what}`, ...args, ...failure());
      const hint = `${name}|${nameOfRole(role)}`;
      // Once a child has proved to be the only one, it is that in any role.
      const value =
        operand.kind === 'step' && what === 'Child' && args[0].type === 'Identifier'
          ? g.sharedFallible(`${isNeeded} ${args[0].name} ${JSON.stringify(operand.test)}`, call, hint)
          : g.constant(hint, call, 'fallible');
      return represent(g, { js: value, type: withAdded(found, { exact }) }, found);
    };
    if (operand.kind === 'step' && operand.axis === 'child' && isLocalTest(operand.test))
      return only('Child', [g.single(operand.origin).js, ...nameArguments(operand.test, g)]);
    const values = listedAttributes(operand, g, 'values');
    if (values) return only('Item', [values()], true);
    if (g.isListed(operand)) return only('Item', [g.array(operand)]);
    const find = (inner: Generator): Js => {
      const found = inner.accumulator('let', inner === g ? name : 'found', js.nullValue);
      const accept = (item: Value): void => {
        inner.when(js.notNull(found), () => inner.perform(inner.runtime('failMany', ...failure())));
        inner.emit(js.assign(found, represent(inner, item, one).js));
      };
      inner.each(operand, { accept });
      return found;
    };
    const item = nameOfItem(operand);
    return {
      js: g.computed(node, `only-${item}|only-${item}-for-${nameOfRole(role)}`, find, name),
      type: one,
    };
  };

  const single = (name?: string): Value => {
    const value = onlyItem(name);
    const item: Value = { js: g.simple(value.js, name), type: t.itemOf(value.type) };
    const mayBeNull = t.mayBeEmpty(value.type);
    if (mayBeNull && !t.mayBeEmpty(required)) failIf(js.isNull(item.js), 'failEmpty');
    g.when(mayBeNull && t.mayBeEmpty(required) ? js.notNull(item.js) : js.literal(true), () =>
      checkItem(item),
    );
    return { js: item.js, type: t.mayBeEmpty(type) ? value.type : item.type };
  };
  return { single };
}

export function instanceOfForms({ operand, required }: Of<'instanceOf'>, g: Generator): Forms {
  return { test: () => matches(operand, required, g) };
}

function matches(operand: Expression, required: t.StaticType, g: Generator): Js {
  const { type } = operand.facts;
  if (required.occurrence === '0') return js.not(g.exists(operand));
  if (!t.mayBeMany(type)) {
    const item = g.simple(g.single(operand).js, 'item');
    const fits = itemMatches(g, { js: item, type: t.itemOf(type) }, required.item);
    if (!t.mayBeEmpty(type)) return fits;
    return t.mayBeEmpty(required) ? js.or(js.isNull(item), fits) : js.and(js.notNull(item), fits);
  }
  if (required.occurrence !== '1')
    return g.runtime('matchesSequenceType', g.array(operand), typeConstant(required));
  const items = g.simple(g.array(operand), 'items');
  const first = g.simple(js.index(items, 0), 'item');
  const fits = itemMatches(g, { js: first, type: { item: type.item, occurrence: '1' } }, required.item);
  return js.and(js.binary(js.member(items, 'length'), '===', js.literal(1)), fits);
}
