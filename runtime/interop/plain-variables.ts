// External variables of the commonest types, without the general converter, which is larger than most queries.
// Each function returns a payload of exactly its type, or `undefined` where the caller gave no value.

import type { XdmNode } from '../base/dom.ts';
import { failGiven, isDomNode, requireDataModelNode, requireXmlText } from '../base/given-value.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { stringValue } from '../xdm/accessors.ts';
import { xsBoolean, xsDouble, xsInteger } from '../xdm/atomic-types.ts';
import { type Family, familyOf } from '../xdm/atomic.ts';
import type { Integer } from '../xdm/item.ts';
import { TypedValue } from '../xdm/typed-value.ts';

export function externalString(context: DynamicContext, names: readonly string[]): string | undefined {
  return plainVariable(context, names, (value, role) =>
    requireXmlText(lexicalOf(value, 'xs:string', role, ['string', 'anyURI']), role),
  );
}

export function externalBoolean(context: DynamicContext, names: readonly string[]): boolean | undefined {
  return plainVariable(context, names, (value, role) =>
    typeof value === 'boolean' ? value : xsBoolean.parse(lexicalOf(value, 'xs:boolean', role, ['boolean'])),
  );
}

export function externalInteger(context: DynamicContext, names: readonly string[]): Integer | undefined {
  return plainVariable(context, names, (value, role) => {
    if (Number.isSafeInteger(value)) return (value as number) + 0;
    const isWhole = typeof value === 'bigint' || Number.isInteger(value);
    return xsInteger.parse(
      isWhole ? String(BigInt(value as Integer)) : lexicalOf(value, 'xs:integer', role, ['integer']),
    );
  });
}

export function externalDouble(context: DynamicContext, names: readonly string[]): number | undefined {
  return plainVariable(context, names, (value, role) => {
    if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
    const number = xsDouble.parse(
      lexicalOf(value, 'xs:double', role, ['double', 'float', 'decimal', 'integer']),
    );
    return hasFamily(value, ['float']) ? Math.fround(number) : number;
  });
}

/** Any node: the generated code checks its kind and name. */
export function externalNode(context: DynamicContext, names: readonly string[]): XdmNode | undefined {
  return plainVariable(context, names, (value, role) =>
    isDomNode(value) ? requireDataModelNode(value, role) : failGiven('a node', value, role),
  );
}

function plainVariable<Payload>(
  { variables }: DynamicContext,
  names: readonly string[],
  convert: (value: unknown, role: string) => Payload,
): Payload | undefined {
  const name = names.find((each) => Object.hasOwn(variables, each) && variables[each] !== undefined);
  if (name === undefined) return undefined;
  const value = variables[name];
  const list = value as ArrayLike<unknown> | null;
  // The result of another query, or a NodeList, with one item.
  const isListOfOne =
    typeof list === 'object' && list?.length === 1 && !isDomNode(list) && !ArrayBuffer.isView(list);
  return convert(isListOfOne ? list[0] : value, `$${name}`);
}

function hasFamily(value: unknown, families: readonly Family[]): value is TypedValue {
  return value instanceof TypedValue && families.includes(familyOf(TypedValue.itemOf(value)));
}

/** The text of what is untyped, or of a typed value of one of these families. */
function lexicalOf(value: unknown, type: string, role: string, families: readonly Family[]): string {
  if (typeof value === 'string') return value;
  if (isDomNode(value)) return stringValue(requireDataModelNode(value, role));
  return hasFamily(value, [...families, 'untypedAtomic']) ? value.lexical : failGiven(type, value, role);
}
