import { existsSync, readFileSync } from 'node:fs';
import { attempt, hasCode } from '../outcome.js';
import { evaluate, schemaImports, serializeXml, sharedQuery } from '../queries.js';
import { loadQuery } from '../../load-query.js';
import { faultOf } from './assertions.js';
import { callArguments, compileOptions } from './environment.js';

function lacking(url) {
  return { status: 'failed', reason: `the checkout lacks ${url}`, lacksInput: true };
}

/** Cases ask for files that do not exist on purpose, but then in a folder that does, and expecting an error. */
function isAbsentInput(uri, { suiteUrl, assertion }) {
  return uri.startsWith(suiteUrl) && (!existsSync(new URL('.', uri)) || !allowsError(assertion));
}

function allowsError({ kind, operands }) {
  return kind === 'error' || operands.some(allowsError);
}

export default async function runCase(testCase) {
  const missing = testCase.environment.sources.find(({ role, file }) => role && !existsSync(new URL(file)));
  if (missing) return lacking(missing.file);
  const source = testCase.query ?? readFileSync(new URL(testCase.url), 'utf8');
  const settings = compileOptions(testCase);
  const { context, variables, options, unread } = await callArguments(testCase);
  const loaded = loadQuery(source, settings);
  // A library module has nothing to evaluate.
  const result = await attempt(async () => (await loaded).default?.(context, variables, options) ?? []);

  async function serializeResult() {
    const { sources } = testCase.environment;
    const input = sources.find(({ role }) => role === '.');
    const xml = input ? await serializeXml([context]) : null;
    return (await loaded).transform(xml, variables, options);
  }

  async function holds(expression, items) {
    const { baseUri, collations, schemas } = settings;
    const staticContext = { namespaces: testCase.environment.namespaces, variables: ['result'] };
    // Assertions are XPath, whose string literals hold `&` and carriage returns as they are.
    const escaped = expression.replaceAll('&', '&amp;').replaceAll('\r', '&#13;');
    const compile = (prolog, more) =>
      sharedQuery(`${prolog}boolean((${escaped}\n))`, {
        baseUri,
        collations,
        staticContext,
        typed: true,
        optimize: false,
        ...more,
      });
    // Most assertions name nothing from a schema, and are quicker to compile without it.
    const query = await compile('').catch((error) => {
      if (!['XPST0008', 'XPST0017', 'XPST0051', 'XQST0052'].some((code) => hasCode(error, code))) throw error;
      return compile(schemaImports(schemas), { schemas });
    });
    const focus = items.length === 1 && items[0].nodeType !== undefined ? items[0] : null;
    return query.default(focus, { result: items }, { ...options, typed: false })[0] === true;
  }

  let serialized;
  const reason = await faultOf(testCase.assertion, {
    ...result,
    holds,
    serializeXml,
    serialize: () => (serialized ??= attempt(serializeResult)),
    matches: async (text, pattern, flags) =>
      (await evaluate('matches($text, $pattern, $flags)', { text, pattern, flags }))[0],
  });
  if (reason === undefined) return { status: 'passed' };
  const isUnreadable = hasCode(result.error, 'FOUT1170') || hasCode(result.error, 'FODC0002');
  const absent = isUnreadable && unread.find((uri) => isAbsentInput(uri, testCase));
  return absent ? lacking(absent) : { status: 'failed', reason, detail: source };
}
