import { parseXmlDocument } from 'slimdom';

const xmlnsNamespace = 'http://www.w3.org/2000/xmlns/';
const xmlDeclaration = /^\uFEFF?(<\?xml\s[^]*?\?>)?/;

/**
 * Whether two pieces of XML, which may be fragments, are the same under Canonical XML with comments. With
 * `ignoresPrefixes`, only the namespaces of names count.
 */
export function isSameXml(actual, expected, ignoresPrefixes = false) {
  const write = (parent) => canonicalChildren(parent, new Map([['', '']]), ignoresPrefixes);
  const fragment = (text) => parseXmlDocument(`<w>${text.replace(xmlDeclaration, '')}</w>`).documentElement;
  const formOf = (parse, text) => {
    try {
      return write(parse(text));
    } catch {
      return undefined;
    }
  };
  const actualForm = formOf(fragment, actual);
  // The suites lay out expected markup on lines of its own, and put white space around a document's root.
  const unindented = expected.replace(/^[ \t]*\r?\n\s*(?=<)|(?<=>)[ \t]*\r?\n\s*$/g, '');
  return (
    actualForm !== undefined &&
    (actualForm === formOf(fragment, expected) ||
      actualForm === formOf(fragment, unindented) ||
      actualForm === formOf(parseXmlDocument, expected))
  );
}

const escape = (text) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

function canonicalChildren(parent, namespaces, ignoresPrefixes) {
  return parent.childNodes.map((node) => canonicalNode(node, namespaces, ignoresPrefixes)).join('');
}

function canonicalNode(node, inherited, ignoresPrefixes) {
  if (node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE) return escape(node.data);
  if (node.nodeType === node.COMMENT_NODE) return `<!--${node.data}-->`;
  if (node.nodeType === node.PROCESSING_INSTRUCTION_NODE) return `<?${node.target} ${node.data}?>`;
  if (node.nodeType !== node.ELEMENT_NODE) return '';

  const nameOf = (named) => (ignoresPrefixes ? `{${named.namespaceURI}}${named.localName}` : named.nodeName);
  const namespaces = new Map(inherited);
  const attributes = [];
  for (const attribute of node.attributes) {
    if (attribute.namespaceURI === xmlnsNamespace) {
      const prefix = attribute.prefix === null ? '' : attribute.localName;
      if (ignoresPrefixes || prefix === 'xml' || inherited.get(prefix) === attribute.value) continue;
      namespaces.set(prefix, attribute.value);
    }
    attributes.push(` ${nameOf(attribute)}="${escape(attribute.value)}"`);
  }
  return `<${nameOf(node)}${attributes.sort().join('')}>${canonicalChildren(node, namespaces, ignoresPrefixes)}</>`;
}
