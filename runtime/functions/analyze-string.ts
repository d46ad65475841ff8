import { functionNamespace } from '../base/standard-uris.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { TreeBuilder } from '../nodes/builder.ts';
import { exactExpression, type Regex } from '../regex/regex.ts';
import type { Item } from '../xdm/item.ts';
import { rejectEmptyMatch, withinRegexLimits } from './regex.ts';

/**
 * For each group, those directly within it, from left to right. One that captured in an earlier round of a
 * repetition may lie outside what the group around it captured last.
 */
function nestGroups(spans: RegExpIndicesArray, parents: readonly number[]): number[][] {
  const children: number[][] = [];
  parents.forEach((parent, index) => {
    const span = spans[index + 1];
    if (!span) return;
    while (span[0] < spans[parent]![0]) parent = parents[parent - 1];
    (children[parent] ??= []).push(index + 1);
  });
  children.forEach((list) => list.sort((a, b) => spans[a]![0] - spans[b]![0] || spans[a]![1] - spans[b]![1]));
  return children;
}

export function fnAnalyzeString(context: DynamicContext, input: string | null, regex: Regex): Item {
  rejectEmptyMatch(regex);
  const text = input ?? '';
  const builder = new TreeBuilder(context);
  let position = 0;

  function writeUpTo(end: number): void {
    if (end > position) builder.text(text.slice(position, end));
    position = end;
  }

  function writeNonMatch(end: number): void {
    if (end === position) return;
    builder.startElement(functionNamespace, 'fn:non-match');
    writeUpTo(end);
    builder.endElement();
  }

  /** Group 0 is the whole match. */
  function writeGroup(group: number, spans: RegExpIndicesArray, children: readonly number[][]): void {
    const [start, end] = spans[group]!;
    writeUpTo(start);
    builder.startElement(functionNamespace, group === 0 ? 'fn:match' : 'fn:group');
    if (group > 0) builder.attribute(null, 'nr', String(group));
    for (const child of children[group] ?? []) writeGroup(child, spans, children);
    writeUpTo(end);
    builder.endElement();
  }

  const { expression } = regex;
  const withSpans = exactExpression(
    { ...regex, expression: new RegExp(expression, `d${expression.flags}`) },
    true,
  );
  builder.startElement(functionNamespace, 'fn:analyze-string-result');
  for (const match of withinRegexLimits(regex, () => [...text.matchAll(withSpans)])) {
    writeNonMatch(match.index);
    writeGroup(0, match.indices!, nestGroups(match.indices!, regex.parents ?? []));
  }
  writeNonMatch(text.length);
  builder.endElement();
  return builder.items[0];
}
