import { xsENTITY, xsIDREF, xsNMTOKEN } from '../../runtime/values/atomic-types.ts';
import type { AtomicType } from '../../runtime/values/atomic.ts';
import type { QName } from '../../runtime/values/qname.ts';
import type { ItemType, NodeTest } from '../../runtime/values/sequence-type.ts';
import type { CastTarget } from '../core/tree.ts';
import type { Span } from '../diagnostics/source-file.ts';
import { builtinItemType, schemaNamespace } from '../types/resolve.ts';
import type { StaticContext } from './static-context.ts';

const builtinLists: ReadonlyMap<string, AtomicType> = new Map([
  ['NMTOKENS', xsNMTOKEN],
  ['IDREFS', xsIDREF],
  ['ENTITIES', xsENTITY],
]);
const abstractTypes = ['anyAtomicType', 'anySimpleType', 'NOTATION'];

function typeHint({ namespace, local }: QName): string | undefined {
  return namespace !== schemaNamespace && builtinItemType(local) ? `Did you mean xs:${local}?` : undefined;
}

export function atomicTypeNamed(name: QName, span: Span, module: StaticContext): ItemType {
  const type = name.namespace === schemaNamespace ? builtinItemType(name.local) : undefined;
  return type ?? module.fail('XPST0051', `${name.toString()} is not an atomic type`, span, typeHint(name));
}

export function annotationTypeNamed(name: QName, span: Span, module: StaticContext): string {
  const { namespace, local } = name;
  const builtin =
    builtinItemType(local) || builtinLists.has(local) || /^(anyType|anySimpleType|untyped)$/.test(local);
  if (namespace === schemaNamespace && builtin) return `xs:${local}`;
  return module.fail('XPST0008', `there is no type ${name.toString()}`, span, typeHint(name));
}

export function declaredNodeNamed(
  kind: 'element' | 'attribute',
  name: QName,
  span: Span,
  module: StaticContext,
): NodeTest {
  return module.fail('XPST0008', `no imported schema declares the ${kind} ${name.toString()}`, span);
}

/** The simple type of this name, if there is one that has a constructor function. */
export function findCastTarget(name: QName, module: StaticContext): CastTarget | undefined {
  void module;
  if (name.namespace !== schemaNamespace || abstractTypes.includes(name.local)) return undefined;
  const member = builtinLists.get(name.local);
  return member ? { kind: 'list', type: member } : (builtinItemType(name.local) as CastTarget | undefined);
}

export function castTargetNamed(name: QName, span: Span, module: StaticContext): CastTarget {
  const target = findCastTarget(name, module);
  if (target) return target;
  if (name.namespace === schemaNamespace && abstractTypes.includes(name.local)) {
    module.fail('XPST0080', `nothing can be cast to the abstract type ${name.toString()}`, span);
  }
  return module.fail('XQST0052', `${name.toString()} is not a simple type`, span, typeHint(name));
}
