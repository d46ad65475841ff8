import { type Declaration, declare } from './declaration.ts';

export const stringFunctions: readonly Declaration[] = [
  declare('fn:codepoints-to-string($arg as xs:integer*) as xs:string'),
  declare('fn:string-to-codepoints($arg as xs:string?) as xs:integer*', { cannotFail: true }),
  declare(
    'fn:compare($comparand1 as xs:string?, $comparand2 as xs:string?, $collation as xs:string) as xs:integer?',
    { arities: [2, 3], cannotFail: true },
  ),
  declare('fn:codepoint-equal($comparand1 as xs:string?, $comparand2 as xs:string?) as xs:boolean?', {
    cannotFail: true,
  }),
  declare('fn:collation-key($key as xs:string, $collation as xs:string) as xs:base64Binary', {
    arities: [1, 2],
    needs: ['context'],
    cannotFail: true,
  }),
  declare(
    'fn:contains-token($input as xs:string*, $token as xs:string, $collation as xs:string) as xs:boolean',
    {
      arities: [2, 3],
      cannotFail: true,
    },
  ),
  declare('fn:concat($arg1 as xs:anyAtomicType?, $arg2 as xs:anyAtomicType?) as xs:string', {
    variadic: true,
    cannotFail: true,
  }),
  declare('fn:string-join($arg1 as xs:anyAtomicType*, $arg2 as xs:string) as xs:string', {
    arities: [1, 2],
    cannotFail: true,
  }),
  declare(
    'fn:substring($sourceString as xs:string?, $start as xs:double, $length as xs:double) as xs:string',
    {
      arities: [2, 3],
      cannotFail: true,
    },
  ),
  declare('fn:string-length($arg as xs:string?) as xs:integer', {
    arities: [0, 1],
    defaults: { arg: 'fn:string(.)' },
    cannotFail: true,
  }),
  declare('fn:normalize-space($arg as xs:string?) as xs:string', {
    arities: [0, 1],
    defaults: { arg: 'fn:string(.)' },
    cannotFail: true,
  }),
  declare('fn:normalize-unicode($arg as xs:string?, $normalizationForm as xs:string) as xs:string', {
    arities: [1, 2],
  }),
  declare('fn:upper-case($arg as xs:string?) as xs:string', { cannotFail: true }),
  declare('fn:lower-case($arg as xs:string?) as xs:string', { cannotFail: true }),
  declare(
    'fn:translate($arg as xs:string?, $mapString as xs:string, $transString as xs:string) as xs:string',
    {
      cannotFail: true,
    },
  ),
  declare('fn:contains($arg1 as xs:string?, $arg2 as xs:string?, $collation as xs:string) as xs:boolean', {
    arities: [2, 3],
    cannotFail: true,
  }),
  declare('fn:starts-with($arg1 as xs:string?, $arg2 as xs:string?, $collation as xs:string) as xs:boolean', {
    arities: [2, 3],
    cannotFail: true,
  }),
  declare('fn:ends-with($arg1 as xs:string?, $arg2 as xs:string?, $collation as xs:string) as xs:boolean', {
    arities: [2, 3],
    cannotFail: true,
  }),
  declare(
    'fn:substring-before($arg1 as xs:string?, $arg2 as xs:string?, $collation as xs:string) as xs:string',
    { arities: [2, 3], cannotFail: true },
  ),
  declare(
    'fn:substring-after($arg1 as xs:string?, $arg2 as xs:string?, $collation as xs:string) as xs:string',
    { arities: [2, 3], cannotFail: true },
  ),
  declare('fn:default-language() as xs:language', { cannotFail: true }),

  declare('fn:matches($input as xs:string?, $pattern as xs:string, $flags as xs:string) as xs:boolean', {
    arities: [2, 3],
  }),
  declare(
    'fn:replace($input as xs:string?, $pattern as xs:string, $replacement as xs:string, $flags as xs:string) as xs:string',
    { arities: [3, 4] },
  ),
  declare('fn:tokenize($input as xs:string?, $pattern as xs:string, $flags as xs:string) as xs:string*', {
    arities: [1, 2, 3],
  }),
  declare(
    'fn:analyze-string($input as xs:string?, $pattern as xs:string, $flags as xs:string) as element(fn:analyze-string-result)',
    { arities: [2, 3], needs: ['context'], createsNodes: true },
  ),

  declare('fn:resolve-uri($relative as xs:string?, $base as xs:string) as xs:anyURI?', {
    arities: [1, 2],
    needs: ['baseUri'],
  }),
  declare('fn:encode-for-uri($uri-part as xs:string?) as xs:string', { cannotFail: true }),
  declare('fn:iri-to-uri($iri as xs:string?) as xs:string', { cannotFail: true }),
  declare('fn:escape-html-uri($uri as xs:string?) as xs:string', { cannotFail: true }),
];
