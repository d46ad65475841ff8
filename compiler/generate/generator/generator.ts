import type * as ES from 'estree';
import { isCall } from '../../core/build.ts';
import type { Settings } from '../../core/module.ts';
import type { Expression, Global, UserFunction, Variable } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import type { StaticType } from '../../types/static-type.ts';
import * as js from '../javascript/estree.ts';
import type { Identifier, Js } from '../javascript/estree.ts';
import { nameOfType, NameScope } from '../javascript/names.ts';
import { Writer } from '../javascript/writer.ts';
import { mayOverlap } from './budget.ts';
import { constant } from './data.ts';
import type { Destination, Forms, Sink, Value } from './forms.ts';
import { boxed, plainTruth, represent } from './representation.ts';

/** What the functions of one generated module share. */
export interface ModuleScope {
  readonly settings: Settings;
  readonly names: NameScope;
  position(offset: number): string;
  nameOf(declared: Global | UserFunction): Identifier;
  formsOf(node: Expression, g: Generator): Forms;
  /** Takes the functions that are made for a part of another. */
  readonly helpers: ES.FunctionDeclaration[];
}

/** Where a variable's value is: an array if its type allows several items, and otherwise as in a `Value`. */
export interface Slot extends Value {
  /** Emits what must run before a lazy variable is read. */
  readonly force?: () => void;
}

export const contextParameter = js.id('context');

/** Generates an expression in the form that its consumer needs, whichever forms the expression itself has. */
export class Generator extends Writer {
  readonly module: ModuleScope;
  readonly slots = new Map<Variable, Slot>();
  /** The pending update list that updating expressions add to. */
  updates: Js = js.undefinedValue;

  constructor(module: ModuleScope) {
    super(new NameScope(module.names), module.position);
    this.module = module;
  }

  /** The `ConstructionMode` argument, where there is one. */
  get mode(): Js | undefined {
    const { mode } = this.module.settings;
    return Object.values(mode).some((part) => part !== undefined) ? constant('mode', mode) : undefined;
  }

  /** Counts a loop's round or a function's call against the caller's budget. */
  spendStep(): void {
    this.perform(this.runtime('spendStep', contextParameter));
  }

  /** Runs an action with the position at an offset. */
  at<Result>(offset: number, action: () => Result): Result {
    const outer = this.offset;
    this.offset = offset;
    const result = action();
    this.offset = outer;
    return result;
  }

  withUpdates<Result>(updates: Js, action: () => Result): Result {
    const outer = this.updates;
    this.updates = updates;
    const result = action();
    this.updates = outer;
    return result;
  }

  /** For an expression of at most one item. */
  single(node: Expression, name?: string): Value {
    const outer = this.offset;
    this.offset = node.at;
    const value = this.singleFrom(this.module.formsOf(node, this), node.facts.type, name);
    this.offset = outer;
    return value;
  }

  private singleFrom(forms: Forms, type: StaticType, name?: string): Value {
    if (forms.single) return represent(this, forms.single(name), type);
    if (forms.test && t.exactTypeOf(type)?.family === 'boolean' && !t.mayBeEmpty(type))
      return { js: forms.test(), type };
    if (!forms.each) {
      const first = js.index(this.arrayFrom(forms, t.anySequence), 0);
      const item = t.mayBeEmpty(type) ? js.orElse(first, js.nullValue) : first;
      return represent(this, { js: item, type: { ...type, exact: false } }, type);
    }
    if (type.occurrence === '0') {
      forms.each(discarding);
      return { js: js.nullValue, type };
    }
    const result = this.mutable(name ?? nameOfType(type), js.nullValue);
    forms.each({
      repeatable: true,
      accept: (item) => this.emit(js.assign(result, represent(this, item, type).js)),
    });
    return { js: result, type };
  }

  /** At most one item, as an `Item` or `null`. */
  item(node: Expression): Js {
    return boxed(this, this.single(node));
  }

