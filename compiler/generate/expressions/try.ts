import type { Catch, Expression, Of } from '../../core/tree.ts';
import { dependsOn } from '../../core/variables.ts';
import type { Forms } from '../generator/forms.ts';
import type { Generator } from '../generator/generator.ts';
import { storedForms } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js, Statement } from '../javascript/estree.ts';

function catches({ tests }: Catch, error: Js): Js {
  const has = (property: string, value: string | undefined): Js =>
    value === undefined ? js.literal(true) : js.binary(js.member(error, property), '===', js.literal(value));
  return js.or(
    ...tests.map(({ namespace, local }) => js.and(has('code', local), has('namespace', namespace))),
  );
}

/** The value is always computed whole, so that no code of its consumer runs inside the `try`. */
export function tryForms(node: Of<'try'>, g: Generator): Forms {
  const { type } = node.facts;
  return storedForms(type, (name = 'result') => {
    const stem = name.split('|', 1)[0];
    const result = type.occurrence === '0' ? null : g.mutable(`${stem}|found-${stem}|${name}`, null);
    const evaluate = (part: Expression, hint?: string): Statement[] =>
      g.block(() => (result ? g.emit(js.assign(result, g.stored(part, type, hint))) : g.discard(part)));
    const listLength = js.member(js.member(g.updates, 'list'), 'length');
    const earlier = node.body.facts.updating ? g.constant('earlier', listLength) : null;
    const body = evaluate(node.body);
    const thrown = g.name('thrown');
    const handler = g.block(() => {
      const [first] = node.catches;
      if (
        node.speculative &&
        !earlier &&
        !dependsOn(first.body, first.variable) &&
        js.isLiteral(catches(first, thrown), true)
      ) {
        g.perform(g.runtime('ignoreQueryError', thrown));
        return g.emitAll(evaluate(first.body, `scanned-${stem}`));
      }
      const error = g.constant(
        'error',
        g.runtime('caughtError', g.runtime('locate', thrown, g.positionVariable)),
        'effect',
      );
      if (earlier) g.emit(js.assign(listLength, earlier));
      const clauses = node.catches.map((clause) => {
        g.bind(clause.variable, error);
        return { test: catches(clause, error), statements: evaluate(clause.body) };
      });
      g.emitAll(
        clauses.reduceRight(
          (rest, { test, statements }) =>
            js.isLiteral(test, true) ? statements : [js.ifThen(test, statements, rest)],
          [js.throws(error)],
        ),
      );
    });
    g.emit(js.tryCatch(body, thrown, handler));
    return result ?? js.nullValue;
  });
}
