import { codepointCollationUri } from '../../../runtime/base/standard-uris.ts';
import * as b from '../../core/build.ts';
import { nameOfItem, plural } from '../../core/naming.ts';
import type { Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import type { Value } from '../generator/forms.ts';
import type { Generator } from '../generator/generator.ts';
import { lexicalForm, textOfNode } from '../generator/representation.ts';
import { storedForms, unlessEmpty, type Intrinsics } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';

/** `fn:string` of at most one node, or of at most one atomic value. */
function stringOf(node: Expression, g: Generator): Js {
  // An untyped node's value is its string, but that of an attribute can be read without the node.
  if (
    node.kind === 'atomize' &&
    node.facts.type.exact &&
    t.nodeKindOf(node.operand.facts.type) !== 'attribute'
  )
    return stringOf(node.operand, g);
  const isAttribute =
    node.kind === 'step' && t.nodeKindOf(node.facts.type) === 'attribute' && !g.module.settings.typed;
  const value = g.single(isAttribute ? b.atomize(node, false) : node);
  const family = t.exactTypeOf(value.type)?.family;
  if (family === 'string' || family === 'untypedAtomic') {
    return t.mayBeEmpty(value.type) ? js.orElse(value.js, js.literal('')) : value.js;
  }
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

/** Joins as the items come, with no array between. */
function join({ args: [items, separator] }: Of<'call'>, g: Generator): Js {
  const between = separator ? g.simple(stringOf(separator, g), 'separator') : js.literal('');
  const text = g.accumulator('let', 'joined', js.nullValue);
  const accept = (item: Value): void =>
    g.emit(js.assign(text, g.runtime('joinedWith', text, between, lexicalForm(item))));
  g.each(items, { repeatable: true, accept });
  return js.orElse(text, js.literal(''));
}

function namesOfJoin({ args: [items] }: Of<'call'>): string {
  const name = nameOfItem(items);
  return `join-${plural(name)}|join-${name}-texts`;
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
  'fn:string-join': (call, g) =>
    !t.mayBeMany(call.args[0].facts.type) && call.args.every((arg, i) => i === 0 || arg.kind === 'literal')
      ? storedForms(t.stringType, () => stringOf(call.args[0], g))
      : g.isHeld(call.args[0])
        ? undefined
        : storedForms(t.stringType, () => g.computed(call, namesOfJoin(call), (inner) => join(call, inner))),
};
