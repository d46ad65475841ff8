import {
  type DerivationMethod,
  type ElementDeclaration,
  expandedName,
  type SchemaType,
} from './components.ts';

function methodOf(type: SchemaType): DerivationMethod {
  return type.variety === 'complex' ? type.method : 'restriction';
}

/** Type Derivation OK (XML Schema Part 1, 3.4.6 and 3.14.6): a member of a union counts as derived from it. */
export function isValidlyDerived(
  type: SchemaType,
  ancestor: SchemaType,
  excluded: readonly DerivationMethod[],
): boolean {
  for (let step: SchemaType | null = type; step !== null; step = step.base) {
    if (step === ancestor) return true;
    if (excluded.includes(methodOf(step))) return false;
  }
  return (
    ancestor.variety === 'union' &&
    ancestor.members.some((member) => isValidlyDerived(type, member, excluded))
  );
}

/** The derivations that may not lead from an element's declared type to the one that it has (3.3.4). */
export function blockedDerivations(declaration: ElementDeclaration): readonly DerivationMethod[] {
  const { block, type } = declaration;
  return type.variety === 'complex' && type.block.length > 0 ? block.concat(type.block) : block;
}

/** Substitution Group OK (Transitive), 3.3.6. */
function maySubstitute(member: ElementDeclaration, head: ElementDeclaration): boolean {
  if (member.isAbstract || head.block.includes('substitution')) return false;
  const blocked = new Set(blockedDerivations(head));
  for (let step: SchemaType | null = member.type; step !== null && step !== head.type; step = step.base) {
    if (step !== member.type && step.variety === 'complex')
      step.block.forEach((method) => blocked.add(method));
  }
  return isValidlyDerived(member.type, head.type, [...blocked]);
}

/** Fills in the `substitutes` of the global declarations. */
export function formSubstitutionGroups(declarations: Iterable<ElementDeclaration>): void {
  for (const member of declarations) {
    for (let head = member.head; head !== undefined; head = head.head) {
      if (!maySubstitute(member, head)) continue;
      (head.substitutes ??= new Map()).set(expandedName(member.namespace, member.local), member);
    }
  }
}

/** The declaration that governs an element of this name where `declaration` is called for. */
export function declarationOrSubstitute(
  declaration: ElementDeclaration,
  namespace: string,
  local: string,
): ElementDeclaration | undefined {
  if (declaration.local === local && declaration.namespace === namespace) return declaration;
  return declaration.substitutes?.get(expandedName(namespace, local));
}
