import { expect } from 'chai';
import { parseXml, serialize } from '../runtime/index.ts';
import { loadQuery } from './load-query.js';

/** Compiles a query, and calls its default export. `xml` is parsed into the context item. */
export async function run(
  query,
  { xml, context = xml && parseXml(xml), variables, options, ...compileOptions } = {},
) {
  return (await loadQuery(query, compileOptions)).default(context, variables, options);
}

/** The serialized result of a query, or the document after an updating one. */
export async function text(query, { xml = '', variables, options, ...compileOptions } = {}) {
  return (await loadQuery(query, compileOptions)).transform(xml, variables, options);
}

/** The document after an update on its DOM. */
export async function updated(query, xml, settings = {}) {
  const context = parseXml(xml);
  await run(query, { ...settings, context });
  return serialize(context);
}

/** The error that compiling or running a query raises. */
export async function errorOf(query, settings) {
  const outcome = await run(query, settings).then(
    (result) => ({ result }),
    (error) => ({ error }),
  );
  if (!outcome.error) expect.fail(`The query gave ${outcome.result.length} items instead of an error.`);
  if (outcome.error.name !== 'XQueryError') throw outcome.error;
  return outcome.error;
}
