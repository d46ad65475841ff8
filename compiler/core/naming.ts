// Names for the values that the query leaves unnamed, which people meet in the generated code.
import type { Key } from '../../runtime/base/dom.ts';
import { anyAtomic, itemsAre, mayBeMany, numeric, type StaticType } from '../types/static-type.ts';
import { isCall, literalName } from './build.ts';
import { childrenOf } from './children.ts';
import type { Expression, Of, Variable } from './tree.ts';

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
  /^(fn:(string|number|data|tail|subsequence|reverse|distinct-values|zero-or-one|exactly-one|one-or-more|string-join|normalize-space|unordered)|op:(assume|if-used|take|item-at|reverse-axis|beside|text-content|begin-copy|[a-z-]+-origins))$/;
const qualified = /^(?:fn|op):(min|max|sum|avg|last|head)$/;

export function nameOfType({ item }: StaticType): string {
  if (item.kind === 'atomic')
    return item.type.family.replace('untypedAtomic', 'text').replace('QName', 'name');
  if (item.kind === 'union' && item.type.name === 'xs:numeric') return 'number';
  if (item.kind !== 'node')
    return /^(map|array)$/.test(item.kind) ? item.kind : item.kind === 'function' ? 'callback' : 'item';
  return item.local ?? (item.nodeKind === 'document' ? 'root' : (item.nodeKind ?? 'node'));
}

export function plural(name: string): string {
  if (/[^aeiou]y$/.test(name)) return `${name.slice(0, -1)}ies`;
  return /(s|x|sh|ch)$|^(?!id)..?$/.test(name) ? `${name}-list` : name === 'child' ? 'children' : `${name}s`;
}

function singular(name: string): string {
  return name === 'children' ? 'child' : name.replace(/(?<=..)ies$/, 'y').replace(/(?<=.[^s])s$|-list$/, '');
}

export function isWord(text: string): boolean {
  return /^[A-Za-z][\w-]*$/.test(text);
}

/** A key that is spelled out, and can be a name. */
function wordIn(key: Expression | undefined): string | undefined {
  const value = key?.kind === 'literal' ? key.value : undefined;
  return typeof value === 'string' && isWord(value) ? value : undefined;
}

function nameOfCall({ callee, args, constants, facts }: Of<'call'>): string {
  const { name } = callee;
  if (sameName.test(name)) return nameOfItem(args[0]);
  const word = qualified.exec(name)?.[1];
  if (word === 'sum')
    return `${nameOfItem(args[0]).replace(/^(count|integer|item|product|sum|total)$|-total$/, '')}-total`.replace(
      /^-/,
      '',
    );
  if (name.startsWith('op:gather-')) return `${name.slice('op:gather-'.length)}-gathering`;
  if (word) return `${word === 'head' ? 'first' : word}-${nameOfItem(args[0])}`;
  switch (name) {
    case 'fn:count':
      return `${nameOfItem(args[0])}-count`;
    case 'fn:exists':
      return nameOfExistence(args[0]);
    case 'fn:QName':
      return 'name';
    case 'fn:concat': {
      const parts = args.filter(({ kind }) => kind !== 'literal');
      return parts.length === 1 ? `${nameOfItem(parts[0])}-text` : 'text';
    }
    case 'fn:replace':
    case 'fn:substring':
    case 'fn:format-number':
    case 'fn:format-integer':
    case 'fn:format-date':
    case 'fn:format-time':
    case 'fn:format-dateTime':
    case 'fn:upper-case':
    case 'fn:lower-case':
    case 'fn:translate':
      return `${nameOfItem(args[0])}-text`;
    case 'fn:not':
      return `not-${nameOfItem(args[0])}`;
    case 'map:keys':
      return 'key';
    case 'map:entry':
      return 'entry';
    case 'op:windows':
      return 'window';
    case 'fn:tokenize':
      return 'token';
    case 'op:external-variable':
      return (constants![0] as string[])[0];
    case 'op:order-by':
      return 'row';
    case 'op:group-by':
      return 'group';
    case 'op:count-along':
      return 'count';
    case 'op:gathered':
      return args[0].kind === 'variable' ? args[0].variable.name : nameOfType(facts.type);
    case 'op:lookup':
      return wordIn(args[1]) ?? 'item';
    case 'fn:round':
    case 'fn:round-half-to-even':
    case 'fn:floor':
    case 'fn:ceiling':
      return `rounded-${nameOfItem(args[0])}`;
    case 'op:call':
      return 'result';
    case 'op:value-set':
      return `${nameOfItem(args[0])}-set`;
    case 'op:index':
      return nameOfIndex(args[0]);
    case 'op:index-by-key': {
      const key = constants![0] as Key;
      return `${key.local}-by-${nameOfKey(key)}`;
    }
    case 'op:key':
      return nameOfItem(args[0]);
    case 'op:recall':
      return args[0].kind === 'lambda' ? nameOfItem(args[0].body) : nameOfType(facts.type);
    case 'op:context-item':
    case 'op:context-node':
      return 'input';
    case 'fn:root':
      return 'root';
    default:
      return name.startsWith('op:') || !itemsAre(facts.type, anyAtomic)
        ? nameOfType(facts.type)
        : name.slice(name.indexOf(':') + 1);
  }
}

