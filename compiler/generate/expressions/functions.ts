import type { Expression, Of, Variable } from '../../core/tree.ts';
import type { StaticType } from '../../types/static-type.ts';
import { anySequence } from '../../types/static-type.ts';
import { constant } from '../data.ts';
import * as js from '../estree.ts';
import type { Identifier, Statement } from '../estree.ts';
import type { Forms } from '../forms.ts';
import { contextParameter, type Generator } from '../generator.ts';
import { storedForms } from '../shapes.ts';

export function userCallForms({ callee, args }: Of<'userCall'>, g: Generator): Forms {
  return storedForms(callee.summary.type, (name = 'result') => {
    const values = args.map((arg, i) => g.stored(arg, callee.parameters[i].facts.type));
    const updates = callee.signature.updating ? [g.updates] : [];
    const call = js.callWith(g.located(g.module.nameOf(callee)), [contextParameter, ...values, ...updates]);
    // The callee gives its errors their position.
    const result = g.constant(
      name,
      call,
      callee.summary.hasEffect || updates.length > 0 ? 'effect' : 'fallible',
    );
    return callee.summary.type.occurrence === '0' ? js.nullValue : result;
  });
}

/** Emits the statements that return a value, with a `return` in each branch. */
function returnValue(node: Expression, type: StaticType, g: Generator): void {
  if (type.occurrence === '0') return g.discard(node);
  if (node.kind !== 'if') return g.emit(js.returns(g.stored(node, type)));
  g.emit(
    js.ifThen(
      g.test(node.test),
      g.block(() => returnValue(node.then, type, g)),
    ),
  );
  returnValue(node.else, type, g);
}

/** The parameters and statements of a JavaScript function. An updating one takes its list last. */
export function functionParts(
  parameters: readonly Variable[],
  updating: boolean | undefined,
  body: Expression,
  result: StaticType,
  g: Generator,
): [Identifier[], Statement[]] {
  const names = parameters.map((parameter) => g.name(parameter.name));
  parameters.forEach((parameter, i) => g.bind(parameter, names[i]));
  const updates = updating ? [g.name('updates')] : [];
  const statements = g.withUpdates(updates[0] ?? js.undefinedValue, () =>
    g.functionBody(() => returnValue(body, result, g)),
  );
  return [[...names, ...updates], statements];
}

export function functionForms(
  { name, signature, parameters, body, facts }: Of<'function'>,
  g: Generator,
): Forms {
  return storedForms(facts.type, () => {
    const implementation = js.arrow(...functionParts(parameters, signature.updating, body, anySequence, g));
    return js.construct(
      js.imported('FunctionItem'),
      constant('name', name),
      constant('signature', signature),
      implementation,
    );
  });
}
