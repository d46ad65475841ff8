import type * as ES from 'estree';
import type { Position } from '../../../runtime/base/error.ts';
import { fold, type Folded } from './drop-temporaries.ts';
import * as js from './estree.ts';
import type { Identifier, Js, RuntimeName, Statement } from './estree.ts';
import { positionHint, type NameScope } from './names.ts';

/** The variable through which a function's errors learn their position, once it has a use. */
interface Frame {
  at: Identifier | null;
  /** The statements that set it. */
  readonly records: Statement[];
  ignoresErrors?: boolean;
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
      : breaksTo(label, statementsIn(statement), loops + Number(js.isLoop(statement))),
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
    const inner = (last.consequent as ES.BlockStatement).body;
    return [
      ...before,
      js.marked(js.ifThen(last.test, withLabel(label, inner)), {
        sourceOffset: js.marksOf(last).sourceOffset,
      }),
    ];
  }
  const breaks = breaksTo(label, rest);
  if (!js.isLoop(last) || breaks.some(([, loops]) => loops > 1))
    return [...before, { type: 'LabeledStatement', label, body: js.isLoop(last) ? last : js.block(rest) }];
  for (const [jump] of breaks) jump.label = null;
  return body;
}

/** So many expressions are looked back at for one to share. */
const longestMemory = 16;

/** Where an expression was first needed. */
interface Occurrence {
  readonly key: string;
  readonly value: Js;
  readonly hint: string;
  readonly statements: Statement[];
  index: number;
  name: Identifier | undefined;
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
  private frame: Frame = { at: null, records: [] };
  /** What `at` is known to hold here. */
  private recorded: Position | null = null;
  private recordings = 0;
  /** Whether this round of the innermost loop, or this call, has spent a step by now. */
  protected hasSpent = false;
  /** The lazy variables that have their values here, with those of the innermost block last. */
  private readonly assigned: Identifier[] = [];
  /** The expressions that `shared` has given out in the open blocks. */
  private readonly occurrences: Occurrence[] = [];

  constructor(names: NameScope, describe: (offset: number) => Position) {
    this.names = names;
    this.describe = describe;
  }

  name(hint: string): Identifier {
    return js.id(this.names.local(hint, this.offset));
  }

  /** What a local variable is to be called. */
  hintOf(value: Js): string | undefined {
    return value.type === 'Identifier' ? this.names.hintOf(value.name) : undefined;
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
    const { statements: outer, recorded, recordings, hasSpent } = this;
    const inner: Statement[] = (this.statements = []);
    if (!comesNext) this.recorded = null;
    this.hasSpent &&= comesNext;
    const assignedBefore = this.assigned.length;
    const occurredBefore = this.occurrences.length;
    const result = action();
    this.assigned.length = assignedBefore;
    this.occurrences.length = occurredBefore;
    this.statements = outer;
    this.hasSpent = hasSpent;
    this.recorded = this.recordings === recordings ? recorded : null;
    return [inner, result];
  }

  block(action: () => void): Statement[] {
    return this.capture(action)[0];
  }

  when(test: Js, action: () => void, otherwise?: () => void): void {
    if (test.type === 'Literal') return test.value ? action() : otherwise?.();
    const [consequent, alternate] = [
      this.capture(action, true)[0],
      otherwise ? this.capture(otherwise, true)[0] : [],
    ];
    if (consequent.length + alternate.length > 0) this.emit(js.ifThen(test, consequent, alternate));
  }

  /** Emits what gives a lazy variable its value, unless that is certain to have run. */
  once(variable: Identifier, action: () => void): void {
    if (this.assigned.includes(variable)) return;
    action();
    this.assigned.push(variable);
  }

  hasValue(lazyVariable: Js): boolean {
    return this.assigned.includes(lazyVariable as Identifier);
  }

  /**
   * An expression that neither fails nor changes, and is known by a key. If it is asked for again while the first
   * is in scope, that gets a name after all, and both are that name.
   */
  shared(key: string, value: Js, hint: string): Js {
    const { occurrences, statements } = this;
    const first = this.occurrenceOf(key);
    if (first) return (first.name ??= js.marked(this.nameAfterAll(first), { key }));
    occurrences.push({ key, value, hint, statements, index: statements.length, name: undefined });
    return js.marked(value, { key });
  }

