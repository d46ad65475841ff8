// External variables of the commonest types, without the general converter, which is larger than most queries.
// Each function returns a payload of exactly its type, or as `readVariable` does where the caller gave no value.

import type { XdmNode } from '../base/dom.ts';
import { fail, locate, type Position } from '../base/error.ts';
import { failGiven, isDomNode, requireDataModelNode, requireXmlText } from '../base/given-value.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { stringValue } from '../xdm/accessors.ts';
import { xsBoolean, xsDouble, xsInteger } from '../xdm/atomic-types.ts';
import { type Family, familyOf } from '../xdm/atomic.ts';
import type { Integer } from '../xdm/item.ts';
import { TypedValue } from '../xdm/typed-value.ts';

type Names = readonly string[];

/** As generated code describes it. */
export interface ExternalVariable {
  readonly names: Names;
  readonly at: Position;
  /** Only for one with a default: after such a mistake in its name, the query would run with that default. */
  readonly misspellings?: Names;
}

/** The first of a variable's names under which the caller gave a value. */
function givenName({ variables }: DynamicContext, names: Names, misspellings?: Names): string | undefined {
  const isGiven = (name: string): boolean => Object.hasOwn(variables, name) && variables[name] !== undefined;
  const name = names.find(isGiven);
  const given = name === undefined ? misspellings?.find(isGiven) : undefined;
  return given === undefined
    ? name
    : fail('XPST0008', `The variable "${given}" is called "${names[0]}" in the query.`);
}

/** Only a variable with a default may be missing, and is then `undefined`. */
export function readVariable<Value>(
  context: DynamicContext,
  { names, at, misspellings }: ExternalVariable,
  convert: (value: unknown, role: string) => Value,
  name?: string,
): Value | undefined {
  try {
    name ??= givenName(context, names, misspellings);
    if (name !== undefined) return convert(context.variables[name], `$${name}`);
    return misspellings
      ? undefined
      : fail('XPDY0002', `The external variable $${names[0]} was given no value.`);
  } catch (error) {
    throw locate(error, at);
  }
}

export function hasVariable(context: DynamicContext, names: Names, misspellings: Names): boolean {
  return givenName(context, names, misspellings) !== undefined;
}

export function externalString(context: DynamicContext, variable: ExternalVariable): string | undefined {
  return plainVariable(context, variable, (value, role) =>
    requireXmlText(lexicalOf(value, 'xs:string', role, ['string', 'anyURI']), role),
  );
}

export function externalBoolean(context: DynamicContext, variable: ExternalVariable): boolean | undefined {
  return plainVariable(context, variable, (value, role) =>
    typeof value === 'boolean' ? value : xsBoolean.parse(lexicalOf(value, 'xs:boolean', role, ['boolean'])),
  );
}

export function externalInteger(context: DynamicContext, variable: ExternalVariable): Integer | undefined {
  return plainVariable(context, variable, (value, role) => {
    if (Number.isSafeInteger(value)) return (value as number) + 0;
    const isWhole = typeof value === 'bigint' || Number.isInteger(value);
    return xsInteger.parse(
      isWhole ? String(BigInt(value as Integer)) : lexicalOf(value, 'xs:integer', role, ['integer']),
    );
  });
}

export function externalDouble(context: DynamicContext, variable: ExternalVariable): number | undefined {
  return plainVariable(context, variable, (value, role) => {
    if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
    const number = xsDouble.parse(
      lexicalOf(value, 'xs:double', role, ['double', 'float', 'decimal', 'integer']),
    );
    return hasFamily(value, ['float']) ? Math.fround(number) : number;
  });
}

/** Any node: the generated code checks its kind and name. */
export function externalNode(context: DynamicContext, variable: ExternalVariable): XdmNode | undefined {
  return plainVariable(context, variable, (value, role) =>
    isDomNode(value) ? requireDataModelNode(value, role) : failGiven('a node', value, role),
  );
}

function plainVariable<Payload>(
  context: DynamicContext,
  variable: ExternalVariable,
  convert: (value: unknown, role: string) => Payload,
): Payload | undefined {
  return readVariable(context, variable, (value, role) => {
    const list = value as ArrayLike<unknown> | null;
    // The result of another query, or a NodeList, with one item.
    const isListOfOne =
      typeof list === 'object' && list?.length === 1 && !isDomNode(list) && !ArrayBuffer.isView(list);
    return convert(isListOfOne ? list[0] : value, role);
  });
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
