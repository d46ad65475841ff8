import type { XQueryError } from '../../runtime/base/error.ts';

/**
 * The compiler and the runtime give advice in terms of JavaScript options. Here it is in terms of flags,
 * with the hints for common slips that the runtime leaves out to stay small.
 */
const flagHints: readonly [code: string, pattern: RegExp, hint: string][] = [
  [
    'XPDY0002',
    /^The query needs a context item/,
    'Name an input file, a folder such as ".", or - for standard input.',
  ],
  ['XPDY0002', /^The external variable \$(\S+)/, 'Give it one with --var $1=VALUE.'],
  ['XPDY0002', /^The external function/, 'Only an app that imports the built module can bind it.'],
  [
    'XQST0059',
    /^the module (\S+) has no location/,
    'Add at "library.xq" to the import, or pass --module $1=FILE.',
  ],
  [
    'XQST0059',
    /^no schema for the namespace "(.*)" can be read$/,
    'Add at "schema.xsd" to the import, or pass --schema $1=FILE.',
  ],
  ['FODC0006', /^The text of the entity &(\S+);/, 'Pass --local-dtd to read the DTD, or --entity $1=TEXT.'],
  ['FODC0006', /&([^\s;]+);.*the option "entities"/, 'On the command line, that option is --entity $1=TEXT.'],
  ['XUTY0011', /^Cannot replace attribute/, 'To set its value, write: replace value of node ... with ...'],
  [
    'XUDY0023',
    /^The default namespace .* both "(.+)" and ""/,
    'The new name is in no namespace. Begin the query with: declare default element namespace "$1"; or to leave it, call xqup:move-namespace.',
  ],
  ['XPTY0004', /the new name/, 'A name that is written out needs quotes: rename node ... as "name"'],
  [
    'SENR0001',
    /^Cannot serialize .*attribute/,
    'xqup find lists any items. For its value here, end the path with /string().',
  ],
  ['SENR0001', /^Cannot serialize/, 'xqup find lists any items, also maps.'],
];

export function flagHint({ code, description }: XQueryError): string | undefined {
  for (const [hintCode, pattern, hint] of flagHints) {
    const match = hintCode === code && pattern.exec(description);
    if (match) return hint.replace('$1', () => match[1]);
  }
  return undefined;
}
