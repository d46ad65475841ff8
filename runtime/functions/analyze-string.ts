import type { DynamicContext } from '../module/dynamic-context.ts';
import { TreeBuilder } from '../nodes/builder.ts';
import type { Regex } from '../regex/regex.ts';
import type { Item } from '../values/item.ts';
import { rejectEmptyMatch, withinRegexLimits } from './regex.ts';

const functionsNamespace = 'http://www.w3.org/2005/xpath-functions';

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
    builder.startElement(functionsNamespace, 'fn:non-match');
    writeUpTo(end);
    builder.endElement();
  }

  /** Group 0 is the whole match. */
  function writeGroup(group: number, spans: RegExpIndicesArray): void {
    const [start, end] = spans[group]!;
    writeUpTo(start);
    builder.startElement(functionsNamespace, group === 0 ? 'fn:match' : 'fn:group');
    if (group > 0) builder.attribute(null, 'nr', String(group));
    // A repetition clears the groups within it, so those that captured are in the order of their numbers.
    for (const child of children[group]) if (spans[child]) writeGroup(child, spans);
    writeUpTo(end);
    builder.endElement();
  }

  const children = Array.from({ length: regex.parents.length + 1 }, (): number[] => []);
  regex.parents.forEach((parent, index) => children[parent].push(index + 1));

  const withSpans = new RegExp(regex.expression, `d${regex.expression.flags}`);
  builder.startElement(functionsNamespace, 'fn:analyze-string-result');
  for (const match of withinRegexLimits(regex, () => [...text.matchAll(withSpans)])) {
    writeNonMatch(match.index);
    writeGroup(0, match.indices!);
  }
  writeNonMatch(text.length);
  builder.endElement();
  return builder.items[0];
}
