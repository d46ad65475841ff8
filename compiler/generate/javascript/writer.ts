import type { Position } from '../../../runtime/base/error.ts';
import * as js from './estree.ts';
import type { Identifier, Js, RuntimeName, Statement } from './estree.ts';
import type { NameScope } from './names.ts';

/** The variable through which a function's errors learn their position, once it has a use. */
interface Frame {
  at: Identifier | null;
}

/** Collects the statements of one top-level function. */
export class Writer {
  /** The offset in the query of the expression being generated. */
  offset = 0;
  private readonly names: NameScope;
  private readonly describe: (offset: number) => Position;
  private statements: Statement[] = [];
  private frame: Frame = { at: null };
  /** What `at` is known to hold here. */
  private recorded: Position | null = null;
  private recordings = 0;

  constructor(names: NameScope, describe: (offset: number) => Position) {
    this.names = names;
    this.describe = describe;
  }

  name(hint: string): Identifier {
    return js.id(this.names.take(hint));
  }

  emit(statement: Statement): void {
    js.marksOf(statement).sourceOffset ??= this.offset;
    this.statements.push(statement);
  }

  emitAll(statements: readonly Statement[]): void {
    for (const statement of statements) this.emit(statement);
  }

  /** The statements that an action emits, taken aside, and its result. */
  capture<Result>(action: () => Result): [Statement[], Result] {
    const { statements: outer, recorded, recordings } = this;
    const inner: Statement[] = (this.statements = []);
    this.recorded = null;
    const result = action();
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

  /** A block that `leave` jumps out of. */
  escapable(hint: string, action: (leave: () => void) => void): void {
    let label = null as Identifier | null;
    const body = this.block(() =>
      action(() => this.emit({ type: 'BreakStatement', label: (label ??= this.name(hint)) })),
    );
    if (label === null) return this.emitAll(body);
    const last = body[body.length - 1];
    const onlyLastLeaves =
      last.type.startsWith('For') && body.slice(0, -1).every(({ type }) => type === 'VariableDeclaration');
    if (onlyLastLeaves) this.emitAll(body.slice(0, -1));
    this.emit({ type: 'LabeledStatement', label, body: onlyLastLeaves ? last : js.block(body) });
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
    return (this.frame.at ??= this.name('at'));
  }

  /** The current position as an argument, for a runtime function that locates its own errors. */
  position(): Js {
    return js.literal(this.describe(this.offset));
  }

  /** Records the current position for a statement that may fail. */
  recordPosition(): void {
    const position = this.describe(this.offset);
    if (position !== this.recorded) this.emit(js.assign(this.positionVariable, js.literal(position)));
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
  simple(value: Js, hint = 'value'): Js {
    return js.isSimple(value) ? value : this.constant(hint, value, 'pure');
  }

  /** Evaluates now what may fail. */
  fallible(value: Js, hint = 'value', kind: 'fallible' | 'effect' = 'fallible'): Identifier {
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
