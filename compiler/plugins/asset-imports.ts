// Vite drops the attributes of an import, and Rollup has one module for a file whatever they say. So there
// `import text from './a.xq' with { type: 'text' }` becomes `import text from './a.xq?xqup=text'`.

import type * as ES from 'estree';
import { walk } from 'estree-walker';
import { queryExtensions } from '../query-extensions.ts';
import { isQueryFile } from './request.ts';

/** Matches all code that has such an import, and little else. */
export const candidateCode = new RegExp(`(\\${queryExtensions.join('|\\')})["'][^;]{0,80}?\\bwith\\b`, 'i');

type Import =
  ES.ImportDeclaration | ES.ExportNamedDeclaration | ES.ExportAllDeclaration | ES.ImportExpression;
type Entry = ES.ImportAttribute | ES.Property | ES.SpreadElement;
type Placed = ES.Node & { readonly start: number; readonly end: number };

function valueOf(entries: readonly Entry[], name: string): ES.Node | undefined {
  const isNamed = (key: ES.Node): boolean =>
    key.type === 'Identifier' ? key.name === name : key.type === 'Literal' && key.value === name;
  return entries.filter((entry) => 'key' in entry).find(({ key }) => isNamed(key))?.value;
}

function entriesOf(node: ES.Node | null | undefined): readonly Entry[] {
  return node?.type === 'ObjectExpression' ? node.properties : [];
}

function stringOf(node: ES.Node | null | undefined): string {
  return node?.type === 'Literal' ? String(node.value) : '';
}

function typeOf(node: Import): string {
  const attributes =
    node.type === 'ImportExpression' ? entriesOf(valueOf(entriesOf(node.options), 'with')) : node.attributes;
  return stringOf(valueOf(attributes ?? [], 'type'));
}

/** All other code keeps its line and column, so the result needs no source map. */
export function withAssetRequests(code: string, program: ES.Program): string {
  const parts: string[] = [];
  let done = 0;
  walk(program, {
    enter(node) {
      if (!('source' in node) || !isQueryFile(stringOf(node.source))) return;
      const type = typeOf(node);
      if (type !== 'text' && type !== 'bytes') return;
      const [{ start }, { end }] = [node.source as Placed, node as Placed];
      const specifier = JSON.stringify(`${stringOf(node.source)}?xqup=${type}`);
      const text = specifier + (node.type === 'ImportExpression' ? ')' : ';');
      const [first, ...lines] = code.slice(start, end).split('\n');
      const blanks = lines.map((line) => ' '.repeat(line.length));
      parts.push(code.slice(done, start), [text.padEnd(first.length), ...blanks].join('\n'));
      done = end;
    },
  });
  return parts.join('') + code.slice(done);
}
