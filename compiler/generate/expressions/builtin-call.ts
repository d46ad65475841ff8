import { XQueryError } from '../../../runtime/base/error.ts';
import { codepointCollationUri } from '../../../runtime/base/standard-uris.ts';
import { compileRegex, type Regex } from '../../../runtime/regex/index.ts';
import type { SequenceType } from '../../../runtime/xdm/sequence-type.ts';
import type { Need } from '../../builtins/declaration.ts';
import { isEmpty } from '../../core/build.ts';
import { CollationName } from '../../core/module.ts';
import { nameOfItem } from '../../core/naming.ts';
import type { Expression, Namespaces, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { constant, data, namespacesConstant } from '../generator/data.ts';
import type { Forms } from '../generator/forms.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { isPrimitive, payloadAs } from '../generator/representation.ts';
import * as js from '../javascript/estree.ts';
import type { Js, RuntimeName } from '../javascript/estree.ts';

/** The `Collation` that a URI names. */
function collationNamed(uri: Js, g: Generator): Js {
  const supplied = js.member(js.member(contextParameter, 'options'), 'collations');
  return g.fallible(
    g.runtime('resolveCollation', uri, js.literal(g.module.settings.baseUri), supplied),
    'collation',
  );
}

/** `undefined` for the code point collation, which needs no argument. */
export function defaultCollation(g: Generator): Js | undefined {
  const uri = g.module.settings.defaultCollation;
  return uri === codepointCollationUri ? undefined : collationNamed(js.literal(uri), g);
}

/** An argument in the form that `Declaration` promises. */
function argument(node: Expression, declared: SequenceType, g: Generator): Js {
  const { item } = declared;
  if (item.kind !== 'atomic') return t.mayBeMany(declared) ? g.array(node) : g.item(node);
  if (!t.mayBeMany(declared)) return payloadAs(g, g.single(node), item.type);
  if (t.exactTypeOf(node.facts.type) === item.type && isPrimitive(item.type)) return g.array(node);
  return g.collect(
    (sink) => g.each(node, sink),
    (value) => payloadAs(g, value, item.type),
  );
}

function withoutDefaults(regex: Regex): object {
  return Object.fromEntries(
    Object.entries(regex).filter(
      ([, value]) => value !== false && !(Array.isArray(value) && value.length === 0),
    ),
  );
}

/** A literal pattern is translated now, unless it is invalid: that is an error only if the call is reached. */
function knownRegex(parts: readonly Expression[], g: Generator): Regex | undefined {
  const texts = parts.map((part) =>
    part.kind === 'literal' ? part.value : part.kind === 'variable' ? g.slots.get(part.variable)?.text : null,
  );
  try {
    return texts.every((text) => typeof text === 'string') ? compileRegex(texts[0], texts[1]) : undefined;
  } catch (error) {
    if (error instanceof XQueryError) return undefined;
    throw error;
  }
}

function regexArgument(
  subject: Expression,
  pattern: Expression,
  flags: Expression | undefined,
  g: Generator,
): Js {
  const parts = flags ? [pattern, flags] : [pattern];
  const known = knownRegex(parts, g);
  if (known)
    return constant(
      `${nameOfItem(pattern.kind === 'variable' ? pattern : subject)}-pattern`,
      withoutDefaults(known),
    );
  return g.fallible(
    g.runtime('compileRegex', ...parts.map((part) => argument(part, t.stringType, g))),
    'pattern',
  );
}

function collationArgument(given: Expression | undefined, g: Generator): Js | undefined {
  if (!given || isEmpty(given)) return defaultCollation(g);
  const uri = argument(given, t.optional(t.stringType), g);
  const fallback = js.literal(g.module.settings.defaultCollation);
  return collationNamed(t.mayBeEmpty(given.facts.type) ? js.orElse(uri, fallback) : uri, g);
}

function constantArgument(value: unknown, { callee }: Of<'call'>, g: Generator): Js {
  if (value instanceof Map) return namespacesConstant(value);
  // Keys without collations are only counted.
  if (Array.isArray(value) && value.length > 0 && value.every((part) => part === undefined))
    return js.literal(value.length);
  // A few names read best where they are used.
  let isInPlace = Array.isArray(value) && value.length < 4 && value.every((part) => typeof part !== 'object');
  const built = data(value, (part) => {
    if (!(part instanceof CollationName)) return undefined;
    isInPlace = true;
    return collationNamed(js.literal(part.uri), g);
  });
  if (isInPlace) return built;
  // The fields of a record tell it from others.
  const names = Array.isArray(value) ? value.slice(0, 3).map((part?: { name?: unknown }) => part?.name) : [];
  return names.length > 0 && names.every((name) => typeof name === 'string')
    ? constant(`${names.join('-')}-fields`, value)
    : constant(`${callee.name.replace(/^\w+:|-by$/g, '')}-settings`, value);
}

function neededArgument(need: Need, node: Of<'call'>, g: Generator): Js {
  const { settings } = g.module;
  switch (need) {
    case 'context':
      return contextParameter;
    case 'position':
      return g.position();
    case 'updates':
      return g.updates;
    case 'namespaces':
      // They serve only to find a decimal format by its name.
      if (node.callee.name === 'fn:format-number' && node.args.length < 3)
        return namespacesConstant(new Map());
      return namespacesConstant(node.constants![0] as Namespaces);
    case 'decimalFormats':
      return constant('decimalFormats', new Map(Object.entries(settings.decimalFormats)));
    case 'baseUri':
    case 'defaultCollation':
      return js.literal(settings[need]);
  }
}

function argumentsOf(node: Of<'call'>, g: Generator): (Js | undefined)[] {
  const { callee, args, constants = [] } = node;
  const { parameters, needs = [] } = callee;
  const flags = parameters.some(({ name }) => name === 'pattern')
    ? parameters.findIndex(({ name }) => name === 'flags')
    : -1;
  const values = callee.variadic
    ? args.map((arg, i) => argument(arg, parameters[Math.min(i, parameters.length - 1)].type, g))
    : parameters.flatMap(({ name, type }, i) => {
        if (i === flags) return [];
        if (name === 'collation') return [collationArgument(args[i], g)];
        if (i >= args.length) return [undefined];
        return [
          name === 'pattern' ? regexArgument(args[0], args[i], args[flags], g) : argument(args[i], type, g),
        ];
      });
  const given = needs.includes('namespaces')
    ? []
    : constants.map((value) => constantArgument(value, node, g));
  return [...needs.map((need) => neededArgument(need, node, g)), ...given, ...values];
}

export function builtinCallForms(node: Of<'call'>, g: Generator): Forms {
  const { callee } = node;
  const { result, cannotFail, createsNodes, hasEffect, callsFunctions } = callee;
  const call = (name = g.hint): Js => {
    const value = js.callWith(
      js.imported(callee.implementation as RuntimeName, g.offset),
      argumentsOf(node, g),
    );
    if (callee.locatesErrors) return g.constant(name, value, hasEffect ? 'effect' : 'fallible');
    if (hasEffect || callsFunctions || callee.needs?.includes('updates'))
      return cannotFail ? g.constant(name, value, 'effect') : g.fallible(value, name, 'effect');
    if (!cannotFail) return g.fallible(value, name);
    return createsNodes ? g.constant(name, value, 'fallible') : value;
  };
  if (result.occurrence === '0' || t.hasNoItems(node.facts.type)) return { each: () => void call() };
  const type: t.StaticType = {
    item: result.item,
    occurrence: result.occurrence,
    exact: result.item.kind === 'atomic',
  };
  if (!t.mayBeMany(result)) return { single: (name) => ({ js: call(name), type }) };
  if (result.item.kind !== 'atomic' || isPrimitive(result.item.type)) return { array: call };
  return { each: (sink) => g.eachIn(call(), type, sink, true) };
}
