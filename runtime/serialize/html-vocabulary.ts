// What the output methods need to know of HTML. All names are in lower case.

export const xhtmlNamespace = 'http://www.w3.org/1999/xhtml';
const svgNamespace = 'http://www.w3.org/2000/svg';
const mathNamespace = 'http://www.w3.org/1998/Math/MathML';

/** The namespaces whose elements HTML5 writes without a prefix. */
export function isHtml5Namespace(uri: string | null): boolean {
  return uri === xhtmlNamespace || uri === svgNamespace || uri === mathNamespace;
}

export function isVoidElement(name: string, isHtml5: boolean): boolean {
  return (
    /^(area|base|br|col|embed|hr|img|input|link|meta|param)$/.test(name) ||
    (isHtml5 ? /^(keygen|source|track|wbr)$/ : /^(basefont|frame|isindex)$/).test(name)
  );
}

export function isFormattedElement(name: string): boolean {
  return /^(pre|script|style|title|textarea)$/.test(name);
}

/** Any other element is inline, unknown ones included (Serialization 7.1). */
export function isBlockElement(name: string): boolean {
  return /^(address|article|aside|base|blockquote|body|caption|center|col|colgroup|dd|details|dialog|dir|div|dl|dt|fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hgroup|hr|html|legend|li|main|menu|nav|noframes|ol|optgroup|option|p|pre|section|style|summary|table|tbody|td|tfoot|th|thead|title|tr|ul)$/.test(
    name,
  );
}

export function isBooleanAttribute(name: string): boolean {
  return /^(allowfullscreen|async|autofocus|autoplay|checked|compact|controls|declare|default|defer|disabled|formnovalidate|hidden|inert|ismap|itemscope|loop|multiple|muted|nohref|nomodule|noresize|noshade|novalidate|nowrap|open|playsinline|readonly|required|reversed|scoped|seamless|selected|typemustmatch)$/.test(
    name,
  );
}

/** Serialization, appendix D: the elements on which each attribute is a URI. */
const uriAttributes: Readonly<Record<string, readonly string[]>> = {
  action: ['form'],
  archive: ['object'],
  background: ['body'],
  cite: ['blockquote', 'del', 'ins', 'q'],
  classid: ['object'],
  codebase: ['applet', 'object'],
  data: ['object'],
  datasrc: ['button', 'div', 'input', 'object', 'select', 'span', 'table', 'textarea'],
  for: ['script'],
  formaction: ['button', 'input'],
  href: ['a', 'area', 'base', 'link'],
  icon: ['command'],
  longdesc: ['frame', 'iframe', 'img'],
  manifest: ['html'],
  name: ['a'],
  poster: ['video'],
  profile: ['head'],
  src: ['audio', 'embed', 'frame', 'iframe', 'img', 'input', 'script', 'source', 'track', 'video'],
  usemap: ['img', 'input', 'object'],
  value: ['input'],
};

export function isUriAttribute(element: string, attribute: string): boolean {
  return Object.hasOwn(uriAttributes, attribute) && uriAttributes[attribute].includes(element);
}
