import { isCall } from '../../core/build.ts';
import { childrenOf, contains } from '../../core/children.ts';
import { nameOfVariable, namesFor } from '../../core/naming.ts';
import type { Binding, Expression, Of, Variable } from '../../core/tree.ts';
import { dependsOn } from '../../core/variables.ts';
import { anyNode, itemsAre, mayBeEmpty, mayBeMany, nodeKindOf } from '../../types/static-type.ts';
import { fold } from '../javascript/drop-temporaries.ts';
import * as js from '../javascript/estree.ts';
import type { Generator } from './generator.ts';

export function bindAll(node: Of<'let'>, g: Generator): void {
  for (const binding of node.bindings) {
    const { variable, value } = binding;
    const waits = binding.lazy && !isAtHand(value, g);
    if (waits && isIndex(value)) g.at(value.at, () => g.bind(variable, lazyIndex(binding, g)));
    else if (waits) bindLazily(binding, hasSeveralReferences(variable, node), g);
    else if (
      value.kind === 'literal' &&
      typeof value.value === 'string' &&
      value.value.length > longestRepeated
    )
      g.slots.set(variable, {
        js: js.hoisted(variable.name, js.literal(value.value)),
        type: variable.facts.type,
        text: value.value,
      });
    else g.at(value.at, () => g.bind(variable, g.storedIn(variable, value), nameOfVariable(variable, value)));
  }
}

/** A longer string is written once, under the name of its variable. */
const longestRepeated = 40;

function isWaiting(variable: Variable, g: Generator): boolean {
  const slot = g.slots.get(variable);
  return slot?.force !== undefined && !g.hasValue(slot.js);
}

function isIndex(value: Expression): boolean {
  if (value.kind === 'let' || value.kind === 'lambda') return isIndex(value.body);
  return isCall(value, 'op:recall') ? isIndex(value.args[0]) : isCall(value, 'op:index');
}

/** The index itself waits, and so can be passed to a function. */
function lazyIndex({ variable, value }: Binding, g: Generator): js.Js {
  const build = (inner: Generator): js.Js => inner.storedIn(variable, value);
  const name = `index-${variable.name.replace(/-index$/, '')}`;
  const body = g.functionBody(() =>
    g.emit(js.returns(isCall(value, 'op:recall') ? build(g) : g.computed(value, name, build))),
  );
  const [last] = body.slice(-1);
  const whole = last.type === 'ReturnStatement' && fold(body.slice(0, -1), last.argument!);
  return js.construct(js.imported('LazyIndex'), js.arrow([], whole ? [js.returns(whole.js)] : body));
}

/** Whether a value takes no more to compute at once than to put off: it cannot fail, and has no loop. */
function isAtHand(value: Expression, g: Generator): boolean {
  if (isCall(value, 'op:index-by-key') && value.constants![1])
    return value.args[0].kind === 'variable'
      ? !isWaiting(value.args[0].variable, g)
      : isAtHand(value.args[0], g);
  const { canFail, createsNodes, size } = value.facts;
  const mustWait = (node: Expression): boolean =>
    mayBeMany(node.facts.type) ||
    node.kind === 'userCall' ||
    // Any text but an attribute's has to be put together.
    (isCall(node, 'fn:string') && nodeKindOf(node.args[0].facts.type) !== 'attribute') ||
    // What a test has shown about a value holds only after that test.
    isCall(node, 'op:assume') ||
    (node.kind === 'atomize' && nodeKindOf(node.operand.facts.type) !== 'attribute') ||
    (node.kind === 'variable' && isWaiting(node.variable, g));
  return !canFail && !createsNodes && size <= 8 && !contains(value, mustWait);
}

function hasSeveralReferences(variable: Variable, scope: Of<'let'>): boolean {
  let count = 0;
  const reachesSecond = (node: Expression): boolean =>
    dependsOn(node, variable) &&
    (node.kind === 'variable' ? ++count > 1 : childrenOf(node).some(reachesSecond));
  return childrenOf(scope).some(reachesSecond);
}

/** Where the value's code is long, it is a function: of the module, or else a local one if it is needed twice. */
function bindLazily({ variable, value }: Binding, isShared: boolean, g: Generator): void {
  const { type } = variable.facts;
  const hint = nameOfVariable(variable, value);
  const lazy = (): js.Identifier => g.name(`${hint}|${namesFor(value)}`);
  const name = lazy();
  g.emit(js.marked(js.declaration('let', name, null), { lazy }));
  const stem = hint.split('|')[0];
  const returnValue = (inner: Generator): void => inner.emit(js.returns(inner.storedIn(variable, value)));
  const isLong = !isOneCall(value) && (isShared ? value.facts.size > 2 : hasStatements(value, g));
  const verb = itemsAre(type, anyNode) && !value.facts.createsNodes ? 'find' : 'compute';
  let call = isLong
    ? g.at(value.at, () => g.outlined(value, `${verb}-${stem}|${verb}-all-${stem}`, returnValue))
    : undefined;
  if (!call && isLong && isShared)
    call = js.call(
      g.constant(
        `${verb}-${stem}`,
        js.arrow(
          [],
          g.functionBody(() => returnValue(g)),
        ),
      ),
    );
  const assign = (): void => {
    const [statements, result] = g.capture(() => call ?? g.storedIn(variable, value));
    const whole = !mayBeEmpty(type) || mayBeMany(type) ? g.folded(statements, result) : undefined;
    if (whole) g.emit(js.assign(name, whole.js, '??='));
    else
      g.emit(js.ifThen(js.binary(name, '===', js.undefinedValue), [...statements, js.assign(name, result)]));
  };
  g.slots.set(variable, { js: name, type, force: () => g.once(name, assign) });
}

/** Whether a value's code is likely to be more than an expression. */
function hasStatements(value: Expression, g: Generator): boolean {
  if (value.kind === 'for' || value.kind === 'step')
    return mayBeMany(value.facts.type) && !g.module.formsOf(value, g).array;
  return value.facts.size > 4;
}

function isOneCall(value: Expression): boolean {
  return (
    isCall(value, 'op:recall', 'op:index-by-key') ||
    (isCall(value, 'op:by-key') && value.args.every(({ facts }) => facts.size === 1))
  );
}
