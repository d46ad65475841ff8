// Names that other processors know. A query that uses one is told what it is, not that it may be a slip.

import { builtinPrefixes } from '../../builtins/namespaces.ts';

const instead = 'To call JavaScript in its place, declare an external function.';

const prefixesByMaker = {
  EXPath: 'archive bin crypto file geo http zip',
  BaseX:
    'admin client convert csv db fetch ft hash hof html index inspect job jobs json lazy out proc prof random session sql store string strings unit update user validate web ws xquery xslt',
  eXist:
    'compression contentextraction kwic mail range repo response scheduler sm system templates transform xmldb',
  'BaseX and eXist': 'request util',
  RESTXQ: 'rest',
  MarkLogic: 'cts xdmp',
  Saxon: 'saxon',
};

const makersByNamespace: readonly (readonly [RegExp, string])[] = [
  [/^https?:\/\/(www\.)?expath\.org\//, 'EXPath'],
  [/^https?:\/\/(www\.)?basex\.org\//, 'BaseX'],
  [/^https?:\/\/(www\.)?(exist-db\.org|exist\.sourceforge\.net)\//, 'eXist'],
  [/^https?:\/\/exquery\.org\//, 'RESTXQ'],
  [/^https?:\/\/marklogic\.com\//, 'MarkLogic'],
  [/^https?:\/\/saxon\.sf\.net\//, 'Saxon'],
];

const draftFunctions: Readonly<Record<string, string | undefined>> = {
  fn: 'all-different all-equal atomic-equal build-uri char characters contains-subsequence csv-doc csv-to-arrays csv-to-xml decode-from-uri distinct-ordered-nodes do-until duplicate-values element-to-map ends-with-subsequence every expanded-QName foot graphemes hash highest html-doc identity in-scope-namespaces index-where insert-separator intersperse invisible-xml is-NaN items-at lowest message op parse-csv parse-html parse-integer parse-QName parse-uri partition replicate scan-left scan-right seconds siblings slice some sort-by sort-with starts-with-subsequence subsequence-where take-while transitive-closure trunk type-of unix-dateTime void while-do',
  map: 'build empty entries filter items keys-where of-pairs pair pairs',
  array: 'build empty foot index-of index-where items members of-members slice sort-by sort-with split trunk',
  math: 'cosh e sinh tanh',
};

function isAmong(words: string | undefined, word: string): boolean {
  return words?.split(' ').includes(word) ?? false;
}

/** For the undeclared prefix of a function. */
export function foreignPrefix(prefix: string): string | undefined {
  if (prefix === 'functx')
    return 'FunctX is a library in XQuery. Save its file beside the query, and import it.';
  const maker = Object.entries(prefixesByMaker).find(([, prefixes]) => isAmong(prefixes, prefix))?.[0];
  return maker && `${prefix}: is a module of ${maker}, which is not supported. ${instead}`;
}

export function foreignModule(namespace: string): string | undefined {
  const maker = makersByNamespace.find(([pattern]) => pattern.test(namespace))?.[1];
  return maker && `This is a module of ${maker}, which is not supported. ${instead}`;
}

export function foreignFunction({
  namespace,
  local,
}: {
  namespace: string;
  local: string;
}): string | undefined {
  return isAmong(draftFunctions[builtinPrefixes.get(namespace) ?? ''], local)
    ? 'It is a function of XQuery 4.0, which is not supported.'
    : foreignModule(namespace);
}
