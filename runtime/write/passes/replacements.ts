// A new node takes the spelling of the removed one that it stands for, so that only what differs is written anew.
import { xmlnsNamespace } from '../../base/dom.ts';
import { withItem } from '../../base/short-lists.ts';
import { childElement } from '../../nodes/axes.ts';
import { SourceElement } from '../../source/element.ts';
import { SourceCommentOrInstruction, SourceText } from '../../source/leaves.ts';
import { NO_RECORD, type SourceNode } from '../../source/node.ts';
import { formerChildAfter } from '../../source/parent.ts';
import { marginAfter } from '../../source/spelling.ts';
import { attributesOf } from '../../xdm/accessors.ts';
import type { SourceAttribute } from '../../source/attribute.ts';
import { END, START } from '../../xml/scan/records.ts';
import { formerBetween } from '../neighbours.ts';
import type { Change, Model, Step } from '../plan.ts';
import type { Splicer } from '../splicer.ts';

const fewFields = 16;

/** Gives the one of some nodes that another is a copy of. */
export function originFinder(nodes: readonly SourceNode[]): (copy: SourceNode) => SourceNode | undefined {
  const textOf = ({ index }: SourceNode): object => index.inStream?.stream ?? index;
  const keyOf = (node: SourceNode): number => {
    const { records = 0, offsets = 0 } = node.index.inStream ?? {};
    return node instanceof SourceText ? -(node.end + offsets) - 2 : (node as SourceElement).tag + records;
  };
  const byText = new Map<object, Map<number, SourceNode>>();
  for (const node of nodes) {
    if (!byText.has(textOf(node))) byText.set(textOf(node), new Map());
    byText.get(textOf(node))!.set(keyOf(node), node);
  }
  return (copy) => byText.get(textOf(copy))?.get(keyOf(copy));
}

function isNewMarkup(node: SourceNode): boolean {
  return !(node instanceof SourceText) && (node as SourceElement).tag === NO_RECORD;
}

function hasNewMarkup({ node }: Step): boolean {
  return isNewMarkup(node);
}

function childrenOf(node: SourceNode): SourceNode[] {
  const children: SourceNode[] = [];
  for (let child = node.firstChild; child !== null; child = child.nextSibling) children.push(child);
  return children;
}

function modelsIn(nodes: readonly SourceNode[], start: number, end: number): Model[] {
  let models: Model[] = [];
  for (let at = start; at < end; at++)
    if (!(nodes[at] instanceof SourceText))
      models = withItem(models, { node: nodes[at], margin: at > 0 ? marginAfter(nodes[at - 1]) : '' });
  return models;
}

function attributeKeys(element: SourceElement): string[] {
  return (attributesOf(element) as SourceAttribute[]).map(
    ({ localName, given, index, tag, slot }) =>
      `${localName}=${given ?? index.expandAttribute(tag, slot).text}`,
  );
}

/** The shape and text of how an element's content begins. It has no names, so that it outlasts a renaming. */
function contentKey(root: SourceNode): string {
  let key = '';
  for (let node = root.firstChild, count = 0; node !== null && count < 12; count++) {
    if (node instanceof SourceText)
      key += (node.given ?? node.index.expandText(node.start, node.end).text).trim().slice(0, 40);
    else key += '<';
    let next = node.firstChild;
    for (; next === null && node !== root; node = node!.parentNode) next = node!.nextSibling;
    node = next;
  }
  return key;
}

/** What nodes are compared by. */
interface Traits {
  readonly name: string;
  readonly attributes: readonly string[];
  readonly content: string;
}

type Key = (traits: Traits) => string;

const same: Key = ({ name, attributes, content }) => `${name} ${attributes.toSorted()}>${content}`;
const renamed: Key = ({ attributes, content }) =>
  (attributes[0] || content) && `${attributes.toSorted()}>${content}`;
const sameTag: Key = ({ name, attributes }) => `${name} ${attributes.toSorted()}`;
const sameStart: Key = ({ name, attributes }) => `${name} ${attributes[0]}`;
const sameName: Key = ({ name }) => name;
const alike: Key = ({ attributes }) => `@${attributes[0]?.split('=', 1)[0] ?? ''}`;

/** Pairs nodes by one likeness after another, each in one sweep, and in order among equals. */
class Matcher {
  readonly found = new Map<SourceNode, Model>();
  /** The nodes, old and new, that are paired or out of the question. */
  readonly settled = new Set<SourceNode | undefined>();
  private readonly traits = new Map<SourceNode, Traits>();

  pair(news: readonly SourceNode[], olds: readonly Model[], key: Key): void {
    news = news.filter((node) => !this.settled.has(node));
    if (news.length === 0) return;
    const queues = new Map<string, Model[]>();
    for (const old of olds.toReversed()) {
      const text = this.settled.has(old.node) ? '' : this.keyOf(old.node, key);
      if (text !== '' && !queues.get(text)?.push(old)) queues.set(text, [old]);
    }
    for (const node of queues.size === 0 ? [] : news) {
      const model = queues.get(this.keyOf(node, key))?.pop();
      if (!model) continue;
      this.found.set(node, model);
      this.settled.add(node).add(model.node);
    }
  }

