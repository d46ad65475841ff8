import type { XQueryError } from '../../../runtime/base/error.ts';
import { familiesHaveEquality } from '../../../runtime/xdm/compare.ts';
import { sequenceTypeToString } from '../../../runtime/xdm/type-names.ts';
import { kindSet, nodesOfKind } from '../../core/kinds.ts';
import { treesOf, type CoreModule } from '../../core/module.ts';
import type { Expression } from '../../core/tree.ts';
import { staticError } from '../../diagnostics/static-error.ts';
import * as t from '../../types/static-type.ts';
import { recordMisfit } from '../context/records.ts';

const notInArithmetic = ['string', 'boolean', 'anyURI', 'QName'];

function present({ facts: { type } }: Expression): boolean {
  return !t.mayBeEmpty(type) && !t.hasNoItems(type);
}

function typeName({ facts }: Expression): string {
  return sequenceTypeToString(facts.type);
}

/** The code and description of the type error that evaluating an expression is certain to raise. */
function certainError(node: Expression): [code: string, description: string] | undefined {
  switch (node.kind) {
    case 'check': {
      const { operand, required, code, role } = node;
      const misfit =
        code === 'XPTY0004' && present(operand) && recordMisfit(operand, required.item, role, false);
      if (misfit) return [code, misfit];
      const isMissing = operand.facts.type.occurrence === '0' && !t.mayBeEmpty(required);
      const isWrong =
        present(operand) && (required.occurrence === '0' || !t.itemsMayBe(operand.facts.type, required.item));
      const isTooMany =
        !t.mayBeMany(required) && operand.kind === 'sequence' && operand.items.filter(present).length > 1;
      if (code.slice(2, 4) !== 'TY' || !(isMissing || isWrong || isTooMany)) return undefined;
      if (isTooMany) return [code, `expected at most one item for ${role}, but found several`];
      const expected = required.item === t.anyItem && isMissing ? 'an item' : sequenceTypeToString(required);
      return [code, `expected ${expected} for ${role}, but found ${typeName(operand)}`];
    }
    case 'convert': {
      const { operand, item, role } = node;
      const { type } = operand.facts;
      const family = t.familyOfType(type);
      const mayPromote =
        item.kind !== 'atomic' ||
        (t.itemsAre(type, t.numeric) ? /^(double|float)$/ : /^string$/).test(item.type.family);
      const isWrong =
        present(operand) && family && family !== 'untypedAtomic' && !mayPromote && !t.itemsMayBe(type, item);
      const expected = sequenceTypeToString({ item, occurrence: '1' });
      return isWrong
        ? ['XPTY0004', `expected ${expected} for ${role}, but found ${typeName(operand)}`]
        : undefined;
    }
    case 'arithmetic':
    case 'compare': {
      const { left, right, operator } = node;
      const [a, b] = [t.familyOfType(left.facts.type), t.familyOfType(right.facts.type)];
      if (!present(left) || !present(right) || !a || !b) return undefined;
      const isWrong =
        node.kind === 'arithmetic'
          ? notInArithmetic.includes(a) || notInArithmetic.includes(b)
          : a !== 'untypedAtomic' && b !== 'untypedAtomic' && !familiesHaveEquality(a, b);
      const what = node.kind === 'arithmetic' ? operator : 'a comparison';
      return isWrong
        ? ['XPTY0004', `${what} is not defined for ${typeName(left)} and ${typeName(right)}`]
        : undefined;
    }
    default:
      return undefined;
  }
}

/** Whether an operand may go unevaluated, or have its error caught. */
function isGuarded(parent: Expression, index: number): boolean {
  switch (parent.kind) {
    case 'if':
    case 'logical':
      return index > 0;
    case 'try':
    case 'function':
      return true;
    default:
      return false;
  }
}

export interface CertainError {
  readonly code: string;
  readonly description: string;
  readonly node: Expression;
  readonly start: number;
  /** A condition or a `try` guards it, and so it is only a warning. */
  readonly isGuarded: boolean;
}

/** Typing is optimistic (XQuery 2.3.1): only an expression that cannot succeed is found. */
export function findTypeErrors(module: Omit<CoreModule, 'usage'>): CertainError[] {
  const { functions, globals, body } = module;
  const hasTry = treesOf(module).some((tree) => nodesOfKind(tree, 'try').length > 0);
  const errors: CertainError[] = [];
  const suspects = kindSet(['check', 'convert', 'arithmetic', 'compare', 'call']);
  const search = (node: Expression, guarded: boolean): void => {
    const { kinds, ownKinds, operands } = node.facts;
    if ((kinds & suspects) === 0) return;
    for (let i = 0; i < operands.length; i++) search(operands[i], guarded || isGuarded(node, i));
    if ((ownKinds & suspects) === 0) return;
    const misfit = node.kind === 'call' ? node.misfit : undefined;
    const found = misfit ? ([misfit.code, misfit.description] as const) : certainError(node);
    if (!found) return;
    const [code, description] = found;
    errors.push({
      code,
      description,
      node,
      start: (misfit ?? node).at,
      isGuarded: guarded || misfit?.certain === false,
    });
  };
  for (const declared of functions) search(declared.body!, hasTry);
  for (const { value } of globals) search(value!, true);
  if (body) search(body, false);
  return errors;
}

/** Throws the first type error that nothing guards, or else returns the warnings. */
export function reportTypeErrors(module: CoreModule): XQueryError[] {
  return findTypeErrors(module).map(({ code, description, start, isGuarded }) => {
    const error = staticError(code, description, module.source, { start });
    if (!isGuarded) throw error;
    return error;
  });
}
