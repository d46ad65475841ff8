import type { Of } from '../../core/tree.ts';
import { anySequence, itemsMayBe, nodeType } from '../../types/static-type.ts';
import { pushing } from '../generator/content.ts';
import { constant } from '../generator/data.ts';
import type { Forms } from '../generator/forms.ts';
import { argumentFor, functionParts, lambdaOf } from '../generator/function-bodies.ts';
import { contextParameter, type Generator } from '../generator/generator.ts';
import { storedForms } from '../generator/shapes.ts';
import * as js from '../javascript/estree.ts';

export function userCallForms(node: Of<'userCall'>, g: Generator): Forms {
  const { callee, args } = node;
  const forms = storedForms(callee.summary.type, (name = 'result') => {
    const values = args.map((arg, i) => argumentFor(callee.parameters[i], arg, g));
    const updates = callee.signature.updating ? [g.updates] : [];
    const call = js.callWith(g.located(g.module.nameOf(callee)), [contextParameter, ...values, ...updates]);
    // The callee gives its errors their position.
    const result = g.constant(
      name,
      js.awaited(call, callee.awaits),
      callee.summary.hasEffect || updates.length > 0 ? 'effect' : 'fallible',
    );
    return callee.summary.type.occurrence === '0' ? js.nullValue : result;
  });
  if (!callee.summary.freshElements || !itemsMayBe(node.facts.type, nodeType('element').item)) return forms;
  return { ...forms, push: (destination) => g.each(node, pushing(g, destination, node.facts.type, true)) };
}

export function functionForms(
  { name, signature, parameters, body, facts }: Of<'function'>,
  g: Generator,
): Forms {
  return storedForms(facts.type, () => {
    const implementation = js.arrow(...functionParts(parameters, signature.updating, body, anySequence, g));
    return js.construct(
      js.imported('FunctionItem'),
      constant(`${name?.local}-name`, name),
      constant(`${name?.local ?? g.hint.split('|')[0]}-signature`, signature),
      implementation,
    );
  });
}

export function lambdaForms(node: Of<'lambda'>, g: Generator): Forms {
  return storedForms(node.facts.type, () => lambdaOf(node, g, false));
}
