import type { XdmNode } from '../base/dom.ts';
import type { PendingUpdate } from '../update/pending-updates.ts';
import { parentOf } from '../xdm/accessors.ts';

/** A node and its ancestors, each with the number of steps up to it. */
export function lineageOf(node: XdmNode): Map<XdmNode, number> {
  const lineage = new Map<XdmNode, number>();
  for (let step: XdmNode | null = node; step !== null; step = parentOf(step)) lineage.set(step, lineage.size);
  return lineage;
}

/**
 * The likeliest cause of an invalid node: the first of the updates whose targets are the fewest steps from it. The
 * updates must have been undone, since a deleted target is in no tree.
 */
export function nearestUpdate(
  updates: readonly PendingUpdate[],
  lineage: ReadonlyMap<XdmNode, number>,
): PendingUpdate | undefined {
  const distances = new Map(lineage);
  let nearest = updates.at(0);
  let least = Infinity;
  for (const update of updates) {
    const way: XdmNode[] = [];
    let node: XdmNode | null = update.target;
    for (; node !== null && !distances.has(node); node = parentOf(node)) way.push(node);
    let distance = node === null ? Infinity : distances.get(node)!;
    for (const step of way.reverse()) distances.set(step, ++distance);
    if (distance < least && update.primitive.kind !== 'put') [nearest, least] = [update, distance];
  }
  return nearest;
}
