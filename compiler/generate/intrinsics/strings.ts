import { codepointCollationUri } from '../../../runtime/base/standard-uris.ts';
import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import { nameOfItem, plural } from '../../core/naming.ts';
import type { Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { mayOverlap } from '../generator/budget.ts';
import type { Forms, Value } from '../generator/forms.ts';
import type { Generator } from '../generator/generator.ts';
import { listedAttributes } from '../generator/paths.ts';
import { lexicalForm, textOfNode } from '../generator/representation.ts';
import { storedForms, unlessEmpty, type Intrinsics } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';

/** For a path that ends in an attribute: the same path to its value. */
function asAttributeValue(node: Expression): Expression | undefined {
  if (t.nodeKindOf(node.facts.type) !== 'attribute') return undefined;
  if (node.kind === 'step') return b.atomize(node, false);
  if (node.kind === 'for') {
    const body = asAttributeValue(node.body);
    return body && make({ ...node, body });
  }
  if (node.kind !== 'check' || node.required.item !== t.anyItem) return undefined;
  const operand = asAttributeValue(node.operand);
  return operand && make({ ...node, operand });
}

/** `fn:string` of at most one node, or of at most one atomic value. */
function stringOf(node: Expression, g: Generator): Js {
  // An untyped node's value is its string, but that of an attribute can be read without the node.
  if (
    node.kind === 'atomize' &&
    node.facts.type.exact &&
    t.nodeKindOf(node.operand.facts.type) !== 'attribute'
  )
    return stringOf(node.operand, g);
  const value = g.single((!g.module.settings.typed && asAttributeValue(node)) || node);
  const family = t.exactTypeOf(value.type)?.family;
  if (family === 'string' || family === 'untypedAtomic') {
    return t.mayBeEmpty(value.type) ? js.orElse(value.js, js.literal('')) : value.js;
  }
  if (value.type.occurrence === '?' && t.itemsAre(value.type, t.anyNode))
    return g.runtime('stringOrEmpty', value.js);
  if (value.type.occurrence === '?' && !value.type.exact) return g.runtime('fnString', value.js);
  const convert = (item: Value): Value => ({
    js: t.itemsAre(item.type, t.anyNode) ? textOfNode(item, g) : lexicalForm(item),
    type: t.stringType,
  });
  return unlessEmpty(g, [value], t.stringType, convert, js.literal('')).js;
}

const longestSum = 32;

function concatenate({ args }: Of<'call'>, g: Generator): Js {
  const parts = args.map((arg) => stringOf(arg, g));
  if (parts.length > longestSum) return js.method(js.array(parts), 'join', js.literal(''));
  return parts.reduce((left, right) => js.binary(left, '+', right));
}

function joinForms(call: Of<'call'>, g: Generator): Forms | undefined {
  const [items, separator] = call.args;
  const between = (inner: Generator): Js => (separator ? stringOf(separator, inner) : js.literal(''));
  if (!t.mayBeMany(items.facts.type) && (!separator || separator.kind === 'literal'))
    return storedForms(t.stringType, () => stringOf(items, g));
  const values = listedAttributes(items, g, 'values');
  if (values) return storedForms(t.stringType, () => g.runtime('fnStringJoin', values(), between(g)));
  const nodes = items.kind === 'atomize' && items.facts.type.exact && items.operand;
  if (nodes && !mayOverlap(nodes) && g.isListed(nodes))
    return storedForms(t.stringType, () => g.runtime('joinTexts', g.array(nodes), between(g)));
  if (g.isHeld(items)) return undefined;
  const name = nameOfItem(items);
  const join = (inner: Generator): Js => {
    const texts = inner.collect((sink) => inner.each(items, sink), lexicalForm, 'texts|parts');
    return js.method(texts, 'join', between(inner));
  };
  return storedForms(t.stringType, () => g.computed(call, `join-${plural(name)}|join-${name}-texts`, join));
}

export const stringIntrinsics: Intrinsics = {
  'fn:string': ({ args: [arg] }, g) => {
    const isPlain = t.itemsAre(arg.facts.type, t.anyNode) || t.itemsAre(arg.facts.type, t.anyAtomic);
    return isPlain ? storedForms(t.stringType, () => stringOf(arg, g)) : undefined;
  },
  'fn:concat': (call, g) => storedForms(t.stringType, () => concatenate(call, g)),
  'op:switch-case': ({ args: [operand, candidate] }, g) => {
    const areStrings = [operand, candidate].every(({ facts: { type } }) =>
      /^(string|untypedAtomic)$/.test(t.exactTypeOf(type)?.family ?? ''),
    );
    if (!areStrings || g.module.settings.defaultCollation !== codepointCollationUri) return undefined;
    return { test: () => js.binary(g.single(operand).js, '===', g.single(candidate).js) };
  },
  'fn:string-join': joinForms,
};
