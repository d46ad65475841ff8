import { readFileSync, statSync } from 'node:fs';
import { readSource } from '../../runtime/source/kind.ts';
import { loadQuery } from '../load-query.js';

// The small queries with which the runners load documents and look at results.

const modules = new Map();

/** Compiles a query that many cases share. */
export function sharedQuery(source, options = {}) {
  const key = JSON.stringify([source, options]);
  if (!modules.has(key)) modules.set(key, loadQuery(source, options));
  return modules.get(key);
}

/** Evaluates an expression over some variables, and gives plain JavaScript values. */
export async function evaluate(expression, variables, options) {
  const query = await sharedQuery(expression, { staticContext: { variables: Object.keys(variables) } });
  return query.default(null, variables, options);
}

/** The bytes at a `file:` URL, if there is such a file. */
export function readLocal(uri) {
  try {
    const url = new URL(uri);
    return statSync(url).isFile() ? readFileSync(url) : undefined;
  } catch {
    return undefined;
  }
}

const dtdsBeside = (location) => (systemId) => readLocal(new URL(systemId, location));

/** Gives XML to the text engine. An external DTD is looked for beside `location`. */
export function scanDocument(xml, uri, location = uri) {
  return readSource(xml, { uri, loadDtd: dtdsBeside(location) });
}

/** The same for a DOM. */
export async function loadDocument(xml, uri, location = uri) {
  const loadDtd = dtdsBeside(location);
  const [document] = await evaluate('doc($uri)', { uri }, { documents: () => xml, loadDtd });
  return document;
}

export function schemaImports(schemas) {
  return Object.keys(schemas)
    .map((namespace) => `import schema "${namespace.replaceAll('&', '&amp;')}"; `)
    .join('');
}

/** `schemas` has the files of each namespace. */
export async function validate(document, mode, schemas) {
  const query = await sharedQuery(`${schemaImports(schemas)}validate ${mode} { . }`, { schemas });
  return query.default(document)[0];
}

/** Serializes as both suites do before they compare XML. */
export async function serializeXml(items) {
  const parameters = 'map { "method": "xml", "indent": false(), "omit-xml-declaration": true() }';
  return (await evaluate(`serialize($items, ${parameters})`, { items }))[0];
}
