import type { SequenceType } from '../../../runtime/xdm/sequence-type.ts';
import * as t from '../../types/static-type.ts';
import { constant, data, typeConstant } from '../generator/data.ts';
import type { Value } from '../generator/forms.ts';
import { contextParameter } from '../generator/generator.ts';
import type { Intrinsic, Intrinsics } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js, RuntimeName } from '../javascript/estree.ts';

/** These types have converters of their own, which spare the bundle the general one. */
const plainConverters: Readonly<Record<string, RuntimeName>> = {
  'xs:string': 'externalString',
  'xs:boolean': 'externalBoolean',
  'xs:integer': 'externalInteger',
  'xs:double': 'externalDouble',
};

const externalVariable: Intrinsic = ({ constants }, g) => {
  const [names, declared] = constants as [string[], SequenceType | null];
  const read = (converter: RuntimeName, name: string | undefined, type?: Js): Js => {
    const given = g.runtime(converter, contextParameter, data(names), type);
    return g.fallible(js.orElse(given, g.runtime('missingVariable', js.literal(names[0]))), name);
  };
  const item = declared?.occurrence === '1' ? declared.item : undefined;
  if (item?.kind === 'atomic' && item.type.name in plainConverters) {
    return {
      single: (name): Value => ({
        js: read(plainConverters[item.type.name], name),
        type: t.exactly(item.type),
      }),
    };
  }
  if (item === t.anyNode)
    return { single: (name) => ({ js: read('externalNode', name), type: t.nodeType() }) };
  return { array: (name) => read('externalVariable', name, typeConstant(declared)) };
};

export const externalIntrinsics: Intrinsics = {
  'op:external-variable': externalVariable,
  'op:external-function': ({ args, constants }, g) => ({
    array: () => {
      const [names, signature] = [
        data(constants![0]),
        constant(`${(constants![0] as string[])[0]}-signature`, constants![1]),
      ];
      const values = js.array(args.map((arg) => g.array(arg)));
      const awaits = constants![2] === 'async';
      const call = g.runtime(
        awaits ? 'awaitExternalFunction' : 'externalFunction',
        contextParameter,
        names,
        values,
        signature,
      );
      return g.fallible(js.awaited(call, awaits), 'result', 'effect');
    },
  }),
};
