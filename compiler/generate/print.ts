import { GenMapping, maybeAddMapping, setSourceContent, toEncodedMap } from '@jridgewell/gen-mapping';
import { GENERATOR, generate, type State } from 'astring';
import type * as ES from 'estree';
import type { SourceFile } from '../diagnostics/source-file.ts';
import { marksOf } from './estree.ts';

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

/**
 * astring maps only names and literals, by their `loc`. A breakpoint needs the start of a statement, so each
 * printer is wrapped to note where the text of a marked node begins.
 */
function notingPrinters(note: (sourceOffset: number, outputOffset: number) => void): Record<string, Printer> {
  const printers: Record<string, Printer> = {};
  for (const [type, printNode] of Object.entries(GENERATOR as unknown as Record<string, Printer>)) {
    printers[type] = (node, state) => {
      const { sourceOffset } = marksOf(node);
      if (sourceOffset !== undefined) note(sourceOffset, (state.output as string).length);
      printNode.call(printers, node, state);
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

export function print(program: ES.Program, source: SourceFile): { code: string; map: SourceMap } {
  const places: [source: number, output: number][] = [];
  const generator = notingPrinters((sourceOffset, outputOffset) => places.push([sourceOffset, outputOffset]));
  const code = generate(program, { generator: generator as unknown as typeof GENERATOR });

  const mapping = new GenMapping();
  setSourceContent(mapping, source.name, source.text);
  let [line, lineStart, lineEnd] = [1, 0, code.indexOf('\n')];
  for (const [sourceOffset, outputOffset] of places) {
    while (lineEnd < outputOffset)
      [line, lineStart, lineEnd] = [line + 1, lineEnd + 1, code.indexOf('\n', lineEnd + 1)];
    const original = source.position(sourceOffset);
    maybeAddMapping(mapping, {
      source: source.name,
      generated: { line, column: outputOffset - lineStart },
      original: { line: original.line, column: original.column - 1 },
    });
  }
  const { mappings } = toEncodedMap(mapping);
  return {
    code,
    map: { version: 3, sources: [source.name], sourcesContent: [source.text], names: [], mappings },
  };
}
