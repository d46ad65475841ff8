import { GenMapping, maybeAddMapping, toEncodedMap } from '@jridgewell/gen-mapping';
import { generate, GENERATOR, type State } from 'astring';
import type * as ES from 'estree';
import type { SourceFile } from '../diagnostics/source-file.ts';
import { marksOf } from './javascript/estree.ts';
import { layoutPrinters } from './javascript/layout.ts';
import { printLiteral, type Printers } from './javascript/literals.ts';

/** A source map, version 3. */
export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** From an offset in the output on, the text comes from an offset in the query. */
type Place = readonly [output: number, source: number];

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
function notingPrinters(places: Place[]): Printers {
  const printers: Printers = {};
  const note = (state: State, sourceOffset: number | undefined): void => {
    if (sourceOffset === undefined) return;
    const { length } = state.output as string;
    if (places.at(-1)?.[0] === length) places.pop();
    places.push([length, sourceOffset]);
  };
  let enclosing: number | undefined;
  const plain = layoutPrinters({
    continues: (state) => note(state, enclosing),
    rewinds(state) {
      while (places.length > 0 && places.at(-1)![0] > (state.output as string).length) places.pop();
    },
  });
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
