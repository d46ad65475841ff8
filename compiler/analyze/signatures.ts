import type { QName } from '../../runtime/xdm/qname.ts';
import type { SequenceType } from '../../runtime/xdm/sequence-type.ts';
import type * as ast from '../parse/ast.ts';
import { anySequence } from '../types/static-type.ts';
import type { Names } from './names.ts';

export function declaredTypeOf(type: ast.SequenceType | null, names: Names): SequenceType {
  return type ? names.sequenceType(type) : anySequence;
}

export function parameterNames(parameters: readonly ast.TypedVariable[], names: Names): QName[] {
  const seen = new Set<string>();
  return parameters.map((parameter) => {
    const name = names.expand(parameter.name);
    if (seen.has(name.expanded))
      names.fail('XQST0039', `two parameters are named $${name.toString()}`, parameter);
    seen.add(name.expanded);
    return name;
  });
}

/** Update 3.0, 2.3.1. */
export function declaredCategory(
  annotations: readonly ast.Annotation[],
  names: Names,
): 'updating' | 'simple' | undefined {
  const [first, second] = names.standardAnnotations(annotations, 'updating', 'simple');
  if (second) names.fail('XUST0033', 'a function has more than one of %updating and %simple', second);
  return first?.name.local as 'updating' | 'simple' | undefined;
}
