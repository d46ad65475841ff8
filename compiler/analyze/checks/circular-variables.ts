import { childrenOf } from '../../core/children.ts';
import { isFunction, type Declared } from '../../core/reachability.ts';
import type { Expression, Global } from '../../core/tree.ts';
import type { StaticContext } from '../context/static-context.ts';

/** The functions and variables that a tree names outside every condition, loop and function item. */
function certainReferences(node: Expression, found: Declared[]): Declared[] {
  if (node.kind === 'global') found.push(node.global);
  if (node.kind === 'userCall') found.push(node.callee);
  if (node.kind === 'function') return found;
  const children = childrenOf(node);
  const isConditional = ['if', 'logical', 'for', 'try'].includes(node.kind);
  for (const child of isConditional ? children.slice(0, 1) : children) certainReferences(child, found);
  return found;
}

/** A variable whose value is certain to need itself is an error, even if nothing uses it (XQuery 4.16). */
export function reportCircularVariables(globals: readonly Global[], context: StaticContext): void {
  const finished = new Set<Declared>();
  const open = new Set<Declared>();
  const search = (declared: Declared): void => {
    if (open.has(declared)) {
      const path = [...open];
      const variable = path.slice(path.indexOf(declared)).find((each) => !isFunction(each));
      if (!variable) return;
      const description = `the value of $${variable.name.toString()} depends on itself`;
      const span = { start: variable.at, end: variable.at + 'declare'.length };
      return context.report('XQDY0054', description, span);
    }
    const tree = isFunction(declared) ? declared.body : declared.value;
    if (tree === null || finished.has(declared)) return;
    open.add(declared);
    certainReferences(tree, []).forEach(search);
    open.delete(declared);
    finished.add(declared);
  };
  globals.forEach(search);
}
