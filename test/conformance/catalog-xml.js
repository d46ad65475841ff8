import { parseXmlDocument } from 'slimdom';

// Catalogs are read with slimdom, so that what a case expects does not depend on the parser under test.

export function parseCatalog(text) {
  return parseXmlDocument(text).documentElement;
}

export function childrenNamed(element, name) {
  return element.children.filter((child) => child.localName === name);
}

export function childNamed(element, name) {
  return element.children.find((child) => child.localName === name);
}

/** The attributes that are in no namespace. */
export function attributesOf(element) {
  const own = element.attributes.filter((attribute) => attribute.namespaceURI === null);
  return Object.fromEntries(own.map(({ name, value }) => [name, value]));
}
