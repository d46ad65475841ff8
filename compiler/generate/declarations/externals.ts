import type { QName } from '../../../runtime/xdm/qname.ts';
import type { CoreModule } from '../../core/module.ts';
import { anySequence } from '../../types/static-type.ts';
import { jsDoc } from './documentation.ts';
import { describeFunction, propertyKey } from './parameters.ts';
import { TypeWriter } from './value-types.ts';

/** A module, and after it the libraries that it imports. */
export interface Program {
  readonly modules: readonly CoreModule[];
  /** There are libraries, but they are not known. */
  readonly isPartial: boolean;
}

/** An interface for what the caller supplies. */
export interface Externals {
  readonly declaration: string;
  /** How to refer to it. */
  readonly type: string;
  readonly isRequired: boolean;
  readonly usesTyped: boolean;
}

export const typedParameter = 'Typed extends boolean = false';

/** The first spelling of a name that stands for none of the others. The runtime knows them all. */
function keyOf(name: QName, all: readonly QName[], spellings: readonly ((name: QName) => string)[]): string {
  const spell = spellings.find((each) =>
    all.every((other) => other.equals(name) || each(other) !== each(name)),
  );
  return propertyKey(spell?.(name) ?? name.expanded);
}

function declareInterface(
  name: string,
  members: readonly string[],
  isRequired: boolean,
  { usesTyped }: TypeWriter,
): Externals {
  const body = members.join('\n').replace(/^/gm, '  ');
  return {
    declaration: `export interface ${name}${usesTyped ? `<${typedParameter}>` : ''} {\n${body}\n}`,
    type: usesTyped ? `${name}<Typed>` : name,
    isRequired,
    usesTyped,
  };
}

export function declareVariables({ modules, isPartial }: Program, outer: TypeWriter): Externals {
  const types = new TypeWriter(outer.used);
  const variables = modules.flatMap(({ externalVariables }) => externalVariables);
  const names = variables.map(({ name }) => name);
  const members = variables.map(({ name, declaredType, hasDefault, documentation }) => {
    const key =
      name.namespace === '' ? keyOf(name, [], [String]) : keyOf(name, names, name.prefix ? [String] : []);
    return `${jsDoc(documentation)}readonly ${key}${hasDefault ? '?' : ''}: ${types.given(declaredType ?? anySequence)};`;
  });
  if (isPartial) {
    members.push(
      '/** Those of imported libraries. */\nreadonly [name: `${string}:${string}` | `Q{${string}`]: unknown;',
    );
  }
  // An interface without members would accept any.
  if (members.length === 0) members.push('readonly [name: string]: never;');
  return declareInterface(
    'Variables',
    members,
    variables.some(({ hasDefault }) => !hasDefault),
    types,
  );
}

/** They are methods, so that one may name the node types of its own DOM for its parameters. */
export function declareFunctions({ modules }: Program, outer: TypeWriter): Externals | undefined {
  const types = new TypeWriter(outer.used);
  const functions = modules.flatMap(({ externalFunctions }) => externalFunctions);
  if (functions.length === 0) return undefined;
  const names = functions.map(({ name }) => name);
  const members = functions.map((declared) => {
    const { name, signature } = declared;
    const key = keyOf(name, names, [({ local }) => local, ...(name.prefix ? [String] : [])]);
    const { names: parameters, comment } = describeFunction(declared);
    const list = signature.parameters
      .map((type, i) => `${parameters[i]}: ${types.received(type)}`)
      .join(', ');
    const result = declared.awaits
      ? types.awaitedResult(signature.result)
      : types.givenResult(signature.result);
    return `${comment}${key}(${list}): ${result};`;
  });
  return declareInterface('Functions', members, true, types);
}

/** The type of the `options` argument. */
export function optionsType(
  { isPartial }: Program,
  functions: Externals | undefined,
  {
    needsFunctions,
    usesTyped,
    variables,
  }: { needsFunctions: boolean; usesTyped: boolean; variables?: Externals },
  types: TypeWriter,
): string {
  const options = types.name('Options');
  const members = usesTyped ? ['readonly typed?: Typed'] : [];
  if (variables) members.push(`readonly variables?: ${variables.type}`);
  if (functions) {
    const others = isPartial ? ` | (${functions.type} & Readonly<Record<string, unknown>>)` : '';
    members.push(`readonly functions${needsFunctions ? '' : '?'}: ${functions.type}${others}`);
  }
  const base = functions ? `Omit<${options}, 'functions'>` : options;
  return members.length > 0 ? `${base} & { ${members.join('; ')} }` : base;
}
