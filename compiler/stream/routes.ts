// Downward paths from the document, as far as they tell which elements a window must hold whole.
import type { RecordPath } from '../../runtime/stream/part.ts';
import type { Namespaces, Of } from '../core/tree.ts';

/** It may match more nodes than its expression selects. */
export interface Route {
  readonly steps: RecordPath;
  /** It also leads to all that is below the end of its steps. */
  readonly goesBelow?: boolean;
}

export const documentRoute: Route = { steps: [] };

/** Where a downward step leads. Nodes other than elements are always whole, and so need no route. */
export function routesAfter(routes: readonly Route[], { axis, test }: Of<'step'>): Route[] {
  if (axis === 'attribute' || (test.nodeKind && !/^(element|document)$/.test(test.nodeKind))) return [];
  if (axis === 'self') return [...routes];
  if (axis === 'descendant-or-self' && test.local === undefined)
    return routes.map(({ steps }) => ({ steps, goesBelow: true }));
  const below = routes.map(({ steps, goesBelow }) => ({
    steps: [
      ...steps,
      { isDeep: goesBelow || axis !== 'child' || undefined, namespace: test.namespace, local: test.local },
    ],
  }));
  return axis === 'descendant-or-self'
    ? [...routes.filter(({ steps }) => steps.length > 0), ...below]
    : below;
}

/** Whether it leads to the document or its element, and to nothing else. */
export function leadsToOne({ steps, goesBelow }: Route): boolean {
  return !goesBelow && steps.length < 2 && !steps[0]?.isDeep;
}

/** Whether holding its nodes whole is holding the whole input. */
export function takesAll({ steps }: Route): boolean {
  return steps.length === 0 || (steps.length === 1 && (!steps[0].isDeep || steps[0].local === undefined));
}

export function describePath(steps: RecordPath, prefixes: Namespaces | undefined): string {
  const prefixOf = (namespace: string): string => {
    const [prefix] = [...(prefixes ?? [])].find(([, uri]) => uri === namespace) ?? [];
    return prefix === undefined ? namespace && `Q{${namespace}}` : prefix && `${prefix}:`;
  };
  return steps
    .map(({ isDeep, namespace, local }) => {
      const start = namespace === undefined ? (local === undefined ? '' : '*:') : prefixOf(namespace);
      return `${isDeep ? '//' : '/'}${start}${local ?? '*'}`;
    })
    .join('');
}
