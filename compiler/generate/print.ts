import { GenMapping, maybeAddMapping, toEncodedMap } from '@jridgewell/gen-mapping';
import { generate, GENERATOR, type State } from 'astring';
import type * as ES from 'estree';
import type { SourceFile } from '../diagnostics/source-file.ts';
import { marksOf } from './javascript/estree.ts';

/** A source map, version 3. */
export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

type Printer = (node: ES.Node, state: State) => void;

/** From an offset in the output on, the text comes from an offset in the query. */
type Place = readonly [output: number, source: number];

/**
 * An engine counts U+2028 and U+2029 as line ends even inside a string, and tools that read source maps do not agree.
 * `</script` and `<!--` would end or upset a script element in which the module is inlined.
 */
const unsafeInLiteral = /[\u2028\u2029]|<(?=\/script|!--)/gi;

const printLiteral: Printer = (node, state) => {
  const { value } = node as ES.Literal;
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  if (typeof value === 'string') state.write(JSON.stringify(value).replace(unsafeInLiteral, escape));
  else if (value instanceof RegExp) state.write(String(value).replace(unsafeInLiteral, escape));
  else (GENERATOR.Literal as unknown as Printer)(node, state);
};

/** How many values an object holds, if they are all names and literals. */
function weightOf(node: ES.Node): number {
  if (node.type === 'Identifier') return 1;
  if (node.type === 'Literal') return String(node.value).length > 24 ? Infinity : 1;
  if (node.type === 'Property') return node.computed ? Infinity : weightOf(node.value);
  return node.type === 'ObjectExpression'
    ? node.properties.reduce((sum, part) => sum + weightOf(part), 0)
    : Infinity;
}

/** A small object stays on one line. */
function printObject(this: Record<string, Printer>, node: ES.Node, state: State): void {
  const { properties } = node as ES.ObjectExpression;
  if (weightOf(node) > 3) return (GENERATOR.ObjectExpression as unknown as Printer).call(this, node, state);
  state.write('{');
  properties.forEach((property, i) => {
    if (i > 0) state.write(', ');
    this.Property(property, state);
  });
  state.write('}');
}

const longestImport = 100;

/** A long list of names fills lines of its own. */
function printImport(this: Record<string, Printer>, node: ES.Node, state: State): void {
  const { specifiers, source } = node as ES.ImportDeclaration;
  const names = specifiers.map((specifier) => {
    const imported = specifier.type === 'ImportSpecifier' && (specifier.imported as ES.Identifier).name;
    return imported === specifier.local.name ? imported : '';
  });
  if (names.includes('') || names.join(', ').length + String(source.value).length + 18 <= longestImport)
    return (GENERATOR.ImportDeclaration as unknown as Printer).call(this, node, state);
  const lines = [' '];
  for (const name of names) {
    if (lines.at(-1)!.length + name.length + 2 > longestImport) lines.push(' ');
    lines[lines.length - 1] += ` ${name},`;
  }
  state.write(`import {\n${lines.join('\n').slice(0, -1)}\n} from `);
  printLiteral(source, state);
  state.write(';');
}

/** For code that has no source to map to. */
export function printUnmapped(program: ES.Program): string {
  return generate(program, {
    generator: { ...GENERATOR, Literal: printLiteral } as unknown as typeof GENERATOR,
  });
}

/**
 * astring maps only names and literals, by their `loc`. A breakpoint needs the start of a statement, so each
 * printer is wrapped to note where the text of a marked node begins, and where that of its parent goes on.
 */
function notingPrinters(places: Place[]): Record<string, Printer> {
  const printers: Record<string, Printer> = {};
  const note = (state: State, sourceOffset: number | undefined): void => {
    if (sourceOffset === undefined) return;
    const { length } = state.output as string;
    if (places.at(-1)?.[0] === length) places.pop();
    places.push([length, sourceOffset]);
  };
  let enclosing: number | undefined;
  const plain = {
    ...(GENERATOR as unknown as Record<string, Printer>),
    Literal: printLiteral,
    ObjectExpression: printObject,
    ImportDeclaration: printImport,
  };
  for (const [type, printNode] of Object.entries(plain)) {
    // A bundler that composes maps looks no further back than the start of a line.
    const breaksLines = /(?<!Block)Statement$|VariableDeclaration|ArrowFunction/.test(type);
    // The entry points are in every stack, and stand for the query as a whole.
    const fallback = /^Export\w+Declaration$/.test(type) ? 0 : undefined;
    printers[type] = (node, state) => {
      const sourceOffset = marksOf(node).sourceOffset ?? (breaksLines ? enclosing : fallback);
      if (sourceOffset === undefined) return printNode.call(printers, node, state);
      const outer = enclosing;
      note(state, (enclosing = sourceOffset));
      printNode.call(printers, node, state);
      enclosing = outer;
      // The arguments of a call belong with the name of its function.
      if (type !== 'Identifier') note(state, outer);
    };
  }
  printers.Program = (node, state) => {
    (node as ES.Program).body.forEach((statement, i, all) => {
      const continuesGroup =
        i === 0 || (all[i - 1].type === statement.type && /^(Import|Variable)/.test(statement.type));
      if (!continuesGroup) state.write('\n');
      printers[statement.type](statement, state);
      state.write('\n');
    });
  };
  return printers;
}

export function print(program: ES.Program, source: SourceFile): { code: string; map(): SourceMap } {
  const places: Place[] = [];
  const code = generate(program, { generator: notingPrinters(places) as unknown as typeof GENERATOR });
  let map: SourceMap | undefined;
  return { code, map: () => (map ??= mapOf(code, places, source)) };
}

function mapOf(code: string, places: readonly Place[], source: SourceFile): SourceMap {
  const mapping = new GenMapping();
  let [line, lineStart, lineEnd] = [1, 0, code.indexOf('\n')];
  for (const [outputOffset, sourceOffset] of places) {
    while (lineEnd < outputOffset)
      [line, lineStart, lineEnd] = [line + 1, lineEnd + 1, code.indexOf('\n', lineEnd + 1)];
    // A debugger would offer the end of a line as one more place to stop.
    if (outputOffset === lineEnd) continue;
    const original = source.position(sourceOffset);
    maybeAddMapping(mapping, {
      source: source.name,
      generated: { line, column: outputOffset - lineStart },
      original: { line: original.line, column: original.column - 1 },
    });
  }
  const { mappings } = toEncodedMap(mapping);
  return { version: 3, sources: [source.name], sourcesContent: [source.text], names: [], mappings };
}
