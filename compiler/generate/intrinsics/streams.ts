import * as t from '../../types/static-type.ts';
import { functionParts } from '../generator/function-bodies.ts';
import { contextParameter } from '../generator/generator.ts';
import type { Intrinsics } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';

export const streamIntrinsics: Intrinsics = {
  'op:parts': (_, g) => ({
    each(sink) {
      const part = g.name('part');
      const body = g.block(() => sink.accept({ js: part, type: t.nodeType('document') }));
      const next = js.assignment(part, { type: 'YieldExpression', argument: null, delegate: false });
      g.emit(js.forLoop(part, g.runtime('firstPart', contextParameter), js.notNull(part), next, body));
    },
  }),
  'op:gather': ({ args: [gathering, items] }, g) => ({
    each() {
      const type = items.facts.type.occurrence === '0' ? items.facts.type : t.anySequence;
      const target = g.item(gathering);
      const [, statements] = functionParts([], false, items, type, g, false);
      g.perform(g.runtime('gather', target, js.arrow([], statements), g.position()));
    },
  }),
};
