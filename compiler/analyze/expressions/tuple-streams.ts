import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Binding, Expression, ValueFacts } from '../../core/tree.ts';
import { factsOfType, valueFacts, variableFor, variableOfType } from '../../core/variables.ts';
import type * as ast from '../../parse/ast/index.ts';
import * as t from '../../types/static-type.ts';
import type { Local } from '../context/scope.ts';
import { staticCollation } from '../context/static-context.ts';
import type { Clauses } from './bindings.ts';
import { findLocal } from './variables.ts';

/**
 * A clause that needs the whole tuple stream. The clauses before it become a loop that returns tuples,
 * and the clauses after it a loop over those:
 *
 *     for $x in S order by K return R
 *     for $t in op:order-by(for $x in S return tuple(K, $x)) let $x := field($t, 1) return R
 */
interface Barrier {
  readonly at: number;
  /** The first slots of each tuple. */
  readonly keys: readonly Expression[];
  /** Set for `group by`: the variables that are keys. All others are concatenated. */
  readonly grouping?: readonly Local[];
  readonly counter?: ast.Name;
  process(tuples: Expression): Expression;
}

function addBarrier(
  { at, keys, grouping, counter, process }: Barrier,
  clauses: Clauses,
  outside: Local | null,
): void {
  const stream = clauses.close();
  const tuple = variableOfType('tuple', t.itemOf(t.anySequence));
  const values = [...keys];
  const many = keys.map(() => false);
  const bindings: Binding[] = [];

  /** Only a variable that later clauses refer to gets a slot. */
  const carry = (local: Local): Binding => {
    let index = grouping?.indexOf(local) ?? -1;
    const isKey = index >= 0;
    if (!isKey) {
      const reference = local.reference(at);
      // A variable that is a key of `order by` as it stands has its slot already.
      if (!grouping && reference.kind === 'variable')
        index = keys.findIndex((key) => b.isReference(key, reference.variable));
      if (index < 0) index = values.push(reference) - 1;
    }
    const { facts } = values[index];
    const gathered = grouping && !isKey;
    const value: ValueFacts = gathered
      ? factsOfType(t.concatenated(facts.type, facts.type))
      : valueFacts(facts);
    many[index] = !isKey && t.mayBeMany(facts.type);
    const field = make({
      kind: 'field',
      at,
      tuple: b.reference(at, tuple),
      index,
      many: gathered || many[index],
      value,
    });
    return bindings[bindings.push({ variable: variableFor(local.name.local, field), value: field }) - 1];
  };

  const locals: Local[] = [];
  for (let local = clauses.scope.parts.locals; local !== null && local !== outside; local = local.outer)
    locals.push(local);
  clauses.scope = locals.reduceRight(
    (scope, local) => {
      let binding: Binding | undefined;
      return scope.withLocal(
        local.name,
        (used) => b.reference(used, (binding ??= carry(local)).variable),
        local.written,
      );
    },
    clauses.scope.with({ locals: outside }),
  );

  const position = counter ? variableOfType(counter.local, t.integerType) : null;
  if (counter && position) clauses.scope = clauses.scope.withVariable(counter, position);
  clauses.around((inner) => {
    const source = process(stream(make({ kind: 'tuple', at, values, many })));
    return make({ kind: 'for', at, variable: tuple, position, source, body: b.bind(at, bindings, inner) });
  });
}

export function addCount(
  { start: at, name }: ast.CountClause,
  clauses: Clauses,
  outside: Local | null,
): void {
  addBarrier({ at, keys: [], counter: name, process: (tuples) => tuples }, clauses, outside);
}

export function addOrderBy(
  { start: at, specs }: ast.OrderByClause,
  clauses: Clauses,
  outside: Local | null,
): void {
  const { scope } = clauses;
  const role = 'a key of order by';
  const keys = specs.map(({ key }) => {
    const operand = scope.atomicOperand(key, role);
    // An untyped key is compared as a string, which needs no box.
    const isText = t.isUntyped(operand.facts.type) && operand.kind !== 'variable';
    return isText
      ? make({ kind: 'convert', at: operand.at, operand, item: t.stringType.item, role })
      : operand;
  });
  const orders = specs.map(({ descending, empty, collation }) => ({
    descending: descending || undefined,
    emptyGreatest: (empty === null ? scope.module.emptyGreatest : empty === 'greatest') || undefined,
    collation: staticCollation(collation, scope.module),
  }));
  addBarrier(
    { at, keys, process: (tuples) => b.call(at, 'op:order-by', [tuples], [orders]) },
    clauses,
    outside,
  );
}

export function addGroupBy(
  { start: at, specs }: ast.GroupByClause,
  clauses: Clauses,
  outside: Local | null,
): void {
  for (const { name, value, type } of specs) {
    if (value) clauses.let(name, clauses.scope.atomize(clauses.scope.operand(value)), type);
  }
  const { scope } = clauses;
  const grouping = specs.map(
    ({ name }) =>
      findLocal(scope.expand(name), scope, outside) ??
      scope.fail('XQST0094', `the grouping variable $${name.local} is not bound in this FLWOR`, name),
  );
  grouping.forEach(({ written }, i) => scope.parts.index?.localUses.set(specs[i].name, written!));
  const keys = grouping.map((local, i) =>
    b.checkCount(scope.atomize(local.reference(specs[i].start)), '?', 'a key of group by'),
  );
  const collations = specs.map(({ collation }) => staticCollation(collation, scope.module));
  const process = (tuples: Expression): Expression => b.call(at, 'op:group-by', [tuples], [collations]);
  addBarrier({ at, keys, grouping, process }, clauses, outside);
}
