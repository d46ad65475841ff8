import * as t from '../../types/static-type.ts';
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
};
