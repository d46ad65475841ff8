import type { Expression } from '../../core/tree.ts';
import type { Forms } from '../generator/forms.ts';
import type { Generator } from '../generator/generator.ts';
import type { Intrinsics } from '../generator/shapes.ts';
import { aggregateIntrinsics } from '../intrinsics/aggregates.ts';
import { externalIntrinsics } from '../intrinsics/externals.ts';
import { functionIntrinsics } from '../intrinsics/functions.ts';
import { lookupIntrinsics } from '../intrinsics/lookups.ts';
import { numberIntrinsics } from '../intrinsics/numbers.ts';
import { sequenceIntrinsics } from '../intrinsics/sequences.ts';
import { streamIntrinsics } from '../intrinsics/streams.ts';
import { stringIntrinsics } from '../intrinsics/strings.ts';
import { arithmeticForms } from './arithmetic.ts';
import { forForms, globalForms, letForms, variableForms } from './bindings.ts';
import { builtinCallForms } from './builtin-call.ts';
import { compareForms } from './compare.ts';
import { ifForms, logicalForms } from './conditions.ts';
import { documentForms, elementForms, leafForms } from './constructors.ts';
import { atomizeForms, castForms, convertForms } from './conversions.ts';
import { functionForms, lambdaForms, userCallForms } from './functions.ts';
import { fieldForms, literalForms, sequenceForms, tupleForms } from './sequence.ts';
import { sortForms, stepForms } from './step.ts';
import { tryForms } from './try.ts';
import { checkForms, instanceOfForms } from './type-tests.ts';
import { applyUpdatesForms, copyOfForms, updateForms } from './updates.ts';

const intrinsics: Intrinsics = {
  ...aggregateIntrinsics,
  ...externalIntrinsics,
  ...functionIntrinsics,
  ...lookupIntrinsics,
  ...numberIntrinsics,
  ...sequenceIntrinsics,
  ...streamIntrinsics,
  ...stringIntrinsics,
};

/** The forms in which an expression can be generated. Asking for them emits nothing. */
export function formsOf(node: Expression, g: Generator): Forms {
  switch (node.kind) {
    case 'literal':
      return literalForms(node);
    case 'sequence':
      return sequenceForms(node, g);
    case 'variable':
      return variableForms(node, g);
    case 'global':
      return globalForms(node, g);
    case 'let':
      return letForms(node, g);
    case 'for':
      return forForms(node, g);
    case 'if':
      return ifForms(node, g);
    case 'logical':
      return logicalForms(node, g);
    case 'try':
      return tryForms(node, g);
    case 'step':
      return stepForms(node, g);
    case 'sort':
      return sortForms(node, g);
    case 'atomize':
      return atomizeForms(node, g);
    case 'check':
      return checkForms(node, g);
    case 'instanceOf':
      return instanceOfForms(node, g);
    case 'convert':
      return convertForms(node, g);
    case 'cast':
      return castForms(node, g);
    case 'arithmetic':
      return arithmeticForms(node, g);
    case 'compare':
      return compareForms(node, g);
    case 'call':
      return intrinsics[node.callee.name]?.(node, g) ?? builtinCallForms(node, g);
    case 'userCall':
      return userCallForms(node, g);
    case 'function':
      return functionForms(node, g);
    case 'lambda':
      return lambdaForms(node, g);
    case 'tuple':
      return tupleForms(node, g);
    case 'field':
      return fieldForms(node, g);
    case 'element':
      return elementForms(node, g);
    case 'document':
      return documentForms(node, g);
    case 'leaf':
      return leafForms(node, g);
    case 'update':
      return updateForms(node, g);
    case 'copyOf':
      return copyOfForms(node, g);
    case 'applyUpdates':
      return applyUpdatesForms(node, g);
  }
}
