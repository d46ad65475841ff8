import {
  xsDecimal,
  xsDouble,
  xsInteger,
  xsString,
  xsUntypedAtomic,
} from '../../../runtime/xdm/atomic-types.ts';
import type { AtomicType } from '../../../runtime/xdm/atomic.ts';
import { toDouble } from '../../../runtime/xdm/numeric.ts';
import { takesPrefixes } from '../../core/build.ts';
import type { Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { mayOverlap } from '../generator/budget.ts';
import { namespacesConstant, typeConstant, typeReference } from '../generator/data.ts';
import type { Forms, Value } from '../generator/forms.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { boxed, lexicalForm, textOfNode, unboxed } from '../generator/representation.ts';
import { mappedForms } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js, RuntimeName } from '../javascript/estree.ts';
import { namedAttribute } from './step.ts';

export function atomizeForms(node: Of<'atomize'>, g: Generator): Forms {
  const { operand, facts } = node;
  if (!facts.type.exact && !t.mayBeMany(facts.type))
    return mappedForms(g, node, operand, (item) => ({
      js: g.runtime('untypedValueOf', item.js),
      type: t.itemOf(facts.type),
    }));
  if (!facts.type.exact) {
    const values = (): Js =>
      mayOverlap(operand)
        ? g.runtime('atomizeEach', contextParameter, g.array(operand))
        : g.runtime('atomize', g.array(operand));
    return { array: (name) => g.fallible(values(), name ?? 'values') };
  }
  const attribute = operand.kind === 'step' ? namedAttribute(operand, g, 'value') : undefined;
  if (attribute) return { single: () => ({ js: attribute(), type: facts.type }) };
  const forms = mappedForms(g, node, operand, (item) => textOf(item, node, g));
  if (facts.type.occurrence !== '?' || t.nodeKindOf(operand.facts.type) === 'attribute') return forms;
  return {
    ...forms,
    single: () => ({ js: g.runtime('stringOrNull', g.single(operand).js), type: facts.type }),
  };
}

function textOf(node: Value, { operand, facts }: Of<'atomize'>, g: Generator): Value {
  return { js: textOfNode({ js: node.js, type: operand.facts.type }, g), type: t.itemOf(facts.type) };
}

/** Like `mappedForms`. A number is parsed from text that may be absent with no test for `null`. */
function convertedForms(
  node: Of<'cast'> | Of<'convert'>,
  g: Generator,
  convert: (item: Value) => Value,
): Forms {
  const { operand } = node;
  const [given, { type }] = [operand.facts.type, node.facts];
  const target = t.exactTypeOf(type);
  const isParsed = t.isUntyped(given) || (node.kind === 'cast' && t.familyOfType(given) === 'string');
  const isOptional = given.exact && given.occurrence === '?';
  const isOfNode =
    isOptional && operand.kind === 'atomize' && t.nodeKindOf(operand.operand.facts.type) !== 'attribute';
  const isText = t.isUntyped(given) && (target === xsString || target === xsUntypedAtomic);
  const forms = isOfNode
    ? mappedForms(g, node, operand.operand, (item) => convert(textOf(item, operand, g)))
    : mappedForms(g, node, operand, convert);
  if (!isOptional || !(isText || (isParsed && numberParsers.has(target)))) return forms;
  const single = (): Value => {
    const text = g.single(operand).js;
    return { js: isText ? text : numberFromText(text, target!, g)!, type };
  };
  return { single, each: isOfNode ? forms.each : undefined };
}

const numberParsers = new Map<AtomicType | undefined, RuntimeName>([
  [xsDouble, 'asDouble'],
  [xsInteger, 'asInteger'],
  [xsDecimal, 'asDecimal'],
]);

