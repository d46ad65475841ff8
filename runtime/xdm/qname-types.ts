import { fail } from '../base/error.ts';
import { splitLexicalQName } from '../base/names.ts';
import { trimWhitespace } from '../base/whitespace.ts';
import { type AtomicType, invalidLexical, type PrefixResolver, unbox } from './atomic.ts';
import type { AtomicItem } from './item.ts';
import { QName } from './qname.ts';

function qNameType(family: 'QName' | 'NOTATION'): AtomicType<QName> {
  const name = `xs:${family}`;
  return {
    name,
    base: null,
    family,
    parse(lexical: string, resolvePrefix?: PrefixResolver) {
      const [prefix, local] = splitLexicalQName(trimWhitespace(lexical)) ?? invalidLexical(lexical, name);
      const namespace = resolvePrefix?.(prefix) ?? '';
      if (prefix && !namespace) fail('FONS0004', `the prefix of ${prefix}:${local} is not declared`);
      return new QName(namespace, local, prefix);
    },
    format: String,
    convert(item: AtomicItem) {
      const value = unbox(item);
      return value instanceof QName ? value : undefined;
    },
  };
}

export const xsQName = /* @__PURE__ */ qNameType('QName');
/** Abstract: only the types that a schema derives from it have values. */
export const xsNOTATION = /* @__PURE__ */ qNameType('NOTATION');
