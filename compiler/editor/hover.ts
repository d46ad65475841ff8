// What an editor shows at a place: the type or signature under the pointer, and that of the call being typed.

import { nameOfType } from '../../runtime/schema/wording.ts';
import type { Examination } from '../analyze/examine.ts';
import type { Span } from '../diagnostics/source-file.ts';
import type * as ast from '../parse/ast/index.ts';
import { shownType } from './shown-types.ts';
import { calleeSymbol, covers, functionSymbol, occurrenceAt, type QuerySymbol, typeText } from './symbols.ts';

export interface Hover {
  readonly span: Span;
  /** XQuery: a declaration or a type. */
  readonly label: string;
  /** Markdown. */
  readonly documentation?: string;
}

export function hoverAt(examination: Examination, offset: number): Hover | undefined {
  const { index, steps, source } = examination;
  const occurrence = occurrenceAt(examination, offset);
  if (occurrence) {
    const { label, documentation } = occurrence.symbol;
    return { span: occurrence.name, label, documentation };
  }
  if (!/\S/.test(source.text[offset] ?? '')) return undefined;
  for (const [at, { node }] of index.steps) {
    const found =
      covers(node.test, offset) && node.test.kind === 'nameTest' ? steps.get(at)?.found : undefined;
    if (!found?.length) continue;
    const kind = node.axis === 'attribute' ? 'attribute' : 'element';
    const name = source.text.slice(node.test.start, node.test.end);
    const types = new Set(found.map(({ type }) => `${kind}(${name}, ${nameOfType(type)})`));
    return { span: node.test, label: [...types].join(' | ') };
  }
  const inner = index.expressions.find(({ node }) => node.start <= offset && offset < node.end);
  if (!inner || inner.node.kind === 'invalid') return undefined;
  // The bare key of a lookup stands for what is looked up.
  const { node, value } =
    index.expressions.find(
      ({ node }) => node.kind === 'lookup' && node.key === inner.node && node.key.kind !== 'parenthesized',
    ) ?? inner;
  return {
    span: node,
    label: typeText(shownType(value, examination)),
    documentation: value.facts.updating ? 'An updating expression.' : undefined,
  };
}

export interface SignatureHelp {
  /** One for each arity that is declared. */
  readonly signatures: readonly QuerySymbol[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

/** Whether the cursor is among the arguments of a call, whose `)` may not be typed yet. */
function isWithin({ name, arguments: args, end }: ast.FunctionCall, text: string, offset: number): boolean {
  if (offset <= text.indexOf('(', name.end)) return false;
  const isClosed = text[end - 1] === ')' && args.at(-1)?.end !== end;
  return offset < end || (!isClosed && text.slice(end, offset).trim() === '');
}

export function signatureHelpAt(examination: Examination, offset: number): SignatureHelp | undefined {
  const { index, source, header } = examination;
  for (const { node } of index.expressions) {
    if (node.kind !== 'functionCall' || !isWithin(node, source.text, offset)) continue;
    const callee = index.calls.get(node.name);
    if (!callee) return undefined;
    // The operand of an arrow stands before the name.
    const passed = node.arguments.filter(
      ({ end }) => end <= node.name.start || (end < offset && source.text.slice(end, offset).includes(',')),
    ).length;
    const overloads = callee.declared ? (header!.context.functions.get(callee.name.expanded) ?? []) : [];
    const signatures = callee.declared
      ? overloads.map((declared) => functionSymbol(declared, examination))
      : [calleeSymbol(callee, examination)];
    const activeSignature = Math.max(overloads.indexOf(callee.declared!), 0);
    const { label, parameters } = signatures[activeSignature];
    const activeParameter = label.includes(', ...)') ? Math.min(passed, parameters.length - 1) : passed;
    return { signatures, activeSignature, activeParameter };
  }
  return undefined;
}
