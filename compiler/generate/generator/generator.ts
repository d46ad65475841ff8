import { isCall } from '../../core/build.ts';
import type { Settings } from '../../core/module.ts';
import { withAdded } from '../../core/make.ts';
import {
  isGeneric,
  nameOfExistence,
  nameOfItem,
  nameOfType,
  nameOfVariable,
  namesFor,
  namesOfOne,
  plural,
} from '../../core/naming.ts';
import type { Expression, Global, UserFunction, Variable } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import type { StaticType } from '../../types/static-type.ts';
import * as js from '../javascript/estree.ts';
import type { Identifier, Js } from '../javascript/estree.ts';
import type { ModuleFunctions } from '../javascript/module-functions.ts';
import type { NameScope } from '../javascript/names.ts';
import { mayOverlap } from './budget.ts';
import { pushing } from './content.ts';
import { constant } from './data.ts';
import type { Destination, Forms, Sink, Slot, Value } from './forms.ts';
import { contextParameter, Outliner } from './outliner.ts';
import { boxed, isPrimitive, plainTruth, presenceOf, represent } from './representation.ts';

/** What the functions of one generated module share. */
export interface ModuleScope {
  readonly settings: Settings;
  readonly names: NameScope;
  position(offset: number): string;
  nameOf(declared: Global | UserFunction): Identifier;
  formsOf(node: Expression, g: Generator): Forms;
  readonly parts: ModuleFunctions;
}

export { contextParameter };

/** Generates an expression in the form that its consumer needs, whichever forms the expression itself has. */
export class Generator extends Outliner {
  readonly module: ModuleScope;
  readonly slots: Map<Variable, Slot>;
  protected readonly functions: ModuleFunctions;
  /** The pending update list that updating expressions add to. */
  updates: Js = js.undefinedValue;
  /** The operand of `and` or `or` that is being generated, if a statement in it would call for a flag. */
  laterOperand: Expression | undefined;

  constructor(module: ModuleScope, slots = new Map<Variable, Slot>()) {
    super(module.names, module.position);
    this.module = module;
    this.slots = slots;
    this.functions = module.parts;
  }

  protected forFunction(slots: Map<Variable, Slot>): this {
    return new Generator(this.module, slots) as this;
  }

  /** The `ConstructionMode` argument, where there is one. */
  get mode(): Js | undefined {
    const { mode } = this.module.settings;
    return Object.values(mode).some((part) => part !== undefined) ? constant('mode', mode) : undefined;
  }

  /** A namespace URI as the DOM takes it, which is named once at the top of the module. */
  namespace(uri: string, prefix = ''): Js {
    if (uri === '') return js.nullValue;
    const declared = [...(this.module.settings.prefixes ?? [])].find(
      ([name, bound]) => name !== '' && bound === uri,
    );
    const lastWord = /[A-Za-z][\w-]*(?=[^A-Za-z]*$)/.exec(uri.slice(-60))?.[0].toLowerCase() ?? 'default';
    const word = declared?.[0] ?? (prefix || lastWord);
    // One prefix may stand for several namespaces.
    return js.hoisted(`${word}-namespace|${lastWord}-namespace`, js.literal(uri));
  }

