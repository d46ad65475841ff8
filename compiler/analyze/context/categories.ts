import { functionNamespace } from '../../../runtime/base/standard-uris.ts';
import type { Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import type { Names } from './names.ts';
import type { Hint } from '../../diagnostics/static-error.ts';

/** An expression as written, with what it was lowered to. */
export type Branch = readonly [ast.Expression, Expression];

/** Update 1.0, 2.1: by its form alone, it gives the empty sequence or an error. */
function isVacuous(node: ast.Expression, names: Names): boolean {
  const all = (nodes: readonly ast.Expression[]): boolean => nodes.every((each) => isVacuous(each, names));
  switch (node.kind) {
    case 'functionCall': {
      const { namespace, local } = names.functionName(node.name);
      const partial = node.arguments.some(({ kind }) => kind === 'argumentPlaceholder');
      return namespace === functionNamespace && local === 'error' && !partial;
    }
    case 'arrow':
      return all([node.call]);
    case 'simpleMap':
      return all(node.operands.slice(-1));
    case 'parenthesized':
      return all([node.expression]);
    case 'sequence':
      return all(node.items);
    case 'flwor':
      return all([node.result]);
    case 'if':
      return all([...node.branches.map(({ result }) => result), node.otherwise]);
    case 'switch':
      return all([...node.cases.map(({ result }) => result), node.otherwise]);
    case 'typeswitch':
      return all([...node.cases, node.otherwise].map(({ result }) => result));
    case 'tryCatch':
      return all([node.body, ...node.catches.map(({ body }) => body)]);
    case 'extension':
      return node.body !== null && all([node.body]);
    default:
      return false;
  }
}

function isSimple([node, lowered]: Branch, names: Names): boolean {
  const { module } = names;
  return (
    !module.options.mixedUpdates &&
    !lowered.facts.updating &&
    !isVacuous(node, names) &&
    !module.isDamaged(node)
  );
}

/** Where one operand of a comma or one branch of a choice updates, no other gives a value. */
export function checkBranches(branches: readonly Branch[], names: Names): void {
  if (!branches.some(([, lowered]) => lowered.facts.updating)) return;
  const simple = branches.find((branch) => isSimple(branch, names));
  if (!simple) return;
  const hint = 'Write () where nothing is to change, or allow values beside updates with --mixed-updates.';
  names.report(
    'XUST0001',
    'an expression that returns a value stands beside an updating one',
    simple[0],
    hint,
  );
}

export function checkUpdating(branch: Branch, role: string, names: Names): void {
  if (!isSimple(branch, names)) return;
  const hint = 'Use insert, delete, replace or rename here, or () for no change.';
  names.report('XUST0002', `${role} is not an updating expression`, branch[0], hint);
}

export function checkSimple([node, lowered]: Branch, role: string, names: Names, hint?: Hint): void {
  if (lowered.facts.updating)
    names.report('XUST0001', `${role} cannot be an updating expression`, node, hint);
}
