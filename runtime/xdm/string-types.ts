import { isName, isNCName, isNmtoken } from '../base/names.ts';
import { collapseWhitespace, replaceWhitespace } from '../base/whitespace.ts';
import { type AtomicType, invalidLexical } from './atomic.ts';

type StringType = AtomicType<string>;

export const xsString: StringType = {
  name: 'xs:string',
  base: null,
  family: 'string',
  parse: String,
  format: String,
};

export const xsUntypedAtomic: StringType = {
  name: 'xs:untypedAtomic',
  base: null,
  family: 'untypedAtomic',
  parse: String,
  format: String,
};

/** Only what no escaping could mend is refused: a stray percent sign, or a colon after what is no scheme. */
function parseAnyUri(lexical: string): string {
  const uri = collapseWhitespace(lexical);
  const malformed = /%(?![\da-f]{2})|^(?![a-z][a-z\d+.-]*:)[^/?#]*:/i.test(uri);
  return malformed ? invalidLexical(lexical, 'xs:anyURI') : uri;
}

export const xsAnyURI: StringType = {
  name: 'xs:anyURI',
  base: null,
  family: 'anyURI',
  parse: parseAnyUri,
  format: String,
};

export const xsNormalizedString: StringType = {
  name: 'xs:normalizedString',
  base: xsString,
  family: 'string',
  parse: replaceWhitespace,
  format: String,
};

export const xsToken: StringType = {
  name: 'xs:token',
  base: xsNormalizedString,
  family: 'string',
  parse: collapseWhitespace,
  format: String,
};

function tokenType(name: string, base: StringType, isValid: (token: string) => boolean): StringType {
  const parse = (lexical: string): string => {
    const token = collapseWhitespace(lexical);
    return isValid(token) ? token : invalidLexical(lexical, name);
  };
  return { name, base, family: 'string', parse, format: String };
}

function isLanguage(token: string): boolean {
  return /^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*$/.test(token);
}

export const xsLanguage = /* @__PURE__ */ tokenType('xs:language', xsToken, isLanguage);
export const xsNMTOKEN = /* @__PURE__ */ tokenType('xs:NMTOKEN', xsToken, isNmtoken);
export const xsName = /* @__PURE__ */ tokenType('xs:Name', xsToken, isName);
export const xsNCName = /* @__PURE__ */ tokenType('xs:NCName', xsName, isNCName);
export const xsID = /* @__PURE__ */ tokenType('xs:ID', xsNCName, isNCName);
export const xsIDREF = /* @__PURE__ */ tokenType('xs:IDREF', xsNCName, isNCName);
export const xsENTITY = /* @__PURE__ */ tokenType('xs:ENTITY', xsNCName, isNCName);