  array(node: Expression, name?: string): Js {
    const outer = this.offset;
    this.offset = node.at;
    const items = this.arrayFrom(this.module.formsOf(node, this), node.facts.type, name);
    this.offset = outer;
    return items;
  }

  private arrayFrom(forms: Forms, type: StaticType, name?: string): Js {
    if (forms.array) return forms.array(name);
    if (!t.mayBeMany(type) && (forms.single || forms.test || type.occurrence === '0')) {
      const value = this.singleFrom(forms, type);
      if (!t.mayBeEmpty(type)) return js.array([boxed(this, value)]);
      const item = this.simple(value.js);
      const present = boxed(this, { js: item, type: t.itemOf(type) });
      return js.conditional(js.isNull(item), js.array([]), js.array([present]));
    }
    if (forms.each) return this.collect(forms.each, (item) => boxed(this, item), name);
    const builder = this.constant('builder', js.construct(js.imported('TreeBuilder'), contextParameter));
    forms.push!({ js: builder, isContent: false });
    return js.member(builder, 'items');
  }

  slice(node: Expression): Js {
    return this.at(
      node.at,
      () => this.module.formsOf(node, this).slice?.() ?? this.runtime('sliceOf', this.array(node)),
    );
  }

  /** The value as a `Slice`, if it is a part of a sequence that is held already. */
  view(node: Expression): Js | undefined {
    return this.isView(node) ? this.slice(node) : undefined;
  }

  isView(node: Expression): boolean {
    return (
      (node.kind === 'variable' || node.kind === 'call') &&
      this.module.formsOf(node, this).slice !== undefined
    );
  }

  /** The value in the representation of a variable. */
  storedIn(variable: Variable, node: Expression): Js {
    return variable.sliced ? this.slice(node) : this.stored(node, variable.facts.type, variable.name);
  }

  /** A new array with an element for each item. */
  collect(each: (sink: Sink) => void, element: (item: Value) => Js, name = 'items'): Js {
    const items = this.constant(name, js.array([]));
    each({ repeatable: true, accept: (item) => this.perform(js.method(items, 'push', element(item))) });
    return items;
  }

  /** The value in the representation of a variable, parameter or result of this type. */
  stored(node: Expression, type: StaticType, name?: string): Js {
    if (t.mayBeMany(type)) return this.array(node, name);
    return represent(this, this.single(node, name), type).js;
  }

  /** `backwards` only where the expression has that form, or is held as an array. */
  each(node: Expression, sink: Sink, direction: 'each' | 'backwards' = 'each'): void {
    const outer = this.offset;
    const { type } = node.facts;
    const located: Sink = {
      repeatable: sink.repeatable,
      name: sink.name,
      accept: (item) =>
        this.at(outer, () => sink.accept(type.exact ? represent(this, item, t.itemOf(type)) : item)),
    };
    this.offset = node.at;
    const forms = this.module.formsOf(node, this);
    if (forms[direction]) forms[direction](located);
    else if (direction === 'each') this.eachFrom(forms, type, located);
    else
      this.eachIn(
        js.method(this.runtime('sliceOf', this.arrayFrom(forms, type)), 'backwards'),
        type,
        located,
      );
    this.offset = outer;
  }

  /** Evaluates the whole value first, so that the sink's code is emitted once, and outside that of the value. */
  eachFrom(forms: Forms, type: StaticType, sink: Sink): void {
    if (t.mayBeMany(type)) return this.eachIn(this.arrayFrom(forms, type), type, sink);
    const value = this.singleFrom(forms, type, sink.name);
    if (t.hasNoItems(type)) return;
    if (!t.mayBeEmpty(type)) return sink.accept(value);
    const item = this.simple(value.js, sink.name);
    this.when(js.notNull(item), () => sink.accept({ js: item, type: t.itemOf(type) }));
  }

  /** Loops over an array of `Item`s, or of payloads. */
  eachIn(items: Js, type: StaticType, sink: Sink, holdsPayloads = false): void {
    const item = this.name(sink.name ?? 'item');
    const body = this.block(() =>
      sink.accept({ js: item, type: { ...t.itemOf(type), exact: holdsPayloads } }),
    );
    if (body.length > 0) this.emit(js.forOf(item, items, body));
  }

