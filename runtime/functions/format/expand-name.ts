import { isNCName } from '../../base/names.ts';
import { collapseWhitespace } from '../../base/whitespace.ts';
import { QName } from '../../xdm/qname.ts';

export type Namespaces = Readonly<Record<string, string>>;

/**
 * Reads the EQName of a decimal format or a calendar, to which no default namespace applies. Gives `undefined`
 * where it is malformed or its prefix is not bound.
 */
export function expandName(name: string, namespaces: Namespaces): QName | undefined {
  const [, uri = '', prefix, local] = /^(?:Q\{([^{}]*)\}|([^:]+):)?(.*)$/s.exec(collapseWhitespace(name))!;
  if (!isNCName(local)) return undefined;
  if (prefix === undefined) return new QName(collapseWhitespace(uri), local);
  return Object.hasOwn(namespaces, prefix) ? new QName(namespaces[prefix], local) : undefined;
}
