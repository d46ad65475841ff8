import type { SequenceType } from '../../../runtime/xdm/sequence-type.ts';
import { jsDoc } from './documentation.ts';
import {
  declareFunctions,
  declareVariables,
  type Externals,
  optionsType,
  type Program,
  typedParameter,
} from './externals.ts';
import { parameterList } from './parameters.ts';
import { TypeWriter } from './value-types.ts';

/** `Uint8Array<ArrayBuffer>`, which `Blob` and `Response` require, spelled so that TypeScript before 5.7 reads it. */
const newBytes = "ReturnType<Uint8Array['slice']>";

/** The type `Result`, for a query with the option `xqup:result`. */
function declareResult(type: SequenceType, outer: TypeWriter): Omit<Externals, 'isRequired'> {
  const types = new TypeWriter(outer.used);
  const written = type.occurrence === '0' ? 'undefined' : types.received(type);
  const { usesTyped } = types;
  return {
    declaration: `export type Result${usesTyped ? `<${typedParameter}>` : ''} = ${written};`,
    type: usesTyped ? 'Result<Typed>' : 'Result',
    usesTyped,
  };
}

/** Unless a query declares its result's type, that is any items, whatever the compiler has inferred. */
export function declareMainModule(program: Program, types: TypeWriter): { header: string[]; body: string[] } {
  const [module] = program.modules;
  const variables = declareVariables(program, types);
  const functions = declareFunctions(program, types);
  const { resultType } = module.settings;
  const own = resultType && declareResult(resultType, types);
  const usesTyped = [variables, functions, own].some((each) => each?.usesTyped);
  const options = optionsType(program, functions, { needsFunctions: true, usesTyped }, types);
  const requiredCount = functions ? 3 : variables.isRequired ? 2 : 0;
  const parameter = (position: number, name: string, type: string): string =>
    position <= requiredCount ? `${name}: ${type} | null | undefined` : `${name}?: ${type} | null`;

  const rest = [
    variables.isRequired ? `variables: ${variables.type}` : parameter(2, 'variables', variables.type),
    `options${functions ? '' : '?'}: ${options}`,
  ];
  const signature = (head: string, parameters: string[], result: string, remark: string): string => {
    const comment = jsDoc(module.documentation, undefined, [
      module.documentation ? `@remarks ${remark}` : remark,
    ]);
    const generics = usesTyped ? `<${typedParameter}>` : '';
    return `${comment}export ${head}${generics}${parameterList(parameters)}: ${result};`;
  };
  const declare = (head: string, first: string, result: string, remark: string): string =>
    signature(head, [first, ...rest], module.usage.awaits ? `Promise<${result}>` : result, remark);
  const context = parameter(
    1,
    'context',
    types.name(module.usage.otherContextTypes.length > 0 ? 'Input' : 'XmlNode'),
  );
  const onText = 'Runs the query on XML text. Returns the edited document, or else the serialized result.';
  return {
    header: [],
    body: [
      variables.declaration,
      ...[functions, own].flatMap((each) => each?.declaration ?? []),
      declare(
        `default function ${module.usage.updating ? 'update' : 'run'}`,
        context,
        own?.type ?? `${types.name('Item')}[]`,
        'Runs the query, and applies its updates to the DOM or the loaded document.',
      ),
      declare(
        'function prepare',
        context,
        `${types.name('Prepared')}${own ? `<${own.type}>` : ''}`,
        'Runs the query, and lists its updates without applying them.',
      ),
      declare('function transform', `xml: string | ${types.name('LoadedNode')}`, 'string', onText),
      declare('function transform', `xml: ${types.name('GivenBuffer')}`, types.name('NewBuffer'), onText),
      declare('function transform', 'xml: Uint8Array', newBytes, onText),
      declare('function transform', 'xml: string | Uint8Array', `string | ${newBytes}`, onText),
      signature(
        'function stream',
        rest,
        types.name('ByteStream'),
        'As `transform`, on bytes that come in chunks.',
      ),
      'export {};',
    ],
  };
}
