// Names for the values that the query leaves unnamed, which people meet in the generated code.
import { mayBeMany, type StaticType } from '../types/static-type.ts';
import type { Expression, Of } from './tree.ts';

const results = {
  '+': 'sum',
  '-': 'difference',
  '*': 'product',
  div: 'quotient',
  idiv: 'quotient',
  mod: 'remainder',
};

/** The functions whose result is named after their first argument: as it is, or with a word before it. */
const sameName =
  /^(fn:(string|number|data|tail|subsequence|reverse|distinct-values|zero-or-one|exactly-one|one-or-more|string-join|normalize-space|unordered)|op:(assume|take|item-at|reverse-axis|beside|text-content|begin-copy|[a-z-]+-origins))$/;
const qualified = /^(?:fn|op):(min|max|sum|avg|last|head)$/;

export function nameOfType({ item }: StaticType): string {
  if (item.kind === 'atomic') return item.type.family === 'untypedAtomic' ? 'text' : item.type.family;
  if (item.kind !== 'node') return item.kind === 'map' || item.kind === 'array' ? item.kind : 'item';
  return item.local ?? (item.nodeKind === 'document' ? 'root' : (item.nodeKind ?? 'node'));
}

export function plural(name: string): string {
  if (/[^aeiou]y$/.test(name)) return `${name.slice(0, -1)}ies`;
  return /(s|x|sh|ch)$|^.$/.test(name) ? `${name}-list` : name === 'child' ? 'children' : `${name}s`;
}

function nameOfCall({ callee, args, facts }: Of<'call'>): string {
  const { name } = callee;
  if (sameName.test(name)) return nameOfItem(args[0]);
  const word = qualified.exec(name)?.[1];
  if (word) return `${word === 'head' ? 'first' : word}-${nameOfItem(args[0])}`;
  switch (name) {
    case 'fn:count':
      return `${nameOfItem(args[0])}-count`;
    case 'fn:exists':
      return `has-${nameOfItem(args[0])}`;
    case 'op:index':
      return nameOfIndex(args[0]);
    case 'op:recall':
      return args[0].kind === 'lambda' ? nameOfItem(args[0].body) : nameOfType(facts.type);
    case 'op:context-item':
    case 'op:context-node':
      return 'input';
    case 'fn:root':
      return 'root';
    default:
      return name.startsWith('op:') || facts.type.item.kind === 'node'
        ? nameOfType(facts.type)
        : name.slice(name.indexOf(':') + 1);
  }
}

function nameOfIndex(entries: Expression): string {
  if (entries.kind === 'let' || entries.kind === 'for') return nameOfIndex(entries.body);
  if (entries.kind !== 'tuple') return 'index';
  const [item, key] = entries.values;
  const { type } = item.facts;
  return type.item.kind === 'node' ? `${nameOfType(type)}-by-${nameOfItem(key)}` : `${nameOfItem(key)}-index`;
}

/** A name for each item of a value. */
export function nameOfItem(node: Expression): string {
  const { item } = node.facts.type;
  if (item.kind === 'node' && item.local !== undefined) return item.local;
  switch (node.kind) {
    case 'variable':
      return mayBeMany(node.facts.type) ? nameOfType(node.facts.type) : node.variable.name;
    case 'let':
    case 'for':
    case 'applyUpdates':
      return nameOfItem(node.body);
    case 'if':
      return nameOfItem(node.then);
    case 'sort':
    case 'atomize':
    case 'check':
    case 'convert':
    case 'cast':
      return nameOfItem(node.operand);
    case 'step':
      if (node.test.nodeKind === 'text')
        return node.axis === 'child' ? `${nameOfItem(node.origin)}-text` : 'text';
      return node.axis === 'attribute' ? 'attribute' : node.axis.replace(/^\w+-(?=sibling)|-or-self$/, '');
    case 'arithmetic':
      return results[node.operator];
    case 'compare':
    case 'logical':
    case 'instanceOf':
      return 'matches';
    case 'call':
      return nameOfCall(node);
    case 'lambda':
      return node.name;
    default:
      return nameOfType(node.facts.type);
  }
}

/** A name for a value as a whole. */
export function nameOfValue(node: Expression): string {
  if (node.kind === 'variable') return node.variable.name;
  if (node.kind === 'global') return node.global.name.local;
  return mayBeMany(node.facts.type) ? plural(nameOfItem(node)) : nameOfItem(node);
}
