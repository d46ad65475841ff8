import { parseXmlDocument } from 'slimdom';

const xmlnsNamespace = 'http://www.w3.org/2000/xmlns/';

/**
 * The data model of a document as text, read by a parser that is not ours. Attributes are sorted, since their order
 * is implementation-dependent. With `bindings`, it also shows prefixes and the namespaces in scope.
 */
export function canonicalForm(xml, { bindings }) {
  const nameOf = (node) =>
    `${node.namespaceURI ? `{${node.namespaceURI}}` : ''}${bindings ? node.nodeName : node.localName}`;
  const escaped = (text) => JSON.stringify(text).slice(1, -1).replaceAll('<', '&lt;');
  const contentOf = (parent, scope) => parent.childNodes.map((child) => formOf(child, scope)).join('');

  function formOf(node, outerScope) {
    if (node.nodeType === node.DOCUMENT_TYPE_NODE) return '';
    if (node.nodeType === node.COMMENT_NODE) return `<!--${node.data}-->`;
    if (node.nodeType === node.PROCESSING_INSTRUCTION_NODE) return `<?${node.target} ${node.data}?>`;
    if (node.nodeType !== node.ELEMENT_NODE) return escaped(node.data);
    const scope = new Map(outerScope);
    const fields = [];
    for (const attribute of node.attributes) {
      if (attribute.namespaceURI === xmlnsNamespace) scope.set(attribute.name, attribute.value);
      else fields.push(` ${nameOf(attribute)}="${escaped(attribute.value)}"`);
    }
    if (bindings) for (const [name, uri] of scope) if (uri) fields.push(` ${name}="${uri}"`);
    return `<${nameOf(node)}${fields.sort().join('')}>${contentOf(node, scope)}</>`;
  }

  return contentOf(parseXmlDocument(xml), new Map());
}
