// The names and contents of computed constructors, with the errors of XQuery 3.9.3.
import { xmlNamespace, xmlnsNamespace } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { isNCName, splitLexicalQName } from '../base/names.ts';
import { collapseWhitespace, trimWhitespace } from '../base/whitespace.ts';
import { atomicToString, familyOf, unbox } from '../xdm/atomic.ts';
import { describeItem } from '../xdm/atomize.ts';
import type { AtomicItem } from '../xdm/item.ts';
import { QName } from '../xdm/qname.ts';

/** The statically known namespaces, with `''` for the default element namespace. */
export type StaticNamespaces = Readonly<Record<string, string>>;

function nameText(name: AtomicItem | null): string {
  const family = name === null ? null : familyOf(name);
  if (family === 'string' || family === 'untypedAtomic') return trimWhitespace(atomicToString(name!));
  return fail(
    'XPTY0004',
    `A name cannot be made of ${name === null ? 'an empty sequence' : describeItem(name)}.`,
  );
}

function expandName(name: AtomicItem | null, namespaces: StaticNamespaces, usesDefault: boolean): QName {
  if (name !== null && familyOf(name) === 'QName') return unbox(name) as QName;
  const text = nameText(name);
  const braced = text[1] === '{' && /^Q\{([^{}]*)\}(.*)$/s.exec(text);
  if (braced && isNCName(braced[2])) return new QName(collapseWhitespace(braced[1]), braced[2]);
  const [prefix, local] = splitLexicalQName(text) ?? fail('XQDY0074', `"${text}" is not a valid name.`);
  if (prefix === '' && !usesDefault) return new QName('', local);
  const namespace =
    prefix === 'xml' ? xmlNamespace : Object.hasOwn(namespaces, prefix) ? namespaces[prefix] : '';
  if (prefix && !namespace) fail('XQDY0074', `The prefix of the name "${text}" is not declared.`);
  return new QName(namespace, local, prefix);
}

function isReserved(prefix: string, namespace: string): boolean {
  return (
    prefix === 'xmlns' || namespace === xmlnsNamespace || (prefix === 'xml') !== (namespace === xmlNamespace)
  );
}

export function elementName(item: AtomicItem | null, namespaces: StaticNamespaces): QName {
  const name = expandName(item, namespaces, true);
  if (isReserved(name.prefix, name.namespace)) {
    fail('XQDY0096', `An element cannot be named ${name} in the namespace "${name.namespace}".`);
  }
  return name;
}

/** A name in a namespace may still lack a prefix: see `withPrefix`. */
export function attributeName(item: AtomicItem | null, namespaces: StaticNamespaces): QName {
  const name = expandName(item, namespaces, false);
  const { namespace, local } = name;
  const prefix = name.prefix || (namespace === xmlNamespace ? 'xml' : '');
  if (isReserved(prefix, namespace) || (local === 'xmlns' && namespace === '')) {
    fail('XQDY0044', `An attribute cannot be named ${name} in the namespace "${namespace}".`);
  }
  return prefix === name.prefix ? name : new QName(namespace, local, prefix);
}

export function instructionTarget(item: AtomicItem | null): string {
  const target = nameText(item);
  if (!isNCName(target)) fail('XQDY0041', `"${target}" is not a valid name for a processing instruction.`);
  if (/^xml$/i.test(target)) fail('XQDY0064', `A processing instruction cannot be named ${target}.`);
  return target;
}

export function instructionData(data: string): string {
  if (data.includes('?>')) fail('XQDY0026', 'A processing instruction cannot contain "?>".');
  return data.replace(/^[\t\n\r ]+/, '');
}

export function commentText(text: string): string {
  if (/--|-$/.test(text)) fail('XQDY0072', 'A comment cannot contain "--" or end with "-".');
  return text;
}

/** `''` for the default namespace. */
export function namespacePrefix(item: AtomicItem | null): string {
  const prefix = item === null ? '' : nameText(item);
  if (prefix !== '' && !isNCName(prefix)) fail('XQDY0074', `"${prefix}" is not a valid prefix.`);
  return prefix;
}

/** The URI of a computed namespace constructor for this prefix. */
export function namespaceUri(prefix: string, text: string): string {
  const uri = collapseWhitespace(text);
  if (uri === '' || isReserved(prefix, uri))
    fail('XQDY0101', `The prefix "${prefix}" cannot be bound to "${uri}".`);
  return uri;
}

export function computedElementName(namespaces: StaticNamespaces, name: AtomicItem): QName {
  return elementName(name, namespaces);
}

export function computedAttributeName(namespaces: StaticNamespaces, name: AtomicItem): QName {
  return attributeName(name, namespaces);
}

/** XQuery 3.9.3.4: without a value there is no text node, not even an empty one. */
export function textContent(values: readonly AtomicItem[]): string | null {
  return values.length === 0 ? null : values.map(atomicToString).join(' ');
}
