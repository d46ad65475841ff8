import { QName } from '../../runtime/xdm/qname.ts';
import type { SequenceType } from '../../runtime/xdm/sequence-type.ts';
import type * as ast from '../parse/ast/index.ts';
import { parseSignature } from '../parse/index.ts';
import { builtinItemType, resolveSequenceType, type TypeScope } from '../types/resolve.ts';
import { anySequence, neverType } from '../types/static-type.ts';
import { contextFunctions } from './context.ts';
import { dateFunctions } from './dates.ts';
import type { Declaration } from './declaration.ts';
import { extensionFunctions } from './extensions.ts';
import { mapAndArrayFunctions } from './maps-and-arrays.ts';
import { predeclaredNamespaces } from './namespaces.ts';
import { nodeFunctions } from './nodes.ts';
import { numberFunctions } from './numbers.ts';
import { operators } from './operators.ts';
import { resourceFunctions } from './resources.ts';
import { sequenceFunctions } from './sequences.ts';
import { streamOperators } from './streams.ts';
import { stringFunctions } from './strings.ts';

/** A declaration with its signature read. */
export interface Builtin extends Declaration {
  /** With the usual prefix: `fn:substring`. */
  readonly name: string;
  readonly implementation: string;
  readonly arities: readonly number[];
  readonly parameters: readonly { readonly name: string; readonly type: SequenceType }[];
  readonly result: SequenceType;
  /** It takes a function, and so may do whatever that does. */
  readonly callsFunctions: boolean;
}

const families = [
  contextFunctions,
  dateFunctions,
  extensionFunctions,
  mapAndArrayFunctions,
  nodeFunctions,
  numberFunctions,
  operators,
  resourceFunctions,
  sequenceFunctions,
  streamOperators,
  stringFunctions,
];

const declarations = new Map(
  families.flat().map((each) => [each.signature.slice(0, each.signature.indexOf('(')), each]),
);
const builtins = new Map<string, Builtin>();

function unexpected(): never {
  throw new Error('A built-in signature uses a type that only a schema could define.');
}

function expand({ prefix, local }: ast.Name): QName {
  return new QName(predeclaredNamespaces.get(prefix ?? '') ?? '', local, prefix ?? '');
}

const signatureScope: TypeScope = {
  elementName: expand,
  attributeName: expand,
  atomicType: ({ local }) => (local === 'none' ? neverType.item : (builtinItemType(local) ?? unexpected())),
  annotationTest: unexpected,
  declaredNode: unexpected,
  updatingAssertion: () => undefined,
  fail: unexpected,
};

function read(name: string, declaration: Declaration): Builtin {
  const signature = parseSignature(declaration.signature);
  const resolve = (type: ast.SequenceType | null): SequenceType =>
    type ? resolveSequenceType(type, signatureScope) : anySequence;
  const parameters = signature.parameters.map((parameter) => ({
    name: parameter.name.local,
    type: resolve(parameter.type),
  }));
  return {
    name,
    implementation: name.replace(/[:-](.)/g, (_, next: string) => next.toUpperCase()),
    arities: [parameters.length],
    ...declaration,
    parameters,
    result: resolve(signature.resultType),
    callsFunctions: !declaration.cannotFail && parameters.some(({ type }) => type.item.kind === 'function'),
  };
}

/** Reads a signature on first use, since most queries call few functions. */
export function findBuiltin(name: string): Builtin | undefined {
  const declaration = declarations.get(name);
  if (declaration && !builtins.has(name)) builtins.set(name, read(name, declaration));
  return builtins.get(name);
}

export function builtin(name: string): Builtin {
  const found = findBuiltin(name);
  if (!found) throw new Error(`There is no built-in function ${name}.`);
  return found;
}

/** Those that a query can call. */
export function builtinNames(): string[] {
  return [...declarations.keys()].filter((name) => !name.startsWith('op:'));
}

/** The same, each with its signature as it is declared. */
export function builtinSignatures(): Map<string, string> {
  return new Map(builtinNames().map((name) => [name, declarations.get(name)!.signature]));
}
