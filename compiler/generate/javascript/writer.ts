import type * as ES from 'estree';
import type { Position } from '../../../runtime/base/error.ts';
import * as js from './estree.ts';
import type { Identifier, Js, RuntimeName, Statement } from './estree.ts';
import { positionName, type NameScope } from './names.ts';

/** The variable through which a function's errors learn their position, once it has a use. */
interface Frame {
  at: Identifier | null;
}

function isLoop({ type }: Statement): boolean {
  return type.startsWith('For') || type === 'WhileStatement';
}

function statementsIn(statement: Statement): readonly Statement[] {
  switch (statement.type) {
    case 'BlockStatement':
      return statement.body;
    case 'IfStatement':
      return statement.alternate ? [statement.consequent, statement.alternate] : [statement.consequent];
    case 'TryStatement':
      return [statement.block, statement.handler!.body];
    case 'ForStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
    case 'LabeledStatement':
      return [statement.body];
    default:
      return [];
  }
}

/** The jumps to a label, each with the number of loops that it leaves. */
function breaksTo(
  label: Identifier,
  statements: readonly Statement[],
  loops = 0,
): [ES.BreakStatement, number][] {
  return statements.flatMap((statement): [ES.BreakStatement, number][] =>
    statement.type === 'BreakStatement' && statement.label === label
      ? [[statement, loops]]
      : breaksTo(label, statementsIn(statement), loops + Number(isLoop(statement))),
  );
}

/** Labels as little as it can: where all the jumps leave one last loop, that loop, or nothing if it is the innermost. */
function withLabel(label: Identifier, body: Statement[]): Statement[] {
  const first = body.findIndex((statement) => breaksTo(label, [statement]).length > 0);
  if (first < 0) return body;
  const [before, rest] = [body.slice(0, first), body.slice(first)];
  const [last] = rest;
  if (rest.length > 1) return [...before, { type: 'LabeledStatement', label, body: js.block(rest) }];
  if (last.type === 'BreakStatement') return before;
  if (last.type === 'IfStatement' && !last.alternate) {
    const inner = last.consequent.type === 'BlockStatement' ? last.consequent.body : [last.consequent];
    return [
      ...before,
      js.marked(js.ifThen(last.test, withLabel(label, inner)), {
        sourceOffset: js.marksOf(last).sourceOffset,
      }),
    ];
  }
  const breaks = breaksTo(label, rest);
  if (!isLoop(last) || breaks.some(([, loops]) => loops > 1))
    return [...before, { type: 'LabeledStatement', label, body: isLoop(last) ? last : js.block(rest) }];
  for (const [jump] of breaks) jump.label = null;
  return body;
}

/** Collects the statements of one top-level function. */
export class Writer {
  /** The offset in the query of the expression being generated. */
  offset = 0;
  /** What to call that expression's value: see `NameScope.take`. */
  hint = 'value';
  private readonly names: NameScope;
  private readonly describe: (offset: number) => Position;
  private statements: Statement[] = [];
  private frame: Frame = { at: null };
  /** What `at` is known to hold here. */
  private recorded: Position | null = null;
  private recordings = 0;
  /** The lazy variables that have their values here, with those of the innermost block last. */
  private readonly assigned: Identifier[] = [];

  constructor(names: NameScope, describe: (offset: number) => Position) {
    this.names = names;
    this.describe = describe;
  }

  name(hint: string): Identifier {
    return js.id(this.names.local(hint));
  }

  emit(statement: Statement): void {
    js.marksOf(statement).sourceOffset ??= this.offset;
    this.statements.push(statement);
  }

  emitAll(statements: readonly Statement[]): void {
    for (const statement of statements) this.emit(statement);
  }

  /** The statements that an action emits, taken aside, and its result. `comesNext` if they run now or never. */
  capture<Result>(action: () => Result, comesNext = false): [Statement[], Result] {
    const { statements: outer, recorded, recordings } = this;
    const inner: Statement[] = (this.statements = []);
    if (!comesNext) this.recorded = null;
    const assignedBefore = this.assigned.length;
    const result = action();
    this.assigned.length = assignedBefore;
    this.statements = outer;
    this.recorded = this.recordings === recordings ? recorded : null;
    return [inner, result];
  }