export function nameOfExistence(items: Expression): string {
  const name = nameOfItem(items);
  if (name !== 'boolean') return `has-${name}`;
  if (items.kind === 'let') return nameOfExistence(items.body);
  if (items.kind !== 'for') return 'has-match';
  const isCounterexample = items.body.kind === 'if' && isCall(items.body.test, 'fn:not');
  return `has-${isCounterexample ? 'failing' : 'matching'}-${nameOfItem(items.source)}`;
}

export function nameOfKey({ path, attribute }: Key): string {
  return (attribute ?? path?.at(-1))?.[1] ?? 'text';
}

function nameOfIndex(entries: Expression): string {
  if (entries.kind === 'let' || entries.kind === 'for') return nameOfIndex(entries.body);
  if (entries.kind !== 'tuple') return 'index';
  const [item, ...keys] = entries.values;
  const key = keys.slice(0, 2).map(nameOfItem).join('-or-');
  const { type } = item.facts;
  return type.item.kind === 'node' ? `${nameOfType(type)}-by-${key}` : `${key}-index`;
}

/** A name for each item of a value. */
export function nameOfItem(node: Expression): string {
  return (node.facts.itemName ??= findItemName(node));
}

function findItemName(node: Expression): string {
  if (node.label && !mayBeMany(node.facts.type)) return node.label;
  const { item } = node.facts.type;
  if (item.kind === 'node' && item.local !== undefined) return item.local;
  switch (node.kind) {
    case 'variable':
      return mayBeMany(node.facts.type) ? singular(node.variable.name) : node.variable.name;
    case 'for': {
      const result = node.body.kind === 'if' ? node.body.then : node.body;
      const isSelection = result.kind === 'variable' && result.variable === node.variable;
      return nameOfItem(isSelection && isGeneric(node.variable.name) ? node.source : node.body);
    }
    case 'sequence': {
      const names = new Set(node.items.slice(0, 4).map(nameOfItem));
      return names.size === 1 ? [...names][0] : nameOfType(node.facts.type);
    }
    case 'let':
    case 'try':
    case 'applyUpdates':
      return nameOfItem(node.body);
    case 'if':
      return nameOfItem(node.then);
    case 'tuple':
      return 'row';
    case 'element':
      return literalName(node.name)?.local ?? 'element';
    case 'sort':
    case 'atomize':
    case 'check':
    case 'convert':
    case 'cast':
      return nameOfItem(node.operand);
    case 'step':
      if (node.test.nodeKind === 'text') return node.axis === 'child' ? nameOfItem(node.origin) : 'text';
      if (node.axis === 'self') return nameOfItem(node.origin);
      return node.axis === 'attribute' ? 'attribute' : node.axis.replace(/^\w+-(?=sibling)|-or-self$/, '');
    case 'arithmetic':
      return results[node.operator];
    case 'compare':
    case 'logical':
    case 'instanceOf':
      return 'matches';
    case 'call':
      return nameOfCall(node);
    case 'userCall':
      return `${node.callee.name.local}-result`;
    case 'lambda':
      return node.name;
    default:
      return nameOfType(node.facts.type);
  }
}

/** A name for a value as a whole. */
export function nameOfValue(node: Expression): string {
  if (node.kind === 'variable') return node.variable.name;
  if (node.label) return node.label;
  if (node.kind === 'userCall') return nameOfItem(node);
  if (node.kind === 'global') return node.global.name.local;
  return mayBeMany(node.facts.type) ? plural(nameOfItem(node)) : nameOfItem(node);
}

