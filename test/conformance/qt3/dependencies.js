const languageVersions = ['XQ10+', 'XQ30+', 'XQ31+', 'XQ31'];

/** What xqup leaves out, and the words for it in the report. A case that depends on anything else is run. */
const absent = new Map([
  ['feature fn-transform-XSLT', 'fn:transform'],
  ['feature fn-transform-XSLT30', 'fn:transform'],
  ['feature staticTyping', 'the Static Typing Feature'],
  ['feature namespace-axis', 'the namespace axis of XPath'],
  ['feature xpath-1.0-compatibility', 'XPath 1.0 compatibility mode'],
  ['feature remote_http', 'network access'],
  ['xml-version 1.1', 'XML 1.1'],
  ['xml-version 1.0:4-', 'XML 1.0 before its fifth edition'],
  ['xsd-version 1.1', 'XSD 1.1'],
]);

/** Nothing rules out a language, calendar or numbering, nor promises it, so these are run either way. */
const openTypes = ['language', 'calendar', 'format-integer-sequence'];

function lacking(type, value) {
  if (type === 'spec') {
    if (value.split(' ').some((version) => languageVersions.includes(version))) return undefined;
    return value.includes('XQ') ? 'an earlier version of XQuery' : 'XPath rather than XQuery';
  }
  if (type === 'default-language')
    return value === 'en' ? undefined : 'a default language other than English';
  if (type === 'unicode-version')
    return value === process.versions.unicode ? undefined : 'another version of Unicode';
  return absent.get(`${type} ${value}`);
}

/** Why a case with these dependencies does not apply, if it does not. */
export function reasonToSkip(dependencies) {
  for (const { type, value, satisfied } of dependencies) {
    const lack = lacking(type, value);
    if (satisfied !== 'false' && satisfied !== '0') {
      if (lack !== undefined) return `needs ${lack}`;
    } else if (lack === undefined && !openTypes.includes(type)) return `for a processor without ${value}`;
  }
  return undefined;
}

const schemaFeatures = ['schemaImport', 'schemaValidation', 'schema-location-hint', 'typedData'];

export function needsSchemas(dependencies) {
  return dependencies.some(({ value, satisfied }) => schemaFeatures.includes(value) && satisfied !== 'false');
}
