// The updating functions for what the data model cannot say about namespaces.
import {
  type AttributeNode,
  DOCUMENT,
  ELEMENT,
  type ElementNode,
  FRAGMENT,
  type XdmNode,
  xmlNamespace,
  xmlnsNamespace,
} from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { isNCName } from '../base/names.ts';
import { schemaNamespace } from '../base/standard-uris.ts';
import { nextDescendant } from '../nodes/axes.ts';
import { createDeclaration, inScopeNamespaces, lookupNamespace } from '../nodes/namespaces.ts';
import { attributeList, setAttributes } from '../update/attributes.ts';
import { checkBinding, declare, planBinding } from '../update/bindings.ts';
import { setValue } from '../update/journal.ts';
import { checkTarget, type PendingUpdates, type Primitive } from '../update/pending-updates.ts';
import { DECLARE_NAMESPACES, DROP_NAMESPACES, MOVE_NAMESPACES, type Plan } from '../update/plan.ts';
import { renameNow } from '../update/rename.ts';
import {
  childrenOf,
  declaredPrefix,
  isTextPiece,
  prefixOf,
  qualifiedNameOf,
  stringValue,
} from '../xdm/accessors.ts';
import { QName } from '../xdm/qname.ts';

const containers = [ELEMENT, DOCUMENT, FRAGMENT];

function requireOrdinary(uri: string): void {
  if (uri === xmlNamespace || uri === xmlnsNamespace) fail('XQDY0101', `The namespace "${uri}" is reserved.`);
}

/** Those of some nodes that are within none of the others. */
function outermost(nodes: ReadonlySet<XdmNode>): XdmNode[] {
  const isCovered = new Map<XdmNode | null, boolean>([[null, false]]);
  return [...nodes].filter((node) => {
    const way: XdmNode[] = [];
    let above = node.parentNode;
    for (; !isCovered.has(above) && !nodes.has(above!); above = above!.parentNode) way.push(above!);
    const answer = isCovered.get(above) ?? true;
    for (const each of way) isCovered.set(each, answer);
    return !answer;
  });
}

function childElementsOf(node: XdmNode): XdmNode[] {
  return childrenOf(node).filter(({ nodeType }) => nodeType === ELEMENT);
}

interface Declaration {
  readonly prefix: string;
  readonly uri: string;
}

const declaring: Primitive<Declaration> = {
  kind: 'declareNamespace',
  plan(plan, target, { prefix, uri }) {
    const element = target as ElementNode;
    planBinding(plan, element, prefix, uri);
    // A prefix comes first, so that what is inserted below finds it.
    if (prefix !== '' && lookupNamespace(element, prefix) !== uri)
      plan.schedule(DECLARE_NAMESPACES, declareAll, { element, prefix, uri });
  },
};

function declareAll(jobs: (Declaration & { element: ElementNode })[], { journal }: Plan): void {
  for (const { element, prefix, uri } of jobs) declare(journal, element, prefix, uri);
}

export function xqupDeclareNamespace(
  updates: PendingUpdates,
  element: ElementNode,
  prefix: string,
  uri: string,
): void {
  if (prefix !== '' && !isNCName(prefix)) fail('XQDY0074', `"${prefix}" is not a prefix.`);
  if (prefix === 'xml' && uri === xmlNamespace) return;
  if (prefix === 'xml' || prefix === 'xmlns') fail('XQDY0101', `The prefix ${prefix} is reserved.`);
  if (uri === '')
    fail('XQDY0101', 'A declaration needs a namespace. To remove one, use xqup:move-namespace.');
  requireOrdinary(uri);
  checkBinding(element, prefix, uri, prefix === prefixOf(element));
  updates.add(declaring, element, { prefix, uri }, undefined);
}

interface Move {
  readonly from: string;
  readonly to: string;
}

/** The new namespaces by the old ones. */
type Moves = ReadonlyMap<string, string>;

const moving: Primitive<Move> = {
  kind: 'moveNamespace',
  plan(plan, target, move) {
    plan.schedule(MOVE_NAMESPACES, moveAll, { target, ...move });
  },
};

export function xqupMoveNamespace(updates: PendingUpdates, node: XdmNode, from: string, to: string): void {
  checkTarget(node, containers, 'XUTY0012', 'xqup:move-namespace');
  requireOrdinary(from);
  requireOrdinary(to);
  if (from !== to) updates.add(moving, node, { from, to }, undefined);
}

function withMove(moves: Map<string, string>, { from, to }: Move): Map<string, string> {
  const other = moves.get(from) ?? to;
  if (other !== to) fail('XUDY0015', `The namespace "${from}" cannot move to both "${other}" and "${to}".`);
  return moves.set(from, to);
}

/** All the moves see the names as they were, so two namespaces can change places. */
function moveAll(jobs: (Move & { target: XdmNode })[], plan: Plan): void {
  const byNode = new Map<XdmNode, Move[]>();
  for (const job of jobs) {
    const node = plan.current(job.target);
    if (!byNode.get(node)?.push(job)) byNode.set(node, [job]);
  }
  const earlier = new Map(plan.renamed);
  for (const root of outermost(new Set(byNode.keys()))) {
    const around: Moves =
      root.parentNode?.nodeType === ELEMENT ? inScopeNamespaces(root.parentNode) : new Map();
    const pending: [XdmNode, Moves, ReadonlyMap<string, string>][] = [[root, new Map(), around]];
    while (pending.length > 0) {
      const [node, outer, inherited] = pending.pop()!;
      const moves = byNode.get(node)?.reduce(withMove, new Map(outer)) ?? outer;
      const scope =
        node.nodeType === ELEMENT ? moveElement(plan, node as ElementNode, moves, inherited) : inherited;
      for (const child of childElementsOf(plan.current(node))) pending.push([child, moves, scope]);
    }
  }
  for (const [node, renamed] of earlier) plan.renamed.set(node, plan.current(renamed));
}

