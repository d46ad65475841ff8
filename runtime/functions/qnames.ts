// Functions 10.1 and 10.2, as far as they need no element.

import { fail } from '../base/error.ts';
import { splitLexicalQName } from '../base/names.ts';
import { quoteLexical } from '../xdm/atomic.ts';
import { QName } from '../xdm/qname.ts';

export function fnQName(namespace: string | null, lexical: string): QName {
  const [prefix, local] =
    splitLexicalQName(lexical) ?? fail('FOCA0002', `${quoteLexical(lexical)} is not a valid QName`);
  if (prefix && !namespace) fail('FOCA0002', `${lexical} has a prefix, so it needs a namespace`);
  return new QName(namespace ?? '', local, prefix);
}

export function fnPrefixFromQName(name: QName | null): string | null {
  return name?.prefix || null;
}

export function fnLocalNameFromQName(name: QName | null): string | null {
  return name && name.local;
}

export function fnNamespaceUriFromQName(name: QName | null): string | null {
  return name && name.namespace;
}
