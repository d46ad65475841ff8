import type { SequenceType } from '../../../runtime/xdm/sequence-type.ts';
import { isCall } from '../../core/build.ts';
import type { Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { constant, typeConstant } from '../generator/data.ts';
import type { Forms } from '../generator/forms.ts';
import { functionParts } from '../generator/function-bodies.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { orElse, storedForms, type Intrinsics } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';
import type { Js, RuntimeName } from '../javascript/estree.ts';

/** These types have converters of their own, which spare the bundle the general one. */
const plainConverters: Partial<Record<string, RuntimeName>> = {
  'xs:string': 'externalString',
  'xs:boolean': 'externalBoolean',
  'xs:integer': 'externalInteger',
  'xs:double': 'externalDouble',
};

/** What stands in for a variable that the caller does not give. */
interface Default {
  /** The likely mistakes in its name. */
  readonly slips: unknown;
  readonly otherwise: Expression;
  /** Of the variable, whether it is given or not. */
  readonly type: t.StaticType;
}

export function externalForms({ constants }: Of<'call'>, g: Generator, fallback?: Default): Forms {
  const [names, declared] = constants as [string[], SequenceType | null];
  const item = declared?.occurrence === '1' ? declared.item : undefined;
  const plain = item?.kind === 'atomic' ? plainConverters[item.type.name] : undefined;
  const isPayload =
    plain && item?.kind === 'atomic' && (!fallback || t.exactTypeOf(fallback.type) === item.type);
  const converter = isPayload ? plain : item === t.anyNode ? 'externalNode' : 'externalVariable';
  const type = isPayload
    ? t.exactly(item.type)
    : converter === 'externalVariable'
      ? t.anySequence
      : t.nodeType();
  const read = (name = g.hint): Js => {
    const expected = converter === 'externalVariable' ? [typeConstant(declared)] : [];
    const variable = { names, at: g.module.position(g.offset), misspellings: fallback?.slips };
    const given = g.runtime(
      converter,
      contextParameter,
      constant(`${names[0]}-variable`, variable),
      ...expected,
    );
    if (!fallback) return g.constant(name, given, 'fallible');
    return orElse(g, given, js.undefinedValue, () => g.stored(fallback.otherwise, type), name, 'fallible');
  };
  return storedForms(type, read);
}

export const externalIntrinsics: Intrinsics = {
  'op:external-variable': externalForms,
  'op:root': ({ args: [node], facts }, g) =>
    isCall(node, 'op:context-node')
      ? storedForms(facts.type, () =>
          g.constant(g.hint, g.runtime('inputRoot', contextParameter, g.position()), 'fallible'),
        )
      : undefined,
  'op:if-used': ({ args: [node], facts }, g) =>
    storedForms(facts.type, () => {
      const [, body] = functionParts([], false, node, facts.type, g, false);
      return g.constant(g.hint, g.runtime('ifUsed', js.arrow([], body)));
    }),
  'op:external-function': ({ args, constants }, g) => ({
    array: () => {
      const [name] = constants![0] as string[];
      const names = constant(`${name}-names`, constants![0]);
      const signature = constant(`${name}-signature`, constants![1]);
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
