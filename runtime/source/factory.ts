import type { InstructionNode, NodeFactory } from '../base/dom.ts';
import { utf8 } from '../encodings/unicode.ts';
import { SourceIndex } from '../xml/scan/source-index.ts';
import { newAttribute } from './attribute.ts';
import { SourceRemark } from './comment-or-instruction.ts';
import { SourceDocument } from './document.ts';
import { SourceElement } from './element.ts';
import { NO_RECORD } from './node.ts';
import { SourceText } from './text.ts';
import { SourceTree } from './tree.ts';

let sharedFactory: NodeFactory | undefined;

function createFactory(): NodeFactory {
  const factory: NodeFactory = {
    implementation: { createDocument: () => new SourceDocument(tree, NO_RECORD, false) },
    createDocumentFragment: () => new SourceDocument(tree, NO_RECORD, true),
    createElementNS(namespace, name) {
      const colon = name.indexOf(':');
      return colon < 0
        ? new SourceElement(tree, NO_RECORD, namespace || null, null, name)
        : new SourceElement(tree, NO_RECORD, namespace, name.slice(0, colon), name.slice(colon + 1));
    },
    createAttributeNS: (namespace, name) => newAttribute(tree, namespace, name, ''),
    createTextNode: (data) => new SourceText(tree, 0, 0, data),
    createComment: (data) => new SourceRemark(tree, NO_RECORD, undefined, data),
    createProcessingInstruction: (target, data) =>
      new SourceRemark(tree, NO_RECORD, target, data) as InstructionNode,
  };
  const tree: SourceTree = new SourceTree(new SourceIndex('', utf8, undefined), NO_RECORD, factory);
  tree.isEdited = true;
  return factory;
}

/** Makes nodes without source, of the same classes as those with. It checks no names, and keeps no state. */
export function sourceFactory(): NodeFactory {
  return (sharedFactory ??= createFactory());
}