  /** Counts a loop's round or a function's call against the caller's budget. */
  spendStep(): void {
    if (!this.hasSpent) this.perform(this.runtime('spendStep', contextParameter));
    this.hasSpent = true;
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

  /** Runs an action on an expression's forms, with its position and with names for its value, `name` first. */
  private within<Result>(
    node: Expression,
    name: string | undefined,
    action: (forms: Forms, name: string) => Result,
  ): Result {
    const { offset, hint } = this;
    this.offset = node.at;
    this.hint = name ? `${name}|${namesFor(node)}` : namesFor(node);
    const result = action(this.module.formsOf(node, this), this.hint);
    this.offset = offset;
    this.hint = hint;
    return result;
  }

  /** For an expression of at most one item. */
  single(node: Expression, name?: string): Value {
    // A third of all nodes are references that need neither forms nor a name.
    const slot = node.kind === 'variable' && !node.variable.sliced && this.slots.get(node.variable);
    if (slot && slot.type === node.facts.type && !slot.force && !t.mayBeMany(slot.type)) return slot;
    return this.within(node, name, (forms, hint) => {
      const value = this.singleFrom(forms, node.facts.type, hint);
      return js.isSimple(value.js) ? value : { ...value, js: js.marked(value.js, { hint }) };
    });
  }

  private singleFrom(forms: Forms, type: StaticType, name?: string): Value {
    if (forms.single) return represent(this, forms.single(name), type);
    if (forms.test && t.exactTypeOf(type)?.family === 'boolean' && !t.mayBeEmpty(type))
      return { js: forms.test(), type };
    if (!forms.each) {
      const first = js.index(this.arrayFrom(forms, t.anySequence), 0);
      const item = t.mayBeEmpty(type) ? js.elementOrNull(first) : first;
      return represent(this, { js: item, type: withAdded(type, { exact: false }) }, type);
    }
    if (type.occurrence === '0') {
      forms.each(discarding);
      return { js: js.nullValue, type };
    }
    const result = this.mutable(name ?? this.hint, js.nullValue);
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
    // The name is that of a list, and so not for the one item in it.
    return this.within(node, t.mayBeMany(node.facts.type) ? name : undefined, (forms, hint) => {
      const { type } = node.facts;
      const items = this.arrayFrom(
        forms,
        type,
        t.mayBeMany(type) ? hint : (name ?? plural(nameOfItem(node))),
      );
      return js.isSimple(items) ? items : js.marked(items, { hint });
    });
  }

  private arrayFrom(forms: Forms, type: StaticType, name?: string): Js {
    if (forms.array) return forms.array(name);
    if (!t.mayBeMany(type) && (forms.single || forms.test || type.occurrence === '0')) {
      const value = this.singleFrom(forms, type, this.hint);
      if (!t.mayBeEmpty(type)) return js.array([boxed(this, value)]);
      if (value.js === js.nullValue) return js.array([]);
      const exact = t.exactTypeOf(type);
      if (!exact || isPrimitive(exact)) return this.runtime('sequenceOf', value.js);
      const [isPresent, item] = presenceOf(this, value.js);
      return js.conditional(
        isPresent,
        js.array([boxed(this, { js: item, type: t.itemOf(type) })]),
        js.array([]),
      );
    }
    if (forms.each) {
      const items = this.accumulator('const', name ?? this.hint, js.array([]));
      forms.each(this.appending(items));
      return items;
    }
    const builder = this.constant(
      'builder|inner-builder',
      js.construct(js.imported('TreeBuilder'), contextParameter),
    );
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
    return variable.sliced
      ? this.slice(node)
      : this.stored(node, variable.facts.type, nameOfVariable(variable, node));
  }

  /** A new array with an element for each item. */
  collect(each: (sink: Sink) => void, element: (item: Value) => Js, name = this.hint): Js {
    const items = this.accumulator('const', name, js.array([]));
    each({ repeatable: true, accept: (item) => this.perform(js.method(items, 'push', element(item))) });
    return items;
  }

  /** A sink that adds `Item`s to an array. */
  appending(items: Js): Sink {
    return {
      repeatable: true,
      accept: (item) => this.perform(js.method(items, 'push', boxed(this, item))),
      acceptAll: (more) => this.perform(this.runtime('appendItems', items, more)),
    };
  }

  /** The value in the representation of a variable, parameter or result of this type. */
  stored(node: Expression, type: StaticType, name?: string): Js {
    if (t.mayBeMany(type)) return this.array(node, name);
    return represent(this, this.single(node, name), type).js;
  }

  /** `backwards` only where the expression has that form, or is held as an array. */
  each(node: Expression, sink: Sink, direction: 'each' | 'backwards' = 'each'): void {
    const { offset, hint } = this;
    const { type } = node.facts;
    const name =
      sink.name && !isGeneric(sink.name)
        ? sink.name
        : t.nodeKindOf(type) === 'text'
          ? 'text'
          : nameOfItem(node);
    const accept = (item: Value): void => {
      const inner = this.hint;
      this.hint = hint;
      this.at(offset, () => sink.accept(type.exact ? represent(this, item, t.itemOf(type)) : item));
      this.hint = inner;
    };
    const { repeatable, acceptCount, acceptAny } = sink;
    const acceptAll = sink.acceptAll && ((items: Js): void => this.at(offset, () => sink.acceptAll!(items)));
    const located: Sink = { repeatable, name, accept, acceptCount, acceptAll, acceptAny };
    this.within(node, t.mayBeMany(type) || isGeneric(sink.name ?? '') ? undefined : sink.name, (forms) => {
      if (acceptAny && this.existsAtOnce(node, forms)) acceptAny(this.exists(node));
      else if (acceptAll && forms.isListed && direction === 'each') acceptAll(forms.array!(this.hint));
      else if (acceptCount && forms.count) acceptCount(forms.count());
      else if (acceptCount && forms.slice && this.isView(node))
        acceptCount(js.member(forms.slice(), 'length'));
      else if (forms[direction]) forms[direction](located);
      else if (direction === 'each') this.eachFrom(forms, type, located);
      else
        this.eachIn(
          js.method(this.runtime('sliceOf', this.arrayFrom(forms, type, this.hint)), 'backwards'),
          type,
          located,
        );
    });
  }

  /** The variable of a loop that serves a sink. */
  loopVariable(sink: Sink, type: StaticType, suffix = ''): Identifier {
    const name = sink.name && !isGeneric(sink.name) ? sink.name : nameOfType(type);
    const [first] = name.split('|');
    if (suffix) return this.name(`${first}-${suffix}|other-${first}-${suffix}`);
    return this.name(`${name}|${namesOfOne(first, type)}`);
  }

  /** Evaluates the whole value first, so that the sink's code is emitted once, and outside that of the value. */
  eachFrom(forms: Forms, type: StaticType, sink: Sink): void {
    if (t.mayBeMany(type)) return this.eachOfArray(this.arrayFrom(forms, type, this.hint), type, sink);
    const value = this.singleFrom(forms, type, this.hint);
    if (t.hasNoItems(type)) return;
    if (!t.mayBeEmpty(type)) return sink.accept(value);
    const [isPresent, item] = presenceOf(this, value.js, this.hint);
    this.when(isPresent, () => sink.accept({ js: item, type: t.itemOf(type) }));
  }

  /** There is no loop where the sink takes the `Item`s at once. */
  eachOfArray(items: Js, type: StaticType, sink: Sink): void {
    if (sink.acceptAny) sink.acceptAny(js.binary(js.member(items, 'length'), '!==', js.literal(0)));
    else if (sink.acceptCount) sink.acceptCount(js.member(items, 'length'));
    else if (sink.acceptAll) sink.acceptAll(items);
    else this.eachIn(items, type, sink);
  }

  /** Loops over `Item`s, or payloads. */
  eachIn(items: Js, type: StaticType, sink: Sink, holdsPayloads = false): void {
    const exact = holdsPayloads ? undefined : t.exactTypeOf(type);
    const list = js.isIntricate(items)
      ? this.constant(`${this.hint}|all-${this.hint.split('|')[0]}`, items, 'fallible')
      : items;
    // The name is for the payload, which is taken out next.
    const item = this.loopVariable(sink, type, exact && !isPrimitive(exact) ? 'item' : '');
    const body = this.block(() =>
      sink.accept({ js: item, type: withAdded(t.itemOf(type), { exact: holdsPayloads }) }),
    );
    if (body.length > 0) this.emit(js.forOf(item, list, body));
  }

  /** For a sink that may jump out. Updates on the way are all wanted, so then nothing is cut short. */
  search(node: Expression, sink: Sink): void {
    if (node.facts.updating) this.eachIn(this.simple(this.array(node)), node.facts.type, sink);
    else this.each(node, sink);
  }

  /** Whether the value is held as a whole anyway, so that there is nothing to gain from visiting its items. */
  isHeld(node: Expression): boolean {
    return !this.module.formsOf(node, this).each;
  }

  /** Whether its array takes no loop. */
  isListed(node: Expression): boolean {
    if (node.kind === 'let') return this.isListed(node.body);
    const { each, isListed } = this.module.formsOf(node, this);
    return isListed ?? !each;
  }

  private existsAtOnce(node: Expression, forms: Forms): boolean {
    const source = sameExistence(node);
    if (source) return this.existsAtOnce(source, this.module.formsOf(source, this));
    return Boolean(forms.first || (node.kind === 'step' && forms.test) || (forms.slice && this.isView(node)));
  }

  exists(node: Expression): Js {
    const source = sameExistence(node);
    if (source) return this.exists(source);
    const { type } = node.facts;
    const forms = this.module.formsOf(node, this);
    if (node.kind === 'step' && forms.test) return this.at(node.at, forms.test);
    if (forms.first) return js.notNull(this.at(node.at, forms.first));
    if (!t.mayBeMany(type) && (forms.single || !forms.each)) return js.notNull(this.single(node).js);
    const held = this.view(node) ?? (forms.each ? undefined : this.array(node));
    if (held) return js.binary(js.member(held, 'length'), '!==', js.literal(0));
    const name = nameOfExistence(node);
    const search = (g: Generator, found: (value: Js) => void): void =>
      g.search(node, {
        repeatable: true,
        accept: () => found(js.literal(true)),
        acceptAny: (test) => g.when(test, () => found(js.literal(true))),
      });
    return this.sought(
      node,
      `${name}|${name.replace('has-', 'has-any-')}`,
      js.literal(false),
      search,
      `${name}|found`,
    );
  }

  /** The effective boolean value. */
  test(node: Expression): Js {
    const { type } = node.facts;
    return this.within(node, undefined, (forms) => {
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
    const sink = pushing(this, destination, type, fresh && t.itemsAre(type, t.anyNode));
    // An item that is refused is blamed on the last step of its path.
    for (let step = node; step.kind === 'for' && forms.isListed; step = step.body) this.offset = step.body.at;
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
    return { ...sink, accept, acceptAll: undefined };
  }

  /** Evaluates an expression for its updates and errors. */
  discard(node: Expression): void {
    this.each(node, discarding);
  }

  /** Gives a variable its value, which is in the representation of the variable's type. */
  bind(variable: Variable, value: Js, name = variable.name): void {
    const hint = [name, js.marksOf(value).hint ?? []].flat().join('|');
    this.slots.set(variable, { js: this.simple(value, hint), type: variable.facts.type });
  }
}

const discarding: Sink = { repeatable: true, accept: () => {} };

/** An operand that has an item just if the expression has, where nothing else can come of evaluating that. */
function sameExistence(node: Expression): Expression | undefined {
  if (isCall(node, 'fn:reverse', 'op:reverse-axis')) return node.args[0];
  if (node.kind !== 'for') return undefined;
  const { type, canFail, hasEffect, updating } = node.body.facts;
  return t.mayBeEmpty(type) || canFail || hasEffect || updating ? undefined : node.source;
}
