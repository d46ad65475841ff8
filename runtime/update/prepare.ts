import { ATTRIBUTE, type XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type { SerializationParameters } from '../context/options.ts';
import type { XmlNode } from '../context/public-values.ts';
import { withPrefix } from '../nodes/create.ts';
import { compareOrder } from '../nodes/order.ts';
import { isTextPiece, parentOf, stringValue } from '../xdm/accessors.ts';
import { describeItem } from '../xdm/atomize.ts';
import type { QName } from '../xdm/qname.ts';
import { applyUpdates } from './apply.ts';
import { refuseUndo, staleUpdates } from './journal.ts';
import type { PendingUpdates } from './pending-updates.ts';
import { failAt, type UpdateMode } from './plan.ts';
import { watchChanges } from './watch-changes.ts';

/** A pending update, under the name that the XQuery Update Facility gives its primitive, or after its function. */
export type Update = { readonly target: XmlNode } & (
  | { readonly kind: 'delete' }
  | {
      readonly kind:
        | 'insertBefore'
        | 'insertAfter'
        | 'insertInto'
        | 'insertIntoAsFirst'
        | 'insertIntoAsLast'
        | 'insertAttributes'
        | 'replaceNode';
      /** The very nodes that will be in the document. */
      readonly content: readonly XmlNode[];
    }
  | { readonly kind: 'replaceValue' | 'replaceElementContent'; readonly value: string }
  /** `name` is the qualified name. */
  | { readonly kind: 'rename'; readonly name: string; readonly namespace: string | null }
  | { readonly kind: 'put'; readonly uri: string }
  | { readonly kind: 'moveNamespace'; readonly from: string; readonly to: string }
  | { readonly kind: 'declareNamespace'; readonly prefix: string; readonly uri: string }
  | { readonly kind: 'dropUnusedNamespaces' }
  | { readonly kind: 'replaceDoctype'; readonly text: string | null }
);

export function listUpdates(updates: PendingUpdates): Update[] {
  return updates.list.map(({ primitive: { kind }, target: node, operand }): Update => {
    const target = node as XdmNode & XmlNode;
    switch (kind) {
      case 'delete':
        return { kind, target };
      case 'replaceValue':
      case 'replaceElementContent':
        return { kind, target, value: operand as string };
      case 'rename': {
        const namespace = (operand as QName).namespace || null;
        return {
          kind,
          target,
          name: withPrefix(target.nodeType === ATTRIBUTE ? namespace : null, String(operand)),
          namespace,
        };
      }
      case 'put':
        return { kind, target, uri: (operand as Destination).uri };
      default:
        return {
          kind,
          target,
          ...(Array.isArray(operand) ? { content: operand.slice() } : operand!),
        } as Update;
    }
  });
}

interface Place {
  readonly parent: XdmNode | null;
  readonly previous: XdmNode | null;
  readonly next: XdmNode | null;
  readonly text: string | undefined;
}

/** The value of a text node, unless it needs an entity that was not read. */
function textOf(node: XdmNode): string | undefined {
  try {
    return isTextPiece(node) ? stringValue(node) : undefined;
  } catch {
    return undefined;
  }
}

/** An update of it would then take along the text that has come to it. */
function isJoined(node: XdmNode, { previous, next, text }: Place): boolean {
  return text !== textOf(node) && (node.previousSibling !== previous || node.nextSibling !== next);
}

/** New neighbours do not make a move, but an old one that is now on the other side does. */
function hasMoved(node: XdmNode, { parent, previous, next }: Place): boolean {
  if (parentOf(node) !== parent) return true;
  if (node.previousSibling === previous || node.nextSibling === next) return false;
  return (
    (previous?.parentNode === parent && compareOrder(previous, node) > 0) ||
    (next?.parentNode === parent && compareOrder(node, next) > 0)
  );
}

/**
 * Keeps a list for later. The function that it returns applies it: once, and only while every target and its
 * ancestors are where they are now. An attempt that fails changes nothing, and does not count.
 */
export function deferUpdates(
  updates: PendingUpdates,
  context: DynamicContext,
  mode?: UpdateMode,
): () => { undo(): void } {
  const places = new Map<XdmNode, Place>();
  for (const { target } of updates.list) {
    for (let node: XdmNode | null = target; node !== null && !places.has(node); node = parentOf(node)) {
      places.set(node, {
        parent: parentOf(node),
        previous: node.previousSibling,
        next: node.nextSibling,
        text: textOf(node),
      });
    }
  }
  let isApplied = false;
  return () => {
    if (isApplied) fail(staleUpdates, 'These updates have been applied already. Prepare them again.');
    for (const [node, place] of places) {
      const change = hasMoved(node, place)
        ? 'moved or removed'
        : isJoined(node, place) && 'joined to other text';
      if (change) {
        fail(staleUpdates, `Since the updates were prepared, ${describeItem(node)} has been ${change}.`);
      }
    }
    for (const { operand, at } of updates.list) {
      if (Array.isArray(operand) && operand.some((node: XdmNode) => parentOf(node) !== null)) {
        failAt(
          at,
          staleUpdates,
          'Since the updates were prepared, their content has been inserted elsewhere.',
        );
      }
    }
    const { journal } = applyUpdates(updates, context, mode);
    isApplied = true;
    let isAsLeft = watchChanges(journal);
    return {
      undo() {
        if (!isAsLeft()) refuseUndo();
        journal.undo();
        isAsLeft = () => true;
      },
    };
  };
}

export interface Destination {
  readonly uri: string;
  readonly parameters: SerializationParameters | undefined;
}
