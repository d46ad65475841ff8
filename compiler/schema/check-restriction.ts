// Derivation Valid (Restriction, Complex), XML Schema Part 1, 3.4.6.

import type { ComplexType } from '../../runtime/schema/complex-type.ts';
import { allowsNamespace, type AttributeUse } from '../../runtime/schema/components.ts';
import { isValidlyDerived } from '../../runtime/schema/derivation.ts';
import { nameOfType } from '../../runtime/schema/wording.ts';
import type { AttributeSet, Components } from './components.ts';
import { whyNotRestriction } from './particle-restriction.ts';
import type { SchemaNode } from './schema-node.ts';
import { keepsFixedValue } from './value-constraints.ts';
import { whyWildcardIsWider } from './wildcards.ts';

export function checkRestriction(builder: Components, type: ComplexType, node: SchemaNode): void {
  const base = type.base as ComplexType;
  checkAttributeRestriction(builder, node, type, base);
  const reason = whyContentIsWider(type, base);
  if (reason) node.fail(`the content does not restrict that of ${nameOfType(base)}: ${reason}`);
}

function whyContentIsWider(type: ComplexType, base: ComplexType): string | undefined {
  if (type.simpleContent) {
    return !base.simpleContent || isValidlyDerived(type.simpleContent, base.simpleContent, [])
      ? undefined
      : `its simple type is not derived from ${nameOfType(base.simpleContent)}`;
  }
  if (base.simpleContent) return 'the base has simple content';
  if (type.isMixed && !base.isMixed) return 'it is mixed, and the base is not';
  return whyNotRestriction(type.particle, base.particle);
}

/** Clauses 2 to 4. */
export function checkAttributeRestriction(
  builder: Components,
  node: SchemaNode,
  derived: AttributeSet,
  base: AttributeSet,
): void {
  for (const [name, use] of derived.attributeUses) {
    const reason = whyUseIsWider(use, base.attributeUses.get(name), base);
    if (reason) builder.nodes.get(use)!.fail(`in a restriction, the attribute ${name} ${reason}`);
  }
  for (const [name, { isRequired }] of base.attributeUses) {
    if (isRequired && !derived.attributeUses.has(name)) {
      node.fail(`a restriction cannot drop the required attribute ${name}`);
    }
  }
  if (!derived.attributeWildcard) return;
  if (!base.attributeWildcard)
    node.fail('a restriction cannot have an attribute wildcard where its base has none');
  const reason = whyWildcardIsWider(derived.attributeWildcard, base.attributeWildcard, false);
  if (reason) node.fail(`the attributes do not restrict those of the base: ${reason}`);
}

function whyUseIsWider(
  use: AttributeUse,
  baseUse: AttributeUse | undefined,
  base: AttributeSet,
): string | undefined {
  const { namespace, type } = use.declaration;
  if (!baseUse) {
    const isAllowed = base.attributeWildcard && allowsNamespace(base.attributeWildcard, namespace);
    return isAllowed ? undefined : 'must be one that the base allows';
  }
  if (baseUse.isRequired && !use.isRequired) return 'must stay required';
  const baseType = baseUse.declaration.type;
  if (!isValidlyDerived(type, baseType, [])) return `must have a type derived from ${nameOfType(baseType)}`;
  return keepsFixedValue({ type, value: use.value }, { type: baseType, value: baseUse.value })
    ? undefined
    : `must stay fixed as "${baseUse.value!.text}"`;
}
