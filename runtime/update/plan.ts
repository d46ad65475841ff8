import type { AttributeNode, ElementNode, TreeKind, XdmNode } from '../base/dom.ts';
import { fail, locate, type Position, XQueryError } from '../base/error.ts';
import { keepShape } from '../base/keep-shape.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type { ConstructionMode } from '../nodes/output.ts';
import { describeItem } from '../xdm/atomize.ts';
import type { QName } from '../xdm/qname.ts';
import type { AttributeEdit } from './attributes.ts';
import type { NewBindings } from './bindings.ts';
import { Journal } from './journal.ts';
import type { PendingUpdates } from './pending-updates.ts';

export interface UpdateMode extends ConstructionMode {
  /**
   * upd:revalidate, for the roots of the trees that were marked. It runs after all changes and before any put.
   * If it throws everything is undone, including what it did through the journal.
   */
  revalidate?(roots: readonly XdmNode[], journal: Journal, context: DynamicContext): void;
}

/** Does all the work of one stage. */
export type Action<Job> = (jobs: Job[], plan: Plan) => void;

/** What a pending update list comes to: its net effect on each node, and the work for each stage. */
export class Plan {
  readonly updates: PendingUpdates;
  readonly context: DynamicContext;
  readonly mode: UpdateMode | undefined;
  readonly journal: Journal;
  readonly names = new Map<XdmNode, QName>();
  readonly values = new Map<XdmNode, string>();
  readonly replacements = new Map<XdmNode, XdmNode[]>();
  readonly attributeEdits = new Map<ElementNode, AttributeEdit>();
  deletedAttributes: Set<AttributeNode> | undefined = undefined;
  bindings: Map<ElementNode, NewBindings> | undefined = undefined;
  /** That of the targets that are not in a DOM. */
  treeKind: TreeKind | undefined = undefined;
  putUris: Set<string> | undefined = undefined;
  /** The objects that have taken the place of others, for a new name or for content that needs a fragment. */
  readonly renamed = new Map<XdmNode, XdmNode>();
  readonly stages: ({ action: Action<never>; jobs: unknown[] } | undefined)[] = [];

  constructor(
    updates: PendingUpdates,
    context: DynamicContext,
    mode: UpdateMode | undefined,
    isPrivate: boolean,
  ) {
    this.journal = new Journal(isPrivate);
    this.updates = updates;
    this.context = context;
    this.mode = mode;
    keepShape(Plan);
  }

  /** A stage always has the same action. Work may add work to a later stage. */
  schedule<Job>(stage: number, action: Action<Job>, job: Job): void {
    (this.stages[stage] ??= { action, jobs: [] }).jobs.push(job);
  }

  run(stage: number): void {
    const work = this.stages[stage];
    work?.action(work.jobs as never[], this);
    this.stages[stage] = undefined;
  }

  /** All the stages but the last. */
  changeNodes(): void {
    for (let stage = 0; stage < PUT; stage++) this.run(stage);
  }

  /** The object that a node is now. */
  current<Node extends XdmNode>(node: Node): Node {
    return (this.renamed.get(node) as Node | undefined) ?? node;
  }
}

/** upd:compatibilityCheck happens here. */
export function planUpdates(
  updates: PendingUpdates,
  context: DynamicContext,
  mode: UpdateMode | undefined,
  isPrivate: boolean,
): Plan {
  const plan = new Plan(updates, context, mode, isPrivate);
  for (const { primitive, target, operand, at } of updates.list) {
    plan.treeKind ??= target.treeKind;
    try {
      primitive.plan(plan, target, operand, at);
    } catch (error) {
      throw locate(error, at);
    }
  }
  return plan;
}

/** Records the one change of a kind that a node may get in a snapshot. */
export function claim<Value>(
  changes: Map<XdmNode, Value>,
  target: XdmNode,
  value: Value,
  code: string,
): void {
  const count = changes.size;
  if (changes.set(target, value).size === count) {
    fail(code, `Two updates of the same kind are aimed at ${describeItem(target)}.`);
  }
}

export function failAt(at: Position | undefined, code: string, description: string): never {
  throw locate(new XQueryError(code, description), at);
}

// The order of application. It has the same effect as that of Update 3.0, 8.2.3. Every insertion goes before a
// node that was found before any change, and nothing is removed until all are in; renames come late because
// in a DOM they make new objects.

export const DECLARE_NAMESPACES = 0;
/** `as first` and `after`: these go before whatever else is inserted at the same place. */
export const INSERT_LEADING = 1;
/** `before` and `into`. */
export const INSERT = 2;
/** `as last`, and the content of `replace node`. */
export const INSERT_TRAILING = 3;
export const REMOVE = 4;
export const REPLACE_VALUES = 5;
export const FILL_DOCUMENTS = 6;
export const MERGE_TEXT = 7;
export const RENAME = 8;
export const SET_ATTRIBUTES = 9;
export const BIND_NAMESPACES = 10;
export const FIT_CONTENT = 11;
export const MOVE_NAMESPACES = 12;
export const DROP_NAMESPACES = 13;
export const REPLACE_DOCTYPES = 14;
/** After revalidation. */
export const PUT = 15;
