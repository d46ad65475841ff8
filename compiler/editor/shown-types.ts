// The types that an editor shows. Unlike those of analysis, they follow members of arrays, values of maps and results of
// functions. Analysis refuses what is certain to fail, so with these it would refuse queries that compile today.

import type { Examination } from '../analyze/examine.ts';
import * as b from '../core/build.ts';
import { childrenOf, variableBoundTo } from '../core/children.ts';
import { mapChildren } from '../core/make.ts';
import type { Expression, Variable } from '../core/tree.ts';
import * as t from '../types/static-type.ts';

class ShownTypes {
  /** What each variable is bound to, or loops over. */
  readonly #sources = new Map<Variable, Expression>();
  /** By the start of their clause, which their fields share. */
  readonly #tuples = new Map<number, readonly Expression[]>();
  readonly #types = new Map<Expression, t.StaticType>();

  constructor({ index, header }: Examination) {
    const bodies = [...(header?.functions.keys() ?? [])].flatMap(({ body }) => body ?? []);
    const nodes = new Set([...index.expressions.map(({ value }) => value), ...bodies]);
    for (const node of nodes) {
      if (node.kind === 'tuple') this.#tuples.set(node.at, node.values);
      childrenOf(node).forEach((child, i) => {
        const variable = variableBoundTo(node, i);
        if (variable) this.#sources.set(variable, child);
        nodes.add(child);
      });
    }
  }

  of(node: Expression): t.StaticType {
    if (!this.#types.has(node)) {
      // For a function that calls itself.
      this.#types.set(node, node.facts.type);
      const type = this.#infer(node);
      if (type && !t.hasNoItems(type)) this.#types.set(node, type);
    }
    return this.#types.get(node)!;
  }

  #infer(node: Expression): t.StaticType | undefined {
    const known = node.facts.type;
    const asIn = (source: Expression | null | undefined): t.StaticType | undefined =>
      source && this.of(source) !== known ? t.narrowed(this.of(source), known) : undefined;
    const itemsIn = (source: Expression | undefined): t.StaticType | undefined =>
      source && this.of(source) !== source.facts.type ? t.countedAs(this.of(source), known) : undefined;
    if (node.kind === 'variable') return asIn(this.#sources.get(node.variable));
    if (node.kind === 'global') return node.global.declaredType ? undefined : asIn(node.global.value);
    if (node.kind === 'field') return itemsIn(this.#tuples.get(node.at)?.[node.index]);
    if (node.kind === 'userCall') return known.item.kind === 'item' ? asIn(node.callee.body) : undefined;
    if (node.kind === 'call' && /^(op:(lookup|lookup-all|call)|(array|map):get)$/.test(node.callee.name)) {
      const [container, key] = node.args;
      const written = key?.kind === 'variable' ? this.#sources.get(key.variable) : key;
      return valueIn(this.of(container), written, node.callee.name === 'op:lookup-all');
    }
    const sharper = (child: Expression): Expression =>
      this.of(child) === child.facts.type ? child : b.assume(child, this.of(child));
    return mapChildren(node, sharper).facts.type;
  }
}

function valueIn(
  { item }: t.StaticType,
  key: Expression | undefined,
  isAll: boolean,
): t.StaticType | undefined {
  if (item.kind === 'array')
    return item.member && (isAll ? t.repeated(t.anySequence, item.member) : item.member);
  if (item.kind !== 'map') return undefined;
  if (item.value) return isAll ? t.repeated(t.anySequence, item.value) : t.optional(item.value);
  const field = item.fields?.find(({ name }) => key?.kind === 'literal' && key.value === name);
  return field?.optional ? t.optional(field.type) : field?.type;
}

const examined = new WeakMap<Examination, ShownTypes>();

export function shownType(node: Expression, examination: Examination): t.StaticType {
  if (!examined.has(examination)) examined.set(examination, new ShownTypes(examination));
  try {
    return examined.get(examination)!.of(node);
  } catch (error) {
    // A chain of variables or calls can be longer than the stack is deep.
    if (error instanceof RangeError) return node.facts.type;
    throw error;
  }
}
