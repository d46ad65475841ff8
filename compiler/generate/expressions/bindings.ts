import { isEmpty, isReference } from '../../core/build.ts';
import { isGeneric, nameOfItem, namesOfField } from '../../core/naming.ts';
import type { Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { isOneWalk } from '../generator/budget.ts';
import type { Forms, Value } from '../generator/forms.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { fieldsOf } from '../generator/inputs.ts';
import { represent } from '../generator/representation.ts';
import { prefixedForms, sliceForms, storedForms, unlessEmpty } from '../generator/shapes.ts';
import { bindAll } from '../generator/variables.ts';
import * as js from '../javascript/estree.ts';
import { childPathForms } from '../generator/paths.ts';

export function variableForms({ variable }: Of<'variable'>, g: Generator): Forms {
  const slot = g.slots.get(variable);
  // Forms may be asked for before the variable is bound, to see what kind they are.
  const type = slot?.type ?? variable.facts.type;
  const read = (): js.Js => {
    slot!.force?.();
    return slot!.js;
  };
  return variable.sliced ? sliceForms(g, type, read) : storedForms(type, read);
}

export function globalForms({ global }: Of<'global'>, g: Generator): Forms {
  if (global.awaits) {
    const steps = (): js.Js => g.runtime('awaitGlobalValue', contextParameter, g.module.nameOf(global));
    return { array: () => g.fallible(js.awaited(steps(), true), global.name.local, 'effect') };
  }
  return {
    array: () =>
      g.fallible(
        g.runtime(global.cache ? 'cachedValue' : 'globalValue', contextParameter, g.module.nameOf(global)),
        global.name.local,
      ),
  };
}

export function letForms(node: Of<'let'>, g: Generator): Forms {
  return prefixedForms(g, () => bindAll(node, g), node.body);
}

/** Whether a loop only passes some of its items on, under a name that the query did not choose. */
function isPredicate({ variable, source, body }: Of<'for'>): boolean {
  let result = body;
  while (result.kind === 'let' || (result.kind === 'if' && isEmpty(result.else)))
    result = result.kind === 'let' ? result.body : result.then;
  return isReference(result, variable) && variable.name === nameOfItem(source);
}

export function forForms(node: Of<'for'>, g: Generator): Forms {
  const { variable, position, source, body, facts } = node;
  const name = isGeneric(variable.name) || variable.name === 'tuple' ? nameOfItem(source) : variable.name;
  const bindItem = (item: Value): void => {
    const fields = /^(tuple|numbered|group|bounds)$/.test(variable.name) && fieldsOf(variable, body);
    if (!fields || fields.length === 0)
      return g.bind(variable, g.simple(represent(g, item, variable.facts.type).js, name));
    const given = item.js.type === 'ArrayExpression' && (item.js.elements as js.Js[]);
    if (given && given.every(js.isSimple))
      return void g.slots.set(variable, { js: js.undefinedValue, type: variable.facts.type, fields: given });
    const names = Array.from(fields, (field) => field && g.name(namesOfField(field)));
    const elements = names.map((each) => each ?? null);
    g.emit(js.declaration('const', { type: 'ArrayPattern', elements }, item.js));
    g.slots.set(variable, { js: js.undefinedValue, type: variable.facts.type, fields: names });
  };
  if (source.facts.type.occurrence === '1' && !t.hasNoItems(source.facts.type)) {
    const prepare = (): void => {
      bindItem(g.single(source, name));
      if (position) g.bind(position, js.literal(1));
    };
    return prefixedForms(g, prepare, body);
  }
  const loop = (generateBody: () => void, isCopied = false, itemName = name): void => {
    const count =
      position && g.accumulator('let', `${name}-count|${name}-number|inner-${name}-count`, js.literal(0));
    const accept = (item: Value): void => {
      bindItem(item);
      if (count) {
        g.bind(position, g.constant(position.name, js.increment(count)));
        js.marked(g.latest!, { isPosition: true });
      }
      if (!isOneWalk(node, isCopied)) g.spendStep();
      generateBody();
    };
    g.each(source, { name: itemName, accept });
  };
  const { type } = facts;
  const single = (): Value =>
    unlessEmpty(g, [g.single(source, name)], type, (item) => {
      bindItem(item);
      return g.single(body);
    });
  const loops: Forms = {
    single:
      t.mayBeMany(type) || t.mayBeMany(source.facts.type) || t.hasNoItems(type) || position
        ? undefined
        : single,
    each: (sink) => loop(() => g.each(body, sink), false, isPredicate(node) ? sink.name : name),
    push: (destination) => loop(() => g.push(body, destination), destination.isContent),
  };
  return childPathForms(node, loops, g);
}
