// How messages speak of components.

import { type ElementDeclaration, type SchemaType, shortName, type Wildcard } from './components.ts';

const maximumListed = 12;

/** `a, b or c`, cut short where there are many. */
export function listOf(words: readonly string[]): string {
  if (words.length <= 1) return words[0] ?? 'nothing';
  const listed = words.slice(0, Math.min(words.length - 1, maximumListed));
  const others = words.length - listed.length;
  return `${listed.join(', ')} or ${others > 1 ? `one of ${others} more` : words.at(-1)}`;
}

/** An anonymous type goes by the name of its nearest named ancestor. */
export function nameOfType(type: SchemaType): string {
  while (type.isAnonymous) {
    if (type.base!.variety === 'any' && type.variety !== 'complex') return type.variety;
    type = type.base!;
  }
  return type.name.replace(/^Q\{\}/, '');
}

export function describeWildcard({ isNegated, namespaces }: Wildcard, kind: 'element' | 'attribute'): string {
  const names = listOf(namespaces.map((namespace) => (namespace ? `"${namespace}"` : 'no namespace')));
  if (!isNegated) return `any ${kind} in ${names}`;
  return namespaces.length === 0 ? `any ${kind}` : `any ${kind} that is not in ${names}`;
}

/** Names in `namespace`, where the reader is looking, are given without it. */
export function describeLeaves(
  leaves: readonly (ElementDeclaration | Wildcard)[],
  namespace?: string,
): string[] {
  const words = leaves.flatMap((leaf) => {
    if (leaf.kind === 'wildcard') return describeWildcard(leaf, 'element');
    const substitutes = [...(leaf.substitutes?.values() ?? [])];
    return (leaf.isAbstract && substitutes.length > 0 ? substitutes : [leaf, ...substitutes]).map((name) =>
      name.namespace === namespace ? `<${name.local}>` : `<${shortName(name.namespace, name.local)}>`,
    );
  });
  return [...new Set(words)];
}

/** What a content model allows at some point. */
export function describeExpected(
  state: { readonly isFinal: boolean; expected(): (ElementDeclaration | Wildcard)[] },
  namespace: string,
): string {
  const words = describeLeaves(state.expected(), namespace);
  return `expected ${listOf(state.isFinal ? [...words, 'the end of the content'] : words)}`;
}
