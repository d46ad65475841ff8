const escapes = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

const escape = (text) => text.replace(/[&<>"\t\n\r]/g, (character) => escapes[character]);

/** James Clark's canonical XML, in which the suite gives what a parser must report. */
export function canonicalForm(node) {
  if (node.nodeType === 3) return escape(node.data);
  if (node.nodeType === 7) return `<?${node.target} ${node.data}?>`;
  let content = '';
  for (let child = node.firstChild; child !== null; child = child.nextSibling)
    content += canonicalForm(child);
  if (node.nodeType !== 1) return content;
  const name = node.prefix ? `${node.prefix}:${node.localName}` : node.localName;
  const attributes = Array.from(node.attributes)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((attribute) => ` ${attribute.name}="${escape(attribute.value)}"`);
  return `<${name}${attributes.join('')}>${content}</${name}>`;
}

/** Some outputs list the notations and processing instructions of the DTD, which are not in the data model. */
export function withoutDtd(output, doctype = '') {
  const withoutNotations = output.replace(/<!DOCTYPE [^]*?\]>\r?\n/, '');
  return withoutNotations.replace(/^(?:<\?[^]*?\?>)+/, (prolog) =>
    prolog.replace(/<\?[^]*?\?>/g, (instruction) => (doctype.includes(instruction) ? '' : instruction)),
  );
}
