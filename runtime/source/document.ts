import {
  type AttributeNode,
  type CharacterNode,
  DOCUMENT,
  type ElementNode,
  FRAGMENT,
  type InstructionNode,
  type NodeFactory,
  type ParentNode,
} from '../base/dom.ts';
import { NO_RECORD } from './node.ts';
import { SourceParent } from './parent.ts';
import type { SourceTree } from './tree.ts';

/** A document node. Like a DOM `Document` it makes nodes; unlike one it holds any children. */
export class SourceDocument extends SourceParent implements NodeFactory {
  /** As a fragment, the runtime counts the text among its children. */
  private readonly isFragment: boolean;

  constructor(tree: SourceTree, record: number, isFragment: boolean) {
    super(tree, record);
    this.parent = this.previous = this.next = null;
    this.isFragment = isFragment;
  }

  get nodeType(): number {
    return this.isFragment ? FRAGMENT : DOCUMENT;
  }

  copyInto(tree: SourceTree): SourceDocument {
    if (this.record === NO_RECORD) return new SourceDocument(tree, NO_RECORD, this.isFragment);
    const copy = tree.nodeAt<SourceDocument>(0);
    copy.isChanged = this.isChanged;
    return copy;
  }

  get implementation(): NodeFactory['implementation'] {
    return this.tree.factory.implementation;
  }

  createElementNS(namespace: string | null, qualifiedName: string): ElementNode {
    return this.tree.factory.createElementNS(namespace, qualifiedName);
  }

  createAttributeNS(namespace: string | null, qualifiedName: string): AttributeNode {
    return this.tree.factory.createAttributeNS(namespace, qualifiedName);
  }

  createTextNode(data: string): CharacterNode {
    return this.tree.factory.createTextNode(data);
  }

  createComment(data: string): CharacterNode {
    return this.tree.factory.createComment(data);
  }

  createProcessingInstruction(target: string, data: string): InstructionNode {
    return this.tree.factory.createProcessingInstruction(target, data);
  }

  createDocumentFragment(): ParentNode {
    return this.tree.factory.createDocumentFragment();
  }
}