  block(action: () => void): Statement[] {
    return this.capture(action)[0];
  }

  when(test: Js, action: () => void, otherwise?: () => void): void {
    if (test.type === 'Literal') return test.value ? action() : otherwise?.();
    const [consequent, alternate] = [this.block(action), otherwise ? this.block(otherwise) : []];
    if (consequent.length + alternate.length > 0) this.emit(js.ifThen(test, consequent, alternate));
  }

  /** Emits what gives a lazy variable its value, unless that is certain to have run. */
  once(variable: Identifier, action: () => void): void {
    if (this.assigned.includes(variable)) return;
    action();
    this.assigned.push(variable);
  }

  /** A block that `leave` jumps out of. */
  escapable(hint: string, action: (leave: () => void) => void): void {
    const label = this.name(`${hint}|inner-${hint}`);
    // What is assigned at every way out stays so.
    let certain: Identifier[] | undefined;
    const noteExit = (): void => {
      certain = (certain ?? this.assigned).filter((variable) => this.assigned.includes(variable));
    };
    const body = this.block(() => {
      action(() => {
        noteExit();
        this.emit({ type: 'BreakStatement', label });
      });
      noteExit();
    });
    this.emitAll(withLabel(label, body));
    this.assigned.push(...certain!.filter((variable) => !this.assigned.includes(variable)));
  }

  /** The body of a JavaScript function, which gives any error that passes it the position last recorded. */
  functionBody(action: () => void): Statement[] {
    const outer = this.frame;
    const frame: Frame = (this.frame = { at: null });
    const body = this.block(action);
    this.frame = outer;
    if (frame.at === null) return body;
    const error = this.name('error');
    const handler = js.throws(js.call(js.imported('locate'), error, frame.at));
    return [js.declaration('let', frame.at, null), js.tryCatch(body, error, [handler])];
  }

  get positionVariable(): Identifier {
    return (this.frame.at ??= this.name(`!${positionName}`));
  }

  /** The current position as an argument, for a runtime function that locates its own errors. */
  position(): Js {
    return js.literal(this.describe(this.offset));
  }

  /** Records the current position for a statement that may fail. */
  recordPosition(): void {
    const position = this.describe(this.offset);
    if (position !== this.recorded)
      this.emit(js.marked(js.assign(this.positionVariable, js.literal(position)), { recordsPosition: true }));
    this.recorded = position;
    this.recordings++;
  }

  /** A call of a runtime function. */
  runtime(name: RuntimeName, ...args: readonly (Js | undefined)[]): Js {
    return js.callWith(this.located(js.imported(name)), args);
  }

  /** A name whose stack frames and breakpoints map to the current position. */
  located(name: Identifier): Identifier {
    const { fromRuntime } = js.marksOf(name);
    const copy: Identifier & js.Marks = {
      type: 'Identifier',
      name: name.name,
      fromRuntime,
      sourceOffset: this.offset,
    };
    return copy;
  }

  /** A name for a value that is used more than once, or within a loop. */
  simple(value: Js, hint?: string): Js {
    if (js.isSimple(value)) return value;
    const { hint: own, item } = js.marksOf(value);
    return js.marked(this.constant(hint ?? own ?? this.hint, value, 'pure'), { item });
  }

  /** Evaluates now what may fail. */
  fallible(value: Js, hint = this.hint, kind: 'fallible' | 'effect' = 'fallible'): Identifier {
    this.recordPosition();
    return this.constant(hint, value, kind);
  }

  constant(hint: string, value: Js, temporary?: js.Marks['temporary']): Identifier {
    const name = this.name(hint);
    this.emit(js.marked(js.declaration('const', name, value), { temporary }));
    return name;
  }

  mutable(hint: string, initial: Js | null): Identifier {
    const name = this.name(hint);
    this.emit(js.declaration('let', name, initial));
    return name;
  }

  perform(effect: Js): void {
    this.emit(js.statement(effect));
  }
}
