import type { UserFunction } from '../../core/tree.ts';
import { publicFunctions } from '../javascript/linking.ts';
import { isReservedWord } from '../javascript/names.ts';
import { jsDoc } from './documentation.ts';
import {
  declareFunctions,
  declareVariables,
  optionsType,
  typedParameter,
  type Externals,
  type Program,
} from './externals.ts';
import { describeFunction, parameterList } from './parameters.ts';
import { runtimeTypes } from './preamble.ts';
import { TypeWriter } from './value-types.ts';

/** What comes from another module may call any external function that is declared there. */
function mayCallExternal(declared: UserFunction, { modules: [{ usage }, ...libraries] }: Program): boolean {
  const importsExternal = libraries.some(({ externalFunctions }) => externalFunctions.length > 0);
  return usage.reachingExternal.has(declared) || (importsExternal && usage.reachingImported.has(declared));
}

/** From the type parameters to the result. */
function signatureOf(
  declared: UserFunction,
  { takesOptions, awaits }: { takesOptions: boolean; awaits: boolean },
  program: Program,
  { functions, variables }: { functions?: Externals; variables?: Externals },
  outer: TypeWriter,
): string {
  const { parameters, result } = declared.signature;
  const { names } = describeFunction(declared);
  // New nodes come from the DOM of the arguments.
  const nodeIndex = parameters.findIndex(
    ({ item, occurrence }) => item.kind === 'node' && occurrence === '1',
  );
  const types = new TypeWriter(outer.used, { knowsDom: nodeIndex >= 0, takesOptions });
  const given = parameters.map((type) => types.given(type));
  const returned = result.occurrence === '0' ? 'void' : types.received(result);
  if (types.usesDom) given[nodeIndex] = 'N';
  const list = given.map((type, i) => `${names[i]}: ${type}`);
  const usesTyped =
    types.usesTyped || (takesOptions && [functions, variables].some((each) => each?.usesTyped));
  if (takesOptions) {
    const needsFunctions = functions !== undefined && mayCallExternal(declared, program);
    list.push(
      `options${needsFunctions ? '' : '?'}: ${optionsType(program, functions, { needsFunctions, usesTyped, variables }, types)}`,
    );
  }
  const generics = [...(types.usesDom ? ['N extends XmlNode'] : []), ...(usesTyped ? [typedParameter] : [])];
  return `${generics.length > 0 ? `<${generics.join(', ')}>` : ''}${parameterList(list)}: ${awaits ? `Promise<${returned}>` : returned}`;
}

export function declareLibraryModule(
  program: Program,
  types: TypeWriter,
): { header: string[]; body: string[] } {
  const [module] = program.modules;
  const functions = declareFunctions(program, types);
  const hasVariables =
    program.isPartial || program.modules.some(({ externalVariables }) => externalVariables.length > 0);
  const variables = hasVariables ? declareVariables(program, types) : undefined;
  const renamed: string[] = [];
  const declarations = [...publicFunctions(module)].flatMap(([name, overloads]) => {
    const isFree = !isReservedWord(name) && !(runtimeTypes as readonly string[]).includes(name);
    if (!isFree) renamed.push(`$${name} as ${name}`);
    const head = isFree ? `export function ${name}` : `declare function $${name}`;
    const awaits = overloads.some((declared) => declared.awaits);
    return overloads.map((declared, i) => {
      // A call takes the greatest arity that its arguments fill, and options count as one.
      const takesOptions = overloads[i + 1]?.parameters.length !== declared.parameters.length + 1;
      const signature = signatureOf(
        declared,
        { takesOptions, awaits },
        program,
        { functions, variables },
        types,
      );
      return `${describeFunction(declared).comment}${head}${signature};`;
    });
  });
  return {
    header: module.documentation
      ? [jsDoc(module.documentation, undefined, ['@packageDocumentation']).trimEnd()]
      : [],
    body: [
      ...[variables, functions].flatMap((each) => each?.declaration ?? []),
      ...declarations,
      renamed.length > 0 ? `export { ${renamed.join(', ')} };` : 'export {};',
    ],
  };
}
