// An inverse is right only for the state that its change left. This notes that state, so that an undo can be refused
// before it would drop someone else's changes, or put a node where it is lost.
import {
  ATTRIBUTE,
  type DomNode,
  ELEMENT,
  type ElementNode,
  type Recorder,
  type XdmNode,
} from '../base/dom.ts';
import { isDomNode } from '../base/given-value.ts';
import { isTextPiece, parentOf } from '../xdm/accessors.ts';
import { attributeList } from './attributes.ts';
import { setAnnotation } from './types.ts';

type Reading = (node: XdmNode) => unknown;

const previousOf: Reading = (node) => node.previousSibling;
const nextOf: Reading = (node) => node.nextSibling;
const firstOf: Reading = (node) => node.firstChild;
const lastOf: Reading = (node) => node.lastChild;
const attributeCountOf: Reading = (node) => (node as ElementNode).attributes.length;
const valueOf: Reading = (node) => (node as DomNode).data ?? (node as DomNode).value;

class Watch {
  private readonly readings: [Reading, XdmNode, unknown][] = [];
  private readonly whole = new Set<XdmNode>();

  /** The roots that have been found in one look at the nodes. */
  private readonly roots = new Map<XdmNode, XdmNode>();

  private readonly rootOf: Reading = (start) => {
    const way = [start];
    for (let parent; !this.roots.has(way.at(-1)!) && (parent = parentOf(way.at(-1)!));) way.push(parent);
    const root = this.roots.get(way.at(-1)!) ?? way.at(-1)!;
    for (const node of way) this.roots.set(node, root);
    return root;
  };

  holds(): boolean {
    this.roots.clear();
    return this.readings.every(([read, node, value]) => read(node) === value);
  }

  add(read: Reading, node: XdmNode): void {
    this.readings.push([read, node, read(node)]);
  }

  /** The tree that it is in. Within that, the undo of a rename may give it other ancestors. */
  place(node: XdmNode): void {
    this.add(this.rootOf, node);
  }

  /** Its value, or its attributes with the values of those that are new. */
  ownContent(node: XdmNode, isNew: (attribute: XdmNode) => boolean): void {
    if (node.nodeType !== ELEMENT) return this.add(valueOf, node);
    this.add(attributeCountOf, node);
    for (const attribute of attributeList(node as ElementNode)) {
      this.add(parentOf, attribute);
      if (isNew(attribute)) this.add(valueOf, attribute);
    }
  }

  /** All that is in a new node, but for the inside of the children that `adopters` have taken over. */
  subtree(root: XdmNode, adopters: ReadonlySet<unknown>): void {
    for (const pending = [root]; pending.length > 0;) {
      const node = pending.pop()!;
      if (this.whole.has(node)) continue;
      this.whole.add(node);
      this.ownContent(node, () => !adopters.has(node));
      this.add(firstOf, node);
      for (let child = node.firstChild; child !== null; child = child.nextSibling) {
        this.add(nextOf, child);
        if (!adopters.has(node) || isTextPiece(child)) pending.push(child);
      }
    }
  }
}

/** Returns a test of whether a whole tree is still as it is now. */
export function watchTree(root: XdmNode): () => boolean {
  const watch = new Watch();
  watch.add(parentOf, root);
  watch.subtree(root, new Set());
  return () => watch.holds();
}

/** Returns a test of whether what a journal's changes touched is still as they left it. */
export function watchChanges(journal: Recorder): () => boolean {
  const watch = new Watch();
  const inserted: XdmNode[] = [];
  const adopters = new Set<unknown>();
  const oldAttributes = new Set<unknown>();
  journal.forEach((_inverse, _element, attributes) => {
    if (Array.isArray(attributes)) for (const attribute of attributes) oldAttributes.add(attribute);
  });
  journal.forEach((inverse, a, b, c) => {
    // A loaded document looks after its own.
    if (!isDomNode(a)) return;
    if (Array.isArray(b)) {
      watch.ownContent(a, (attribute) => !oldAttributes.has(attribute));
    } else if (!isDomNode(b)) {
      if (inverse !== setAnnotation) watch.ownContent(a, () => false);
      if (isTextPiece(a)) watch.add(parentOf, a);
    } else if (b.nodeType === ATTRIBUTE) {
      watch.ownContent(a, (attribute) => attribute === b);
    } else if (c !== undefined) {
      // It was removed from `b`, where it stood before `c`.
      watch.place(b);
      watch.add(c ? previousOf : lastOf, (c ?? b) as XdmNode);
    } else if (a.parentNode === b) {
      watch.place(a);
      watch.add(previousOf, a);
      watch.add(nextOf, a);
      inserted.push(a);
    } else {
      adopters.add(a);
    }
  });
  for (const node of inserted) watch.subtree(node, adopters);
  return () => watch.holds();
}