  /** The same for one that may fail, which it then does the first time. */
  sharedFallible(key: string, value: Js, hint = this.hint): Identifier {
    const first = this.occurrenceOf(key);
    if (first) return first.name!;
    const { statements } = this;
    const name = this.constant(hint, value, 'fallible');
    this.occurrences.push({ key, value, hint, statements, index: statements.length, name });
    return name;
  }

  private occurrenceOf(key: string): Occurrence | undefined {
    const { occurrences } = this;
    for (let i = Math.max(occurrences.length - longestMemory, 0); i < occurrences.length; i++)
      if (occurrences[i].key === key) return occurrences[i];
    return undefined;
  }

  private nameAfterAll({ value, hint, statements, index }: Occurrence): Identifier {
    const next = statements.at(index);
    if (next?.type === 'VariableDeclaration' && next.kind === 'const' && next.declarations[0].init === value)
      return next.declarations[0].id as Identifier;
    const name = this.name(hint);
    const sourceOffset = next ? js.marksOf(next).sourceOffset : this.offset;
    statements.splice(
      index,
      0,
      js.marked(js.declaration('const', name, { ...value }), { sourceOffset, temporary: 'pure' }),
    );
    js.becomeName(value, name.name);
    for (const other of this.occurrences)
      if (other.statements === statements && other.index >= index) other.index++;
    return name;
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
    const frame: Frame = (this.frame = { at: null, records: [] });
    const body = js.withEarlyReturns(this.block(action));
    this.frame = outer;
    if (frame.at === null) return body;
    const error = this.name('error');
    const handler = js.throws(js.call(js.imported('locate'), error, frame.at));
    const guarded = js.tryCatch(body, error, [handler]);
    const [only, other] = new Set(frame.records.map((record) => js.marksOf(record).recordsPosition));
    if (only === undefined) {
      Object.assign(frame.at, js.undefinedValue);
      return body;
    }
    if (other !== undefined) return [js.declaration('let', frame.at, null), guarded];
    for (const record of frame.records) js.marked(record, { isNeedless: true });
    Object.assign(frame.at, js.literal(only));
    return [guarded];
  }

  get positionVariable(): Identifier {
    return (this.frame.at ??= this.name(positionHint));
  }

  /** The current position as an argument, for a runtime function that locates its own errors. */
  position(): Js {
    return js.literal(this.describe(this.offset));
  }

  /** The statements of an action whose errors nobody will see, and so need no position. */
  unlocated(action: () => void): Statement[] {
    const { ignoresErrors } = this.frame;
    this.frame.ignoresErrors = true;
    const statements = this.block(action);
    this.frame.ignoresErrors = ignoresErrors;
    return statements;
  }

  /** Records the current position for a statement that may fail. */
  recordPosition(): void {
    if (this.frame.ignoresErrors) return;
    const position = this.describe(this.offset);
    if (position !== this.recorded) {
      this.emit(
        js.marked(js.assign(this.positionVariable, js.literal(position)), { recordsPosition: position }),
      );
      this.frame.records.push(this.latest!);
    }
    this.recorded = position;
    this.recordings++;
  }

  /** A call of a runtime function. */
  runtime(name: RuntimeName, ...args: readonly (Js | undefined)[]): Js {
    return js.callWith(js.imported(name, this.offset), args);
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

  /** A count or a list that a loop is about to add to. */
  accumulator(kind: 'const' | 'let', hint: string, initial: Js): Identifier {
    const name = this.name(hint);
    this.emit(js.marked(js.declaration(kind, name, initial), { accumulates: true }));
    return name;
  }

  /** Like `fold`, for statements that were to come next. If they begin by recording a position, that is emitted. */
  folded(statements: readonly Statement[], value: Js): Folded | undefined {
    const records = statements.length > 0 && js.marksOf(statements[0]).recordsPosition;
    const whole = fold(records ? statements.slice(1) : statements, value);
    if (!whole || !records) return whole;
    this.emit(statements[0]);
    this.recorded = records;
    return whole;
  }

  /** Gives an expression that `fold` has made its turn, if it can fail. */
  settle(value: Js, temporary: js.Marks['temporary'], hint = this.hint): Js {
    return temporary ? this.constant(hint, value, temporary) : value;
  }

  /** The statement that was emitted last in this block. */
  get latest(): Statement | undefined {
    return this.statements.at(-1);
  }

  perform(effect: Js): void {
    this.emit(js.statement(effect));
  }
}