/** Names for the copies of a chain of `update` expressions, and for what goes with each. */
export function inTurn(name: string): string {
  return ['', 'second-', 'third-', 'fourth-'].map((ordinal) => ordinal + name).join('|');
}

/** `let $line := $order/line` may hold several, and then leaves the singular to the loops over them. */
export function nameOfVariable({ name, facts }: Variable, value: Expression): string {
  if (name === 'origin' && isCall(value, 'op:root')) return 'root|origin';
  if (value.kind === 'copyOf' || isCall(value, 'op:begin-copy'))
    return /^(copy|original)$/.test(name) ? inTurn('copy') : `${name}|${name}-copy`;
  const isSingular = mayBeMany(facts.type) && name.toLowerCase() === nameOfItem(value).toLowerCase();
  return isSingular && name.length > 1 && !name.endsWith('s') ? `${plural(name)}|${name}` : name;
}

export function namesOfField({ label, facts: { type } }: Of<'field'>): string {
  const name = label ?? (mayBeMany(type) ? plural(nameOfType(type)) : nameOfType(type));
  const isSingular = type.item.kind === 'node' && type.item.local === name;
  if (mayBeMany(type)) return `${isSingular ? `${plural(name)}|` : ''}${name}|all-${name}`;
  return `${name}|${namesOfOne(name, type)}`;
}

/** Whether a variable only stands for the focus, and was named after its type for want of anything better. */
export function isGeneric(name: string): boolean {
  return /^(item|node|element)$/.test(name);
}

/** A name for a value, and then others in case that is taken, separated by `|`. */
export function namesFor(node: Expression): string {
  return (node.facts.names ??= findNames(node));
}

function findNames(node: Expression): string {
  const { type } = node.facts;
  const name = nameOfValue(node);
  if (mayBeMany(type)) {
    if (itemsAre(type, anyAtomic)) return `${name}|${singular(name)}-values`;
    const owner = ownerOf(node);
    return owner && nameOfItem(owner) !== nameOfItem(node) ? `${name}|${nameOfItem(owner)}-${name}` : name;
  }
  if (name.endsWith('-count') || (node.kind === 'call' && node.callee.name.startsWith('op:gather-')))
    return name;
  if (node.kind === 'cast' && name === nameOfType(type)) return `${name}|parsed-${name}`;
  if (node.kind === 'arithmetic' && !node.label) return `${name}|whole-${name}`;
  if (name.includes('-by-')) return `${name}|${name}-index`;
  return `${name}|${namesOfOne(name, type)}`;
}

/** What the last step of a path starts from. */
function ownerOf(node: Expression): Expression | undefined {
  if (node.kind === 'step') return node.origin;
  if (node.kind === 'sort') return ownerOf(node.operand);
  return node.kind === 'for' ? (ownerOf(node.body) ?? ownerOf(node.source)) : undefined;
}

/** Names for an item whose first choice is taken. */
export function namesOfOne(name: string, type: StaticType): string {
  const { item } = type;
  const kind =
    item.kind === 'node' ? (item.nodeKind ?? 'node') : itemsAre(type, numeric) ? 'number' : nameOfType(type);
  const word = kind === 'string' ? 'text' : kind === 'item' ? 'value' : kind;
  if (word === name)
    return item.kind === 'node' ? `${name}-node` : name === 'text' ? 'value|content' : `new-${name}`;
  // A second `x` is more likely to be another of the same kind.
  return name.length === 1 && item.kind === 'node' ? `other-${name}|${name}-${word}` : `${name}-${word}`;
}

/** For the offsets in some trees, the name of the element, attribute or key whose value is computed there. */
export function purposesIn(trees: readonly Expression[]): Map<number, string> {
  const purposes = new Map<number, string>();
  const visit = (node: Expression, purpose: string | undefined): void => {
    if (purpose !== undefined && !purposes.has(node.at)) purposes.set(node.at, purpose);
    childrenOf(node).forEach((child, i) => visit(child, purposeOfOperand(node, i, purpose)));
  };
  for (const tree of trees) visit(tree, undefined);
  return purposes;
}

function purposeOfOperand(node: Expression, index: number, own: string | undefined): string | undefined {
  if (node.kind === 'element' || node.kind === 'leaf') return node.name ? literalName(node.name)?.local : own;
  if (isCall(node, 'op:map')) return index % 2 === 1 ? wordIn(node.args[index - 1]) : undefined;
  // The body of a loop computes much besides.
  return node.kind === 'for' && index === 1 ? undefined : own;
}
