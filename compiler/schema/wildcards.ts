// Wildcards (XML Schema Part 1, 3.10).

import { splitOnWhitespace } from '../../runtime/base/whitespace.ts';
import { allowsNamespace, type Wildcard } from '../../runtime/schema/components.ts';
import type { SchemaNode } from './schema-node.ts';

export function buildWildcard(node: SchemaNode): Wildcard {
  const { targetNamespace } = node.document;
  const constraint = node.token('namespace') ?? '##any';
  const isNegated = constraint === '##any' || constraint === '##other';
  const tokens =
    constraint === '##other' ? [targetNamespace, ''] : isNegated ? [] : splitOnWhitespace(constraint);
  const namespaces = tokens.map((token) =>
    token === '##targetNamespace' ? targetNamespace : token === '##local' ? '' : token,
  );
  const process = (node.token('processContents') ?? 'strict') as Wildcard['process'];
  return { kind: 'wildcard', isNegated, namespaces: [...new Set(namespaces)], process };
}

/** Applies a set operation. The result is processed as `a` is. */
function combine(a: Wildcard, b: Wildcard, operation: (inA: boolean, inB: boolean) => boolean): Wildcard {
  const isNegated = operation(a.isNegated, b.isNegated);
  const namespaces = [...new Set([...a.namespaces, ...b.namespaces])].filter(
    (namespace) => operation(allowsNamespace(a, namespace), allowsNamespace(b, namespace)) !== isNegated,
  );
  return { ...a, isNegated, namespaces };
}

function isEmpty({ isNegated, namespaces }: Wildcard): boolean {
  return !isNegated && namespaces.length === 0;
}

/** XSD 1.0 can exclude only "no namespace", and one namespace beside it. */
function expressible(wildcard: Wildcard, node: SchemaNode, operation: string): Wildcard {
  const { isNegated, namespaces } = wildcard;
  if (!isNegated || namespaces.length === 0 || (namespaces.includes('') && namespaces.length <= 2))
    return wildcard;
  return node.fail(`XML Schema 1.0 cannot express the ${operation} of these attribute wildcards`);
}

export function wildcardUnion(a: Wildcard, b: Wildcard, node: SchemaNode): Wildcard {
  return expressible(
    combine(a, b, (inA, inB) => inA || inB),
    node,
    'union',
  );
}

export function wildcardIntersection(a: Wildcard, b: Wildcard, node: SchemaNode): Wildcard {
  return expressible(
    combine(a, b, (inA, inB) => inA && inB),
    node,
    'intersection',
  );
}

export function wildcardsOverlap(a: Wildcard, b: Wildcard): boolean {
  return !isEmpty(combine(a, b, (inA, inB) => inA && inB));
}

/** Why a wildcard allows more than another or checks less, if it does. */
export function whyWildcardIsWider(
  derived: Wildcard,
  base: Wildcard,
  mayCheckLess: boolean,
): string | undefined {
  if (!isEmpty(combine(derived, base, (inDerived, inBase) => inDerived && !inBase))) {
    return 'a wildcard allows namespaces that the one in the base does not';
  }
  const strengths = ['skip', 'lax', 'strict'];
  return mayCheckLess || strengths.indexOf(derived.process) >= strengths.indexOf(base.process)
    ? undefined
    : `a wildcard is ${derived.process} where the one in the base is ${base.process}`;
}
