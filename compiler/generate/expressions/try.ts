import { isCall } from '../../core/build.ts';
import { mayHold } from '../../core/kinds.ts';
import { nameOfExistence, nameOfItem, nameOfValue, plural } from '../../core/naming.ts';
import type { Catch, Expression, Of } from '../../core/tree.ts';
import { familyOfType } from '../../types/static-type.ts';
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

function nameOfAttempt({ body, facts: { type } }: Of<'try'>): string {
  if (isCall(body, 'fn:count')) return `count-${plural(nameOfItem(body.args[0]))}`;
  if (body.kind === 'tuple') return `look-up-${nameOfValue(body.values[0])}`;
  if (isCall(body, 'fn:exists', 'fn:boolean')) return nameOfExistence(body.args[0]);
  if (isCall(body, 'fn:empty', 'fn:not')) return nameOfExistence(body.args[0]).replace('has-', 'has-no-');
  if (familyOfType(type) === 'boolean') return 'has-match';
  return `find-${nameOfValue(body)}`;
}

/** The optimizer's quick way and the plain way behind it are a function, and so is a plain way that loops. */
function attemptForms(node: Of<'try'>, g: Generator): Forms {
  const { type } = node.facts;
  const plain = node.catches[0].body;
  const name = nameOfAttempt(node);
  const attempt = (inner: Generator, finish: (value: Js) => Statement): void => {
    const quick = inner.unlocated(() => inner.emit(finish(inner.stored(node.body, type))));
    const thrown = inner.name('thrown');
    const compute = (scan: Generator): Js => scan.stored(plain, type);
    const handler = inner.block(() => {
      inner.perform(inner.runtime('ignoreQueryError', thrown));
      const loops =
        mayHold(plain, 'for') && familyOfType(type) !== 'boolean' && !isCall(plain, 'fn:head', 'op:item-at');
      inner.emit(finish(loops ? inner.computed(plain, `${name}-by-scan`, compute) : compute(inner)));
    });
    inner.emit(js.tryCatch(quick, thrown, handler));
  };
  return storedForms(type, (hint = g.hint) => {
    const call = g.outlined(node, `${name}|${name}-by-index`, (inner) => attempt(inner, js.returns));
    if (call) return g.constant(hint, call, 'fallible');
    const result = g.mutable(hint, null);
    attempt(g, (value) => js.assign(result, value));
    return result;
  });
}

/** The value is always computed whole, so that no code of its consumer runs inside the `try`. */
export function tryForms(node: Of<'try'>, g: Generator): Forms {
  if (node.speculative) return attemptForms(node, g);
  const { type } = node.facts;
  return storedForms(type, (name = 'result') => {
    const stem = name.split('|', 1)[0];
    const result = type.occurrence === '0' ? null : g.mutable(`${stem}|found-${stem}|${name}`, null);
    const evaluate = (part: Expression): Statement[] =>
      g.block(() => (result ? g.emit(js.assignResult(result, g.stored(part, type))) : g.discard(part)));
    const listLength = js.member(js.member(g.updates, 'list'), 'length');
    const earlier = node.body.facts.updating ? g.constant('earlier', listLength) : null;
    const body = evaluate(node.body);
    const thrown = g.name('thrown');
    const handler = g.block(() => {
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
