// With `matchIndent`, a file that `fn:put` creates has no neighbours, and is indented as the input is.
import { ELEMENT, type XdmNode } from '../../base/dom.ts';
import { SourceElement } from '../../source/element.ts';
import { SourceText } from '../../source/leaves.ts';
import type { SourceNode } from '../../source/node.ts';
import { sourcelessTree } from '../../source/tree.ts';
import { childrenOf, rootOf } from '../../xdm/accessors.ts';
import { NodeWriter } from '../elements.ts';
import { Step } from '../plan.ts';
import { OutputScope } from '../scope.ts';
import { Splicer } from '../splicer.ts';
import { StringSink } from '../string-sink.ts';
import { Passes } from './passes.ts';
import { innerMarginOf, unitBetween } from './shifts.ts';

/** The text of a parentless element or document, unless that has text outside its elements. */
export function indentedText(root: SourceNode, input: XdmNode | null): string | undefined {
  const nodes = root.nodeType === ELEMENT ? [root] : (childrenOf(root) as SourceNode[]);
  if (nodes.some((node) => node instanceof SourceText)) return undefined;
  const example = input && childrenOf(rootOf(input)).find((node) => node instanceof SourceElement);
  const sink = new StringSink('');
  const out = new Splicer(sourcelessTree(), false, sink);
  const writer = new NodeWriter(out, new OutputScope(), { matchIndent: true, Passes });
  for (const node of nodes) {
    if (node !== nodes[0]) out.add('\n');
    const step = new Step(node, undefined);
    step.margin = '\n';
    step.unit = (example && unitBetween('\n', innerMarginOf(example))) || undefined;
    writer.passes!.top(step, undefined);
    writer.write(node, false, step);
  }
  out.flush();
  return sink.finish();
}