  /** Visits items until the action stops. Updates on the way are all wanted, so then nothing is cut short. */
  search(node: Expression, action: (item: Value, stop: () => void) => void, repeatable = true): void {
    const { type, updating } = node.facts;
    const whole = updating ? this.simple(this.array(node)) : null;
    this.escapable('search', (leave) => {
      const stop = t.mayBeMany(type) ? leave : (): void => {};
      const sink: Sink = { repeatable, accept: (item) => action(item, stop) };
      if (whole) this.eachIn(whole, type, sink);
      else this.each(node, sink);
    });
  }

  /** Whether the value is held as a whole anyway, so that there is nothing to gain from visiting its items. */
  isHeld(node: Expression): boolean {
    return !this.module.formsOf(node, this).each;
  }

  exists(node: Expression): Js {
    if (isCall(node, 'fn:reverse')) return this.exists(node.args[0]);
    const { type } = node.facts;
    const forms = this.module.formsOf(node, this);
    if (!t.mayBeMany(type) && (forms.single || !forms.each)) return js.notNull(this.single(node).js);
    const held = this.view(node) ?? (forms.each ? undefined : this.array(node));
    if (held) return js.binary(js.member(held, 'length'), '!==', js.literal(0));
    const found = this.mutable('found', js.literal(false));
    this.search(node, (_, stop) => {
      this.emit(js.assign(found, js.literal(true)));
      stop();
    });
    return found;
  }

  /** The effective boolean value. */
  test(node: Expression): Js {
    const { type } = node.facts;
    return this.at(node.at, () => {
      const forms = this.module.formsOf(node, this);
      if (forms.test) return forms.test();
      if (t.itemsAre(type, t.anyNode)) return this.exists(node);
      if (t.mayBeMany(type))
        return this.fallible(this.runtime('effectiveBooleanValue', this.array(node)), 'holds');
      const value = this.single(node);
      return (
        plainTruth(this, value) ??
        this.fallible(this.runtime('itemBooleanValue', boxed(this, value)), 'holds')
      );
    });
  }

  push(node: Expression, destination: Destination): void {
    const { type, fresh } = node.facts;
    const outer = this.offset;
    this.offset = node.at;
    const forms = this.module.formsOf(node, this);
    const sink = this.pushing(destination, fresh && t.itemsAre(type, t.anyNode));
    if (forms.push) forms.push(destination);
    else this.each(node, destination.isContent ? this.reading(node, sink) : sink);
    this.offset = outer;
  }

  /** For a sink that goes through the subtree of each of an expression's items. */
  reading(node: Expression, sink: Sink): Sink {
    if (!mayOverlap(node)) return sink;
    const accept = (item: Value): void => {
      this.spendStep();
      sink.accept(item);
    };
    return { ...sink, accept };
  }

  /** A sink that hands items to a destination. With `fresh`, its elements need no copy. */
  pushing({ js: output, isContent }: Destination, fresh: boolean): Sink {
    const accept = (item: Value): void => {
      const kind = t.nodeKindOf(item.type);
      const isSafe = kind ? kind !== 'attribute' && kind !== 'namespace' : t.itemsAre(item.type, t.anyAtomic);
      const value = boxed(this, item);
      if (!isSafe) this.recordPosition();
      this.perform(js.method(output, fresh ? 'adopt' : 'item', value, isContent ? this.mode : undefined));
    };
    return { repeatable: true, accept };
  }

  /** Evaluates an expression for its updates and errors. */
  discard(node: Expression): void {
    this.each(node, discarding);
  }

  /** Gives a variable its value, which is in the representation of the variable's type. */
  bind(variable: Variable, value: Js): void {
    this.slots.set(variable, { js: this.simple(value, variable.name), type: variable.facts.type });
  }
}

const discarding: Sink = { repeatable: true, accept: () => {} };
