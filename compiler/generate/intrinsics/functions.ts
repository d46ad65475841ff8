import type { Expression } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { constant } from '../generator/data.ts';
import { functionParts } from '../generator/function-bodies.ts';
import { contextParameter } from '../generator/generator.ts';
import { storedForms, type Intrinsics } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';

/** The operators on functions, maps and arrays, whose arguments are passed in arrays. */
export const functionIntrinsics: Intrinsics = {
  'op:call': ({ args: [callee, ...args] }, g) => ({
    array: (name) =>
      g.fallible(
        g.runtime('callFunction', g.item(callee), js.array(args.map((arg) => g.array(arg)))),
        name,
        'effect',
      ),
  }),
  'op:invoke-updating': ({ args: [callee, ...args] }, g) => ({
    array: (name) => {
      const call = g.runtime(
        'invokeUpdating',
        g.item(callee),
        js.array(args.map((arg) => g.array(arg))),
        g.updates,
      );
      return g.fallible(call, name, 'effect');
    },
  }),
  'op:partially-apply': ({ args: [callee, ...args], constants, facts }, g) =>
    storedForms(facts.type, (name) => {
      const target = g.item(callee);
      let next = 0;
      const given = (constants![0] as boolean[]).map((isGiven) =>
        isGiven ? g.array(args[next++]) : js.nullValue,
      );
      return g.fallible(g.runtime('partiallyApply', target, js.array(given)), name);
    }),
  'op:load-module': ({ args: [options], constants, facts }, g) =>
    storedForms(facts.type, (name = 'module') => {
      const given = options ? g.item(options) : js.undefinedValue;
      const [, body] = functionParts([], false, constants![1] as Expression, t.itemOf(facts.type), g);
      const parts = [given, constant('inputs', constants![0]), js.arrow([contextParameter], body)];
      return g.fallible(g.runtime('loadModule', contextParameter, ...parts), name, 'effect');
    }),
  'op:map': ({ args, facts }, g) =>
    storedForms(facts.type, (name) => {
      const entries = args.flatMap((arg, i) =>
        i % 2 === 0 ? [js.array([g.item(arg), g.array(args[i + 1])])] : [],
      );
      const map = g.runtime('mapOf', js.array(entries));
      const keys = args.map((arg, i) => i % 2 === 0 && arg.kind === 'literal' && arg.value);
      const areDistinct = new Set(keys.filter((key) => typeof key === 'string')).size === entries.length;
      return areDistinct ? map : g.fallible(map, name ?? 'map');
    }),
  'op:array': ({ args, facts }, g) =>
    storedForms(facts.type, () =>
      js.construct(js.imported('XdmArray'), js.array(args.map((arg) => g.array(arg)))),
    ),
};