  private keyOf(node: SourceNode, key: Key): string {
    if (node instanceof SourceCommentOrInstruction)
      return key === same && !(node.isEdited() && node.tag !== NO_RECORD)
        ? `<${node.target ?? ''} ${node.data}`
        : '';
    const element = node as SourceElement;
    let traits = this.traits.get(node);
    if (traits === undefined) {
      traits = { name: element.localName, attributes: attributeKeys(element), content: contentKey(node) };
      this.traits.set(node, traits);
    }
    return key(traits);
  }
}

export function match(nodes: readonly SourceNode[], olds: readonly Model[]): Map<SourceNode, Model> {
  const news = nodes.filter(isNewMarkup);
  const matcher = new Matcher();
  const { settled } = matcher;
  const originOf = originFinder(olds.map(({ node }) => node));
  for (const node of nodes) settled.add(originOf(node));
  // An element that is wrapped is no model for its wrapper.
  for (const node of news)
    for (let child = node.firstChild; child !== null; child = child.nextSibling) settled.add(originOf(child));
  matcher.pair(news, olds, same);

  // What has been rebuilt one level further in, or further out.
  const isOpen = (node: SourceNode): boolean => node instanceof SourceElement && !settled.has(node);
  const unpaired = news.filter(isOpen);
  const left = olds.filter(({ node }) => isOpen(node));
  if (unpaired.length === 0 || left.length === 0) return matcher.found;
  matcher.pair(unpaired.flatMap(childrenOf).filter(isNewMarkup), left, same);
  const inner = left.flatMap(({ node }) => {
    const children = formerBetween(node as SourceElement, null, null);
    return modelsIn(children, 0, children.length);
  });
  matcher.pair(news, inner, same);
  for (const [node, model] of matcher.found)
    settled.add(node.parentNode!).add(model.node.parent ?? undefined);

  for (const key of [renamed, sameTag, sameStart, sameName, alike]) matcher.pair(unpaired, left, key);
  return matcher.found;
}

function firstName(element: SourceElement): string | undefined {
  return element.attributes.find(({ namespaceURI }) => namespaceURI !== xmlnsNamespace)?.localName;
}

/** The commonest replacement, of one element by one that holds none, needs no search. */
function matchOne(node: SourceElement, old: Model): Model | undefined {
  const element = old.node as SourceElement;
  return node.localName === element.localName || firstName(node) === firstName(element) ? old : undefined;
}

/** Whether a few elements of different names have been rebuilt in their order, as the fields of a record are. */
function areRebuilt(steps: readonly Step[], olds: readonly Model[]): boolean {
  const names = olds.map(({ node }) => (node as SourceElement).localName);
  const isRebuilt = ({ node }: Step, at: number): boolean =>
    node instanceof SourceElement &&
    node.tag === NO_RECORD &&
    names.indexOf(node.localName) === at &&
    names.lastIndexOf(node.localName) === at &&
    // It could be a wrapper.
    childElement(node)?.localName !== node.localName;
  return steps.length === olds.length && steps.every(isRebuilt);
}

function holdsNoMarkup(node: SourceNode): boolean {
  if (!(node instanceof SourceElement)) return false;
  const child = formerChildAfter(node, null);
  return child === null || (child instanceof SourceText && formerChildAfter(node, child) === null);
}

// V8 allocates a closure that is assigned straight to a property as long-lived, and the tree would live with it.
function copierOf({ index, tag }: SourceCommentOrInstruction, out: Splicer): () => void {
  return () => out.copy(index, index.records[tag + START], index.records[tag + END]);
}

function assign(step: Step, model: Model | undefined, out: Splicer): void {
  step.model = model;
  if (model?.node instanceof SourceCommentOrInstruction) step.write = copierOf(model.node, out);
}

export function findModels(
  { former, start, end, steps }: Pick<Change, 'former' | 'start' | 'end' | 'steps'>,
  out: Splicer,
): void {
  if (start === end || !steps.some(hasNewMarkup)) return;
  const olds = modelsIn(former, start, end);
  if (olds.length === 0) return;
  const first = steps[0];
  if (steps.length === 1 && olds.length === 1 && holdsNoMarkup(first.node) && holdsNoMarkup(olds[0].node))
    return assign(first, matchOne(first.node as SourceElement, olds[0]), out);
  const markup = olds.length <= fewFields ? steps.filter(({ node }) => !(node instanceof SourceText)) : [];
  if (areRebuilt(markup, olds)) return markup.forEach((step, at) => assign(step, olds[at], out));
  const found = match(
    steps.map(({ node }) => node),
    olds,
  );
  for (const step of steps) {
    assign(step, found.get(step.node) ?? step.model, out);
    for (let child = step.model ? null : step.node.firstChild; child !== null; child = child.nextSibling) {
      if (found.has(child)) (step.within ??= new Map()).set(child, { model: found.get(child) });
      if (!isNewMarkup(step.node)) break;
    }
  }
}
