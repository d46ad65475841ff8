// Follows paths through the imported schema, to learn which names each step can find.

import type { Name, SchemaType } from '../../../runtime/schema/components.ts';
import type { Schema } from '../../../runtime/schema/schema.ts';
import { childrenOf } from '../../core/children.ts';
import { nodesOfKind } from '../../core/kinds.ts';
import { type CoreModule, treesOf } from '../../core/module.ts';
import type { Expression, Global, Namespaces, Of, Variable } from '../../core/tree.ts';
import { closestName } from '../../diagnostics/closest-name.ts';
import type { SourceFile } from '../../diagnostics/source-file.ts';
import { type Diagnostic, hintWithFix, staticError } from '../../diagnostics/static-error.ts';
import { type Allowed, type TypedName, typesOf, Vocabulary } from '../../schema/vocabulary.ts';
import type { StaticType } from '../../types/static-type.ts';
import type { SourceIndex } from '../context/scope.ts';

/**
 * Where nodes stand: they are elements of these types, the input's `document`, `anywhere` in the input, of an
 * `unknown` origin, or `made` by the query, which the schema says nothing about.
 */
type Place = readonly SchemaType[] | 'document' | 'anywhere' | 'unknown' | 'made';

export interface SchemaStep {
  /** All that its axis can hold, and those that pass its test. */
  readonly offered: readonly TypedName[];
  readonly found: readonly TypedName[];
  /** It can match nothing. */
  readonly isEmpty: boolean;
}

function either(a: Place, b: Place): Place {
  if (a === b || b.length === 0) return a;
  if (a.length === 0) return b;
  if (typeof a === 'object' && typeof b === 'object') return [...new Set([...a, ...b])];
  return a === 'made' || b === 'made' ? 'made' : 'unknown';
}

class PathFollower {
  /** By the start of the step. */
  readonly steps = new Map<number, SchemaStep>();
  readonly #schema: Schema;
  readonly #vocabulary: Vocabulary;
  readonly #places = new Map<Variable | Global, Place>();
  /** By the start of the clause that makes them and reads their fields. */
  readonly #tuples = new Map<number, readonly Place[]>();
  /** A query that validates what it constructs may well read another kind of document. */
  readonly #trustsInput: boolean;

  constructor(schema: Schema, trees: readonly Expression[]) {
    this.#schema = schema;
    this.#vocabulary = new Vocabulary(schema);
    this.#trustsInput = !trees
      .flatMap((tree) => nodesOfKind(tree, 'call'))
      .some(({ callee, args }) => callee.name === 'op:validate' && args[0].facts.createsNodes);
  }

