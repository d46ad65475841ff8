import { xsDouble, xsInteger } from '../../../runtime/xdm/atomic-types.ts';
import * as t from '../../types/static-type.ts';
import type { Generator } from '../generator/generator.ts';
import { unboxed } from '../generator/representation.ts';
import { mappedForms, storedForms, type Intrinsic, type Intrinsics } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';

type Operation = (payload: Js, g: Generator) => Js;

/** A function of one number, on a payload where the number is known to be a double or an integer. */
function onPayload(onDouble: Operation, onInteger: Operation): Intrinsic {
  return (call, g) => {
    const type = t.exactTypeOf(call.facts.type);
    if (call.args.length !== 1 || (type !== xsDouble && type !== xsInteger)) return undefined;
    const operation = type === xsDouble ? onDouble : onInteger;
    return mappedForms(g, call, call.args[0], (item) => ({
      js: operation(unboxed(g, item), g),
      type: t.exactly(type),
    }));
  };
}

const unchanged: Operation = (payload) => payload;

function math(name: string): Operation {
  return (payload) => js.method(js.id('Math'), name, payload);
}

/** Untyped text gives the same number as a string, which needs no box. */
const number: Intrinsic = ({ args: [text] }, g) =>
  t.exactTypeOf(text.facts.type)?.family === 'untypedAtomic'
    ? storedForms(t.doubleType, () => g.runtime('fnNumber', g.single(text).js))
    : undefined;

const formatNumber: Intrinsic = ({ args: [value, picture, name] }, g) =>
  name || Object.keys(g.module.settings.decimalFormats).length > 0
    ? undefined
    : storedForms(t.stringType, (hint) =>
        g.fallible(g.runtime('formatNumber', g.item(value), unboxed(g, g.single(picture))), hint),
      );

export const numberIntrinsics: Intrinsics = {
  'fn:floor': onPayload(math('floor'), unchanged),
  'fn:ceiling': onPayload(math('ceil'), unchanged),
  'fn:round': onPayload(math('round'), unchanged),
  'fn:abs': onPayload(math('abs'), (payload, g) => g.runtime('absInteger', payload)),
  'op:plus': onPayload(unchanged, unchanged),
  'op:negate': onPayload(
    (payload) => js.unary('-', payload),
    (payload, g) => g.runtime('negateInteger', payload),
  ),
  'fn:number': number,
  'fn:format-number': formatNumber,
};