function movedName(node: XdmNode, to: string): QName {
  return new QName(to, node.localName!, to === '' ? '' : prefixOf(node));
}

/** Moves the names and declarations of one element, and returns the namespaces that are then in scope on it. */
function moveElement(
  plan: Plan,
  original: ElementNode,
  moves: Moves,
  inherited: ReadonlyMap<string, string>,
): ReadonlyMap<string, string> {
  const { journal } = plan;
  const to = moves.get(original.namespaceURI ?? '');
  if (to !== undefined) renameNow(plan, original, movedName(original, to));
  const element = plan.current(original);
  const present = attributeList(element);
  const names = new Set<string>();
  let scope = inherited;
  const bind = (prefix: string, uri: string): void => {
    if (scope === inherited) scope = new Map(inherited);
    (scope as Map<string, string>).set(prefix, uri);
  };
  const wanted: AttributeNode[] = [];
  for (let attribute of present) {
    const prefix = declaredPrefix(attribute);
    if (prefix === undefined) {
      // An attribute without a prefix is in no namespace wherever its element is.
      const uri = attribute.namespaceURI ? moves.get(attribute.namespaceURI) : undefined;
      if (uri !== undefined) renameNow(plan, attribute, movedName(attribute, uri));
      attribute = plan.current(attribute);
      if (names.size === names.add(`${attribute.localName} ${attribute.namespaceURI ?? ''}`).size)
        fail(
          'XUDY0021',
          `The element ${qualifiedNameOf(element)} would have two attributes named ${attribute.name}.`,
        );
    } else {
      const uri =
        prefix === prefixOf(element)
          ? (element.namespaceURI ?? '')
          : (moves.get(attribute.value) ?? attribute.value);
      if (uri === '' && uri !== attribute.value && (prefix !== '' || !inherited.get(''))) continue;
      if (uri !== attribute.value) setValue(journal, attribute, uri);
      bind(prefix, uri);
    }
    wanted.push(attribute);
  }
  for (const node of [element, ...wanted]) {
    const [prefix, uri] = [prefixOf(node), node.namespaceURI ?? ''];
    if (node !== element && (prefix === '' || uri === xmlnsNamespace)) continue;
    if (prefix === 'xml' || (scope.get(prefix) ?? '') === uri) continue;
    wanted.push(createDeclaration(element, prefix, uri));
    bind(prefix, uri);
  }
  if (wanted.length !== present.length || wanted.some((attribute, at) => attribute !== present[at]))
    setAttributes(journal, element, wanted);
  return scope;
}

const dropping: Primitive<object> = {
  kind: 'dropUnusedNamespaces',
  plan(plan, target) {
    plan.schedule(DROP_NAMESPACES, dropAll, target);
  },
};

export function xqupDropUnusedNamespaces(updates: PendingUpdates, node: XdmNode): void {
  updates.add(
    dropping,
    checkTarget(node, containers, 'XUTY0012', 'xqup:drop-unused-namespaces'),
    {},
    undefined,
  );
}

/** The attributes of XAML, Office and XSLT whose values are lists of prefixes without colons. */
const prefixLists = /^(Ignorable|MustUnderstand|Requires|[\w-]+-prefix(es)?|PrefixList)$/;

/** The prefixes that an element or a text uses, or may use. */
function* prefixesIn(node: XdmNode): Generator<string> {
  const values = isTextPiece(node) ? [stringValue(node)] : [];
  if (node.nodeType === ELEMENT) {
    yield prefixOf(node);
    // A schema names its own types without a prefix.
    if (node.namespaceURI === schemaNamespace) yield '';
    for (const attribute of attributeList(node as ElementNode)) {
      if (attribute.namespaceURI === xmlnsNamespace) continue;
      if (attribute.prefix) yield attribute.prefix;
      if (prefixLists.test(attribute.localName)) yield* attribute.value.split(/\s+/).filter(Boolean);
      values.push(attribute.value);
    }
  }
  for (const value of values) {
    if (!value.includes(':')) continue;
    for (const [, name, colon] of value.matchAll(/([\p{L}_][\p{L}\p{M}\p{N}_.\u00b7-]*)(:?)/gu))
      if (colon) yield name;
  }
}

function dropAll(targets: XdmNode[], plan: Plan): void {
  const unused = new Set<AttributeNode>();
  for (const root of outermost(new Set(targets.map((target) => plan.current(target))))) {
    const scopes = new Map<XdmNode | null, ReadonlyMap<string, AttributeNode>>();
    for (let node: XdmNode | null = root; node !== null; node = nextDescendant(node, root)) {
      let scope = scopes.get(node.parentNode);
      for (const attribute of node.nodeType === ELEMENT ? attributeList(node as ElementNode) : []) {
        const prefix = declaredPrefix(attribute);
        if (prefix === undefined) continue;
        if (scope === scopes.get(node.parentNode)) scope = new Map(scope);
        (scope as Map<string, AttributeNode>).set(prefix, attribute);
        unused.add(attribute);
      }
      if (scope === undefined) continue;
      if (node.firstChild !== null) scopes.set(node, scope);
      for (const prefix of prefixesIn(node)) unused.delete(scope.get(prefix)!);
    }
  }
  for (const element of new Set(Array.from(unused, ({ ownerElement }) => ownerElement!))) {
    const kept = attributeList(element).filter((attribute) => !unused.has(attribute));
    setAttributes(plan.journal, element, kept);
  }
}
