// The variables and functions of a module, and the places that name them.

import { sequenceTypeToString } from '../../runtime/xdm/type-names.ts';
import type { Callee } from '../analyze/context/scope.ts';
import type { Header } from '../analyze/context/static-context.ts';
import type { Examination } from '../analyze/examine.ts';
import { findBuiltin } from '../builtins/index.ts';
import { builtinPrefixes } from '../builtins/namespaces.ts';
import { reference } from '../core/build.ts';
import type { Global, UserFunction } from '../core/tree.ts';
import type { SourceFile, Span } from '../diagnostics/source-file.ts';
import { documentationLines } from '../generate/declarations/documentation.ts';
import type * as ast from '../parse/ast/index.ts';
import { hasNoItems, type StaticType } from '../types/static-type.ts';
import { shownType } from './shown-types.ts';

export interface QuerySymbol {
  readonly kind: 'variable' | 'function';
  /** Its declaration without a value or a body, with an inferred type where none is written. */
  readonly label: string;
  /** The parts of the label that are a function's parameters. */
  readonly parameters: readonly string[];
  /** Markdown. */
  readonly documentation?: string;
  /** Where it is declared, unless it is built in. */
  readonly declaration?: { readonly source: SourceFile; readonly name: ast.Name };
}

export interface Occurrence {
  readonly name: ast.Name;
  readonly symbol: QuerySymbol;
}

export function covers({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** Equal for one symbol as different modules see it. */
export function identityOf({ declaration, label }: QuerySymbol): string {
  return declaration ? `${declaration.source.name}:${declaration.name.start}` : label;
}

/** An expression that never returns tells nothing, and mostly has an error. */
export function typeText(type: StaticType): string {
  return hasNoItems(type) && type.occurrence !== '0' ? 'item()*' : sequenceTypeToString(type);
}

function textOf({ text }: SourceFile, { start, end }: Span): string {
  return text.slice(start, end).replace(/\s+/g, ' ');
}

/** An xqDoc comment, with each tag as a paragraph. */
function markdownOf(comment: string | null): string | undefined {
  if (comment === null) return undefined;
  return documentationLines(comment)
    .map((line) => line.replace(/^@param\s+(\S+)/, '@param `$1`').replace(/^@\w+/, '\n_$&_'))
    .join('\n')
    .trim();
}

export function localSymbol(name: ast.Name, examination: Examination): QuerySymbol {
  const { source, index } = examination;
  const type = shownType(reference(name.start, index.bindings.get(name)!), examination);
  const label = `$${textOf(source, name)} as ${typeText(type)}`;
  return { kind: 'variable', label, parameters: [], declaration: { source, name } };
}

function headersOf({ header, libraries }: Examination): readonly Header[] {
  return header ? [header, ...libraries] : [];
}

export function globalSymbol(global: Global, examination: Examination): QuerySymbol {
  const header = headersOf(examination).find(({ globals }) => globals.has(global));
  const declaration = header?.globals.get(global);
  const type = typeText(
    global.declaredType ?? (global.value ? shownType(global.value, examination) : global.type),
  );
  if (!declaration)
    return { kind: 'variable', label: `$${global.name.toString()} as ${type}`, parameters: [] };
  const { source } = header!.context;
  const { name, type: written } = declaration.variable;
  return {
    kind: 'variable',
    label: `$${textOf(source, name)} as ${written ? textOf(source, written) : type}`,
    parameters: [],
    documentation: markdownOf(declaration.documentation),
    declaration: { source, name },
  };
}

export function functionSymbol(declared: UserFunction, examination: Examination): QuerySymbol {
  const header = headersOf(examination).find(({ functions }) => functions.has(declared))!;
  const { source } = header.context;
  const { name, parameters: written, resultType, documentation } = header.functions.get(declared)!;
  const parameters = written.map((parameter) => textOf(source, parameter));
  const { updating } = declared.signature;
  const { body, summary } = declared;
  const inferred = updating ? undefined : typeText(body ? shownType(body, examination) : summary.type);
  const result = resultType ? textOf(source, resultType) : inferred;
  return {
    kind: 'function',
    label: `${declared.external && declared.awaits ? '%xqup:async ' : ''}${updating ? 'updating ' : ''}${textOf(source, name)}(${parameters.join(', ')})${result ? ` as ${result}` : ''}`,
    parameters,
    documentation: markdownOf(documentation),
    declaration: { source, name },
  };
}

export function calleeSymbol(
  { name, declared, signature, parameterNames }: Callee,
  examination: Examination,
): QuerySymbol {
  if (declared) return functionSymbol(declared, examination);
  const builtin = findBuiltin(`${builtinPrefixes.get(name.namespace)}:${name.local}`);
  const parameters = (
    builtin?.parameters ?? [{ name: parameterNames[0], type: signature.parameters[0] }]
  ).map((parameter) => `$${parameter.name} as ${sequenceTypeToString(parameter.type)}`);
  const list = [...parameters, ...(builtin?.variadic ? ['...'] : [])].join(', ');
  const arities = builtin && builtin.arities.length > 1 ? builtin.arities : undefined;
  return {
    kind: 'function',
    label: `${builtin?.name ?? name.toString()}(${list}) as ${typeText(signature.result)}`,
    parameters,
    documentation: arities && `Takes ${arities.slice(0, -1).join(', ')} or ${arities.at(-1)} arguments.`,
  };
}

/** Those that a module's prolog declares, in its order, each with the whole of its declaration. */
export function declaredSymbols(examination: Examination): (Occurrence & { readonly span: Span })[] {
  const { functions = [], globals = [] } = examination.header ?? {};
  return [
    ...Array.from(functions, ([declared, span]) => ({
      name: span.name,
      symbol: functionSymbol(declared, examination),
      span,
    })),
    ...[...globals].flatMap(([global, span]) =>
      span ? { name: span.variable.name, symbol: globalSymbol(global, examination), span } : [],
    ),
  ].sort((a, b) => a.span.start - b.span.start);
}

/** The names that pass a test, declarations among them, in the order of the text. */
export function occurrences(examination: Examination, isWanted: (name: ast.Name) => boolean): Occurrence[] {
  const { bindings, localUses, globalUses, calls } = examination.index;
  const found = new Map<ast.Name, QuerySymbol>();
  const add = (name: ast.Name, symbol: () => QuerySymbol): unknown =>
    isWanted(name) && found.set(name, symbol());
  for (const { name, symbol } of declaredSymbols(examination)) add(name, () => symbol);
  for (const name of bindings.keys()) add(name, () => localSymbol(name, examination));
  for (const [name, binding] of localUses) add(name, () => localSymbol(binding, examination));
  for (const [name, global] of globalUses) add(name, () => globalSymbol(global, examination));
  for (const [name, callee] of calls) add(name, () => calleeSymbol(callee, examination));
  return Array.from(found, ([name, symbol]) => ({ name, symbol })).sort(
    (a, b) => a.name.start - b.name.start,
  );
}

/** The cursor may also be on a variable's `$`. */
export function occurrenceAt(examination: Examination, offset: number): Occurrence | undefined {
  const at = examination.source.text[offset] === '$' ? offset + 1 : offset;
  return occurrences(examination, (name) => covers(name, at)).at(-1);
}
