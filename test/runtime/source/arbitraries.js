import fc from 'fast-check';

const from = (...values) => fc.constantFrom(...values);
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(''));

const doctype = `<!DOCTYPE r [
  <!ENTITY t "te&#120;t&#38;#60;">
  <!ENTITY none "">
  <!ENTITY inner "<c k='&t;'>&#13;&#8364;]</c>]">
  <!ENTITY m "one<a>&t;&inner;</a><!--in-->\n<b/>&inner;">
  <!ATTLIST d status CDATA "draft &t;" k NMTOKENS #IMPLIED>
]>`;

function attributes(hasDtd) {
  const value = joined(
    from('v', ' ', '\n', '\t', 'é', '>', '&amp;', '&#10;', '&quot;', hasDtd ? '&t;' : 'w'),
    3,
  );
  const attribute = (name, values) =>
    fc
      .tuple(from(' ', '  ', '\r\n\t'), from('=', ' = '), from('"', "'"), values)
      .map(([space, equals, quote, text]) => space + name + equals + quote + text + quote);
  const optional = (name, values, rarity) =>
    fc.oneof(
      { arbitrary: fc.constant(''), weight: rarity },
      { arbitrary: attribute(name, values), weight: 1 },
    );
  return fc
    .tuple(
      optional('k', value, 2),
      optional('xmlns', from('', 'urn:1', 'urn:2'), 6),
      optional('status', value, 4),
      optional('xmlns:p', from('urn:1', 'urn:p'), 6),
      optional('p:k', value, 5),
    )
    .map((parts) => parts.join(''));
}

function content(hasDtd, depth) {
  const text = from('x', ' ', '\n  ', '\r\n', '\r', 'é', ']', ']]', '>', '&lt;', '&#13;', '&#x1F600;');
  const other = from(
    '<![CDATA[<&]]>',
    '<![CDATA[]]>',
    '<![CDATA[]]]]>',
    '<!-- c -->',
    '<?pi?>',
    '<?pi  d ?>',
  );
  const parts = [text, text, other];
  if (hasDtd) parts.push(from('&t;', '&none;', '&m;', '&inner;'));
  if (depth > 0) {
    const child = fc
      .tuple(
        from('a', 'b', 'd', 'p:a'),
        attributes(hasDtd),
        from('', ' '),
        fc.option(content(hasDtd, depth - 1)),
      )
      .map(([name, rest, space, inner]) =>
        inner === null ? `<${name}${rest}${space}/>` : `<${name}${rest}${space}>${inner}</${name}${space}>`,
      );
    parts.push(child, child, child);
  }
  return joined(fc.oneof(...parts), 5).map((xml) => xml.replace(/(?<=]])>/g, (end, at) => closing(xml, at)));
}

/** A `]]>` that ends no CDATA section is spelled with a reference. */
function closing(xml, at) {
  return xml.lastIndexOf('<![CDATA[', at) > xml.lastIndexOf(']]>', at - 3) ? '>' : '&gt;';
}

const misc = joined(from('\n', '\r\n', '<!--top-->', '<?top x?>'), 2);

function document(hasDtd) {
  const declaration = from(
    '',
    '\ufeff',
    '<?xml version="1.0"?>',
    "<?xml version='1.0' encoding='ISO-8859-1'?>",
  );
  return fc
    .tuple(declaration, misc, misc, from('', ' xmlns="urn:1"'), content(hasDtd, 3), misc)
    .map(([start, before, between, namespace, inner, after]) => {
      const root = `<r xmlns:p="urn:p"${namespace}>${inner}</r>`;
      return start + before + (hasDtd ? doctype : '') + between + root + after;
    });
}

/** Well-formed documents in the many spellings that XML allows. */
export const documents = fc.oneof(document(false), document(true));

/** Each edit picks its target and the node that it inserts by position, modulo the number of nodes. */
export const edits = fc.array(
  fc.record({
    kind: from('delete', 'before', 'after', 'first', 'last', 'replace', 'value', 'rename'),
    target: fc.nat(1000),
    content: from('copy', 'copy', 'foreign', 'element', 'text', 'comment', 'attribute'),
    source: fc.nat(1000),
    name: from(['', 'n'], ['', 'd'], ['', 'k'], ['urn:1', 'n'], ['urn:p', 'p:n'], ['urn:q', 'q:n']),
    text: joined(from('y', ' ', '\n', '\r', '\t', ']]', '>', '<', '&', '"', "'", '€', '😀'), 3),
  }),
  { minLength: 1, maxLength: 5 },
);
