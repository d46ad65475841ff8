/** The prefixes of the queries. Documents also bind them to the other's URI, and these URIs to the default. */
export const namespaces = { p: 'urn:p', q: 'urn:q' };
export const elementNames = ['a', 'b', 'c'];
export const attributeNames = ['x', 'y'];

const doctype = `<!DOCTYPE r [<!ENTITY t "t&#38;#38;t"><!ENTITY m "m<b x='m'>n</b><!--m-->"><!ATTLIST c y CDATA "d">]>`;
const texts = ['1', 'two', ' ', '\n  ', '\r\n', ']]', '&gt;', '&amp;', '&#xE9;', '&#13;', '\u{1F600}'];
const sections = ['<![CDATA[<&]]>', '<![CDATA[]]]]>', '<![CDATA[]]>'];
const others = ['<!--note-->', '<!---->', '<?t data?>', '<?u?>'];
const values = ['1', '2', '', 'a b', '&lt;&amp;', '&#9;\n', '&quot;'];

/** A small document in which a few names recur, spelled in many of the ways that XML allows. */
export function randomDocument({ below, chance, pick }) {
  const hasDoctype = chance(0.25);
  const hasNamespaces = chance(0.5);
  const some = (most, make) => Array.from({ length: below(most + 1) }, make).join('');

  function attribute(name, value) {
    const quote = pick(['"', "'"]);
    return `${pick([' ', ' ', '\n '])}${name}${pick(['=', '=', ' = '])}${quote}${value}${quote}`;
  }

  function element(local, outerPrefixes, depth) {
    const declared = hasNamespaces ? ['p', 'q'].filter(() => chance(depth === 0 ? 0.6 : 0.12)) : [];
    const prefixes = [...new Set([...outerPrefixes, ...declared])];
    const prefixed = (name) => (prefixes.length > 0 && chance(0.3) ? `${pick(prefixes)}:${name}` : name);
    const uriOf = (prefix) => (chance(0.8) ? namespaces[prefix] : pick(Object.values(namespaces)));
    const name = prefixed(local);
    const attributes = [
      ...attributeNames.filter(() => chance(0.4)).map((each) => attribute(prefixed(each), pick(values))),
      ...declared.map((prefix) => attribute(`xmlns:${prefix}`, uriOf(prefix))),
      hasNamespaces && chance(0.12) ? attribute('xmlns', pick(['urn:p', 'urn:q', ''])) : '',
    ].join('');
    const count = depth === 0 ? 3 + below(4) : below(depth < 3 ? 4 : 1);
    if (count === 0 && chance(0.7)) return `<${name}${attributes}${pick(['/>', ' />'])}`;
    const content = Array.from({ length: count }, () => child(prefixes, depth + 1)).join('');
    return `<${name}${attributes}>${content}</${name}${pick(['>', '>', ' >'])}`;
  }

  function child(prefixes, depth) {
    if (chance(0.5)) return element(pick(elementNames), prefixes, depth);
    if (hasDoctype && chance(0.4)) return pick(['&t;', '&m;']);
    return pick(pick([texts, texts, texts, sections, others]));
  }

  const outside = () => some(1, () => pick([...others, '\n']));
  const declaration = chance(0.2) ? '<?xml version="1.0" encoding="UTF-8"?>\n' : '';
  return `${declaration}${outside()}${hasDoctype ? doctype : ''}${element('r', [], 0)}${outside()}`;
}
