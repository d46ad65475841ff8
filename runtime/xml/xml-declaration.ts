import { malformed } from '../base/malformed.ts';

export interface XmlDeclaration {
  /** The offset after the byte-order mark and the declaration, either of which may be absent. */
  readonly end: number;
  readonly encoding: string | undefined;
  readonly isStandalone: boolean;
}

const pseudoAttribute = /[ \t\r\n]+([a-z]+)[ \t\r\n]*=[ \t\r\n]*(?:"([^"]*)"|'([^']*)')/y;
const declarationEnd = /[ \t\r\n]*\?>/y;

/** Reads the XML declaration (XML 1.0, 2.8) or, for an external entity, the text declaration (4.3.1). */
export function readXmlDeclaration(text: string, isEntity: boolean): XmlDeclaration {
  const start = text.startsWith('\ufeff') ? 1 : 0;
  if (!/^\ufeff?<\?xml[ \t\r\n?]/.test(text)) return { end: start, encoding: undefined, isStandalone: false };
  let offset = start + 5;
  const read = (name: string, allowed: RegExp, isRequired: boolean): string | undefined => {
    pseudoAttribute.lastIndex = offset;
    const match = pseudoAttribute.exec(text);
    if (match?.[1] !== name) {
      if (isRequired) malformed(`Expected ${name}="..." in the XML declaration.`, offset);
      return undefined;
    }
    const value = match[2] ?? match[3];
    if (!allowed.test(value)) malformed(`${name}="${value}" is not allowed in the XML declaration.`, offset);
    offset = pseudoAttribute.lastIndex;
    return value;
  };
  // A later 1.x document is read as 1.0, but an entity of XML 1.1 cannot be part of one (erratum E38).
  read('version', isEntity ? /^1\.(?!1$)\d+$/ : /^1\.\d+$/, !isEntity);
  const encoding = read('encoding', /^[a-z][\w.-]*$/i, isEntity);
  const isStandalone = !isEntity && read('standalone', /^(yes|no)$/, false) === 'yes';
  declarationEnd.lastIndex = offset;
  if (!declarationEnd.test(text)) {
    const allowed = isEntity ? 'version and encoding' : 'version, encoding and standalone';
    malformed(`Expected "?>": the XML declaration has only ${allowed}, in that order and in quotes.`, offset);
  }
  return { end: declarationEnd.lastIndex, encoding, isStandalone };
}