/** The text may be `null`. */
function numberFromText(text: Js, target: AtomicType, g: Generator): Js | undefined {
  const parser = numberParsers.get(target);
  if (!parser) return undefined;
  const number = g.runtime(parser, text, g.position());
  const { key } = js.marksOf(text);
  return key ? g.sharedFallible(`${parser} ${key}`, number) : g.constant(g.hint, number, 'fallible');
}

/** The payload of a cast whose source type is known well enough to skip the casting table. */
function directCast(item: Value, target: AtomicType, g: Generator, resolver?: Js): Js | undefined {
  const family = t.familyOfType(item.type);
  if (target === xsString || target === xsUntypedAtomic) return lexicalForm(item);
  if (family === 'string' || family === 'untypedAtomic') {
    return (
      numberFromText(unboxed(g, item), target, g) ??
      g.fallible(js.method(typeReference(target), 'parse', unboxed(g, item), resolver))
    );
  }
  if (target === xsDouble && t.itemsAre(item.type, t.numeric)) {
    if (family === 'double' || family === 'float') return unboxed(g, item);
    return family === 'integer' ? js.asNumber(unboxed(g, item)) : g.runtime('toDouble', boxed(g, item));
  }
  if (target === xsInteger && family === 'integer') return unboxed(g, item);
  if (target === xsInteger && family === 'double')
    return g.fallible(g.runtime('doubleToInteger', unboxed(g, item)));
  return undefined;
}

export function castForms(node: Of<'cast'>, g: Generator): Forms {
  const { operand, target, namespaces } = node;
  const resolver = takesPrefixes(target)
    ? js.hoisted('prefixes', js.call(js.imported('prefixResolver'), namespacesConstant(namespaces)))
    : undefined;
  const generic = (name: 'castAtomic' | 'castToPayload' | 'castToList', item: Value): Js =>
    g.fallible(g.runtime(name, boxed(g, item), typeReference(target.type), resolver));
  if (target.kind === 'list') {
    return {
      each: (sink) =>
        g.each(operand, { accept: (item) => g.eachIn(generic('castToList', item), node.facts.type, sink) }),
    };
  }
  return convertedForms(node, g, (item) => ({
    js:
      target.kind === 'union'
        ? generic('castAtomic', item)
        : (directCast(item, target.type, g, resolver) ?? generic('castToPayload', item)),
    type: t.itemOf(node.facts.type),
  }));
}

/** The type that function conversion casts or promotes all items of this type to, if there is one. */
function conversionTarget(source: t.StaticType, { item }: Of<'convert'>): AtomicType | undefined {
  if (item.kind !== 'atomic') return item === t.numeric && t.isUntyped(source) ? xsDouble : undefined;
  const { type } = item;
  if (t.isUntyped(source)) return takesPrefixes(item) ? undefined : type;
  if (t.itemsMayBe(source, item))
    return type === xsDouble && t.itemsAre(source, t.numeric) && source.item.kind === 'union'
      ? type
      : undefined;
  if (type === xsDouble) return t.itemsAre(source, t.numeric) ? type : undefined;
  return type === xsString && t.familyOfType(source) === 'anyURI' ? type : undefined;
}

export function convertForms(node: Of<'convert'>, g: Generator): Forms {
  const { operand, item: required, role } = node;
  if (
    operand.kind === 'literal' &&
    conversionTarget(operand.facts.type, node) === xsDouble &&
    !t.isUntyped(operand.facts.type)
  ) {
    return { single: () => ({ js: js.literal(toDouble(operand.value)), type: t.doubleType }) };
  }
  return convertedForms(node, g, (item) => {
    const target = conversionTarget(item.type, node);
    const payload = target && directCast(item, target, g);
    if (payload) return { js: payload, type: t.exactly(target) };
    const convert = required.kind === 'function' ? 'convertFunction' : 'convertAtomic';
    const converted = g.fallible(
      g.runtime(convert, boxed(g, item), typeConstant(required), js.literal(role)),
    );
    return { js: converted, type: { item: required, occurrence: '1' } };
  });
}