  placeOf(node: Expression): Place {
    const followed = this.#follow(node);
    return typeof followed === 'object' ? followed : (this.#declaredPlace(node.facts.type) ?? followed);
  }

  #follow(node: Expression): Place {
    switch (node.kind) {
      case 'variable':
        return this.#places.get(node.variable) ?? 'unknown';
      case 'global': {
        const { global } = node;
        if (!this.#places.has(global)) {
          this.#places.set(global, 'unknown');
          if (global.value) this.#places.set(global, this.placeOf(global.value));
        }
        return this.#places.get(global)!;
      }
      case 'let':
        for (const { variable, value } of node.bindings) this.#places.set(variable, this.placeOf(value));
        return this.placeOf(node.body);
      case 'for':
        this.#places.set(node.variable, this.placeOf(node.source));
        return this.placeOf(node.body);
      case 'applyUpdates':
        this.placeOf(node.updates);
        for (const result of node.results) this.#places.set(result, 'made');
        return this.placeOf(node.body);
      case 'step':
        return this.#step(node, this.placeOf(node.origin));
      default:
        return this.#fromOperands(
          node,
          childrenOf(node).map((child) => this.placeOf(child)),
        );
    }
  }

  #fromOperands(node: Expression, operands: readonly Place[]): Place {
    switch (node.kind) {
      case 'sequence':
      case 'sort':
      case 'check':
      case 'copyOf':
        return operands.reduce(either, []);
      case 'if':
        return either(operands[1], operands[2]);
      case 'tuple':
        this.#tuples.set(node.at, operands);
        return 'unknown';
      case 'field':
        return this.#tuples.get(node.at)?.[node.index] ?? 'unknown';
      case 'element':
      case 'document':
        return 'made';
      case 'call': {
        const { name, itemsOf } = node.callee;
        if (name === 'op:context-item' || name === 'op:context-node') return 'anywhere';
        if (name === 'op:root')
          return operands[0] === 'made' || operands[0] === 'unknown' ? operands[0] : 'document';
        if (name === 'op:assume') return operands[0];
        return itemsOf?.map((index) => operands[index] ?? []).reduce(either) ?? 'unknown';
      }
      default:
        return 'unknown';
    }
  }

  #declaredPlace({ item }: StaticType): Place | undefined {
    if (item.kind !== 'node') return undefined;
    if (item.documentElement?.schemaTest) return 'document';
    const { kind, name } = item.schemaTest ?? {};
    const element = kind === 'element' ? this.#schema.elements.get(name!) : undefined;
    if (element) return typesOf([element, ...(element.substitutes?.values() ?? [])]);
    const type = kind === 'type' ? this.#schema.types.get(name!) : undefined;
    return type && [type];
  }

  #step({ at, axis, test }: Of<'step'>, origin: Place): Place {
    if (origin === 'made' || origin.length === 0) return origin;
    const { namespace, local, nodeKind } = test;
    const isAny = namespace === undefined && local === undefined;
    if (axis === 'self' && isAny) return origin;
    if (axis === 'descendant-or-self' && isAny) {
      if (typeof origin === 'string') return origin === 'unknown' ? origin : 'anywhere';
      const below = this.#vocabulary.descendants(origin);
      return below.isOpenTo(undefined) ? 'unknown' : either(origin, typesOf(below.declarations));
    }
    if (nodeKind !== undefined && nodeKind !== 'element' && nodeKind !== 'attribute') return 'unknown';
    // Other axes lead to where only the name can tell.
    const from = axis === 'child' || axis === 'descendant' || axis === 'attribute' ? origin : 'unknown';
    const allowed = this.#allowed(from, axis);
    const offered = [...allowed.declarations];
    const found = offered.filter(
      (name) => (namespace ?? name.namespace) === name.namespace && (local ?? name.local) === name.local,
    );
    // A name without a namespace, on a node from elsewhere, may be of any vocabulary.
    const isKnown = from !== 'unknown' || Boolean(namespace);
    const isClosed = isKnown && !allowed.isOpenTo(namespace);
    const isEmpty =
      found.length === 0 &&
      local !== undefined &&
      isClosed &&
      this.#isOurs(from, { namespace, local }, offered);
    this.steps.set(at, { offered, found, isEmpty });
    if (axis === 'attribute' || isEmpty) return [];
    const isSure = typeof from === 'object' || this.#trustsInput || Boolean(namespace);
    return isClosed && isSure && found.length > 0 ? typesOf(found) : 'unknown';
  }

  /** Whether a name that the schema does not have was meant to be one of its own. */
  #isOurs(from: Place, { namespace, local }: Partial<Name>, offered: readonly Name[]): boolean {
    if (typeof from === 'object') return true;
    const sharesNamespace = offered.some((name) => name.namespace === namespace);
    if (namespace) return sharesNamespace;
    return this.#trustsInput && (sharesNamespace || offered.some((name) => name.local === local));
  }

  #allowed(from: Exclude<Place, 'made'>, axis: Of<'step'>['axis']): Allowed {
    const vocabulary = this.#vocabulary;
    if (axis === 'attribute')
      return vocabulary.attributes(
        typeof from === 'object' ? from : typesOf(vocabulary.elements().declarations),
      );
    if (typeof from === 'object')
      return axis === 'child' ? vocabulary.children(from) : vocabulary.descendants(from);
    return from === 'document' && axis === 'child' ? vocabulary.roots() : vocabulary.elements();
  }
}

/** What the schema says of each step, by its start. */
export function followPaths(module: Omit<CoreModule, 'usage'>): ReadonlyMap<number, SchemaStep> {
  const schema = module.settings.schema?.schema;
  if (!schema || schema.elements.size + schema.types.size === 0) return new Map();
  const trees = treesOf(module);
  const follower = new PathFollower(schema, trees);
  for (const tree of trees) follower.placeOf(tree);
  return follower.steps;
}

/** A name as a query must write it. */
export function spelling({ namespace, local }: Name, namespaces: Namespaces, isAttribute: boolean): string {
  if (namespace === ((isAttribute ? '' : namespaces.get('')) ?? '')) return local;
  const prefix = [...namespaces].find(([bound, uri]) => bound !== '' && uri === namespace)?.[0];
  return prefix === undefined ? `Q{${namespace}}${local}` : `${prefix}:${local}`;
}

export function findEmptyPaths(
  steps: ReadonlyMap<number, SchemaStep>,
  index: SourceIndex,
  source: SourceFile,
): Diagnostic[] {
  return [...steps].flatMap(([at, { offered, isEmpty }]) => {
    const written = isEmpty ? index.steps.get(at) : undefined;
    if (written?.node.test.kind !== 'nameTest') return [];
    const { name } = written.node.test;
    const isAttribute = written.node.axis === 'attribute';
    const spelt = (other: Name): string => spelling(other, written.scope.namespaces, isAttribute);
    const locals = offered.map(({ local }) => local);
    const nearest = locals.includes(name.local) ? name.local : closestName(name.local, locals);
    const meant = offered.find(({ local }) => local === nearest);
    const all = [...new Set(offered.map(spelt))];
    const list = all.slice(0, 8).join(', ') + (all.length > 8 ? ' and more' : '');
    const hint = meant
      ? hintWithFix(`Did you mean ${spelt(meant)}?`, name, spelt(meant))
      : `It allows ${list || 'none'} here.`;
    const kind = isAttribute ? 'attribute' : 'element';
    const description = `the schema allows no ${kind} ${source.text.slice(name.start, name.end)} here, so this step matches nothing`;
    return [staticError('XPST0005', description, source, name, hint)];
  });
}
