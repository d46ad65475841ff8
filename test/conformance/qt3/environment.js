import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseCatalog } from '../catalog-xml.js';
import { loadDocument, readLocal, scanDocument, sharedQuery, validate } from '../queries.js';

const compareStrings = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** The one collation that the suite defines for itself. */
const collations = {
  'http://www.w3.org/2010/09/qt-fots-catalog/collation/caseblind': {
    compare: (a, b) => compareStrings(a.toLowerCase(), b.toLowerCase()),
    key: (text) => text.toLowerCase(),
  },
};

/** The variables that the suite's guide asks a driver to set. */
const environmentVariables = { QTTEST: '42', QTTEST2: 'other', QTTESTEMPTY: '' };

function baseUriOf({ url, environment: { baseUri } }) {
  return baseUri === '#UNDEFINED' ? undefined : (baseUri ?? url);
}

export function compileOptions(testCase) {
  const { environment } = testCase;
  const isVariable = ({ role }) => role?.startsWith('$');
  const formatEntry = ({ name, ...properties }) => [/^(Q\{|$)/.test(name) ? name : `Q{}${name}`, properties];
  return {
    filename: fileURLToPath(testCase.url),
    baseUri: baseUriOf(testCase),
    optimize: testCase.optimize,
    modules: testCase.modules,
    schemas: schemasOf(environment),
    collations: Object.keys(collations),
    staticContext: {
      namespaces: environment.namespaces,
      schemas: Object.keys(schemasOf(environment)),
      variables: [
        ...environment.sources.filter(isVariable).map(({ role }) => role.slice(1)),
        ...environment.parameters.filter(({ declared }) => declared !== 'true').map(({ name }) => name),
      ],
      decimalFormats: Object.fromEntries(environment.decimalFormats.map(formatEntry)),
      defaultCollation: environment.defaultCollation,
    },
  };
}

function schemasOf(environment) {
  const schemas = {};
  for (const { uri, file } of environment.schemas) {
    // A schema without a file is one that the processor is expected to know.
    if (file === undefined) continue;
    const namespace =
      uri ?? parseCatalog(readFileSync(new URL(file), 'utf8')).getAttribute('targetNamespace');
    (schemas[namespace ?? ''] ??= []).push(fileURLToPath(file));
  }
  return schemas;
}

/** No query of this suite updates, so all can share their documents. */
const documents = new Map();

function documentOf({ file, uri, validation = 'skip' }, { environment, text }) {
  const schemas = validation === 'skip' ? null : schemasOf(environment);
  const key = JSON.stringify([file, uri, validation, schemas, text]);
  const load = async () => {
    const documentUri = new URL(uri ?? file, environment.url).href;
    const document = await (text ? scanDocument : loadDocument)(
      readFileSync(new URL(file)),
      documentUri,
      file,
    );
    return schemas ? validate(document, validation, schemas) : document;
  };
  if (!documents.has(key)) documents.set(key, load());
  return documents.get(key);
}

/** The documents of a folder, for `fn:collection`. */
function folderMembers(uri) {
  if (!uri.startsWith('file:') || !uri.endsWith('/') || !existsSync(new URL(uri))) return undefined;
  const names = readdirSync(new URL(uri)).filter((name) => name.endsWith('.xml'));
  return names.map((name) => ({ uri: new URL(name, uri).href }));
}

/** The context item, the variables and the options of the call, and the URIs that it will have failed to read. */
export async function callArguments(testCase) {
  const { environment } = testCase;
  const bases = [baseUriOf(testCase), environment.url];
  const spellings = (uri) => [
    uri,
    ...bases.filter((base) => URL.canParse(uri, base)).map((base) => new URL(uri, base).href),
  ];
  const byUri = { documents: new Map(), texts: new Map(), collections: new Map() };
  const register = (table, uri, value) => {
    for (const spelling of uri === '' ? [uri] : spellings(uri)) table.set(spelling, value);
  };
  const unread = [];
  const read = (uri) => {
    const bytes = readLocal(uri);
    if (bytes === undefined) unread.push(uri);
    return bytes;
  };
  const options = {
    typed: true,
    // Without a node among its arguments, a call would construct its nodes in a DOM.
    document: testCase.text ? scanDocument('<a/>') : undefined,
    documents(uri) {
      const found = byUri.documents.get(uri) ?? read(uri);
      return testCase.text && Buffer.isBuffer(found) ? scanDocument(found, uri) : found;
    },
    texts: (uri) => byUri.texts.get(uri) ?? read(uri),
    collections: (uri) => byUri.collections.get(uri) ?? folderMembers(uri),
    loadDtd: (systemId, _publicId, base) => readLocal(new URL(systemId, base ?? testCase.url)),
    collations,
    environment: environmentVariables,
    trace() {},
  };
  const select = async (expression) => {
    const query = await sharedQuery(expression, { baseUri: environment.url });
    return query.default(null, {}, options);
  };

  for (const { uri, file, encoding } of environment.resources) {
    register(byUri.texts, uri, { bytes: readLocal(file), encoding });
  }
  let context = environment.contextItem === undefined ? null : (await select(environment.contextItem))[0];
  const variables = {};
  for (const source of environment.sources) {
    const { role, uri, file, validation } = source;
    // One that only fn:doc reads is left for it to parse, as some are malformed on purpose.
    const document = role || validation ? await documentOf(source, testCase) : readLocal(file);
    register(byUri.documents, uri ?? file, document);
    if (role === '.') context = document;
    else if (role) variables[role.slice(1)] = document;
  }
  for (const { uri, members } of environment.collections) {
    const items = [];
    for (const member of members) {
      if (member.select !== undefined) items.push(await select(member.select));
      else {
        const memberUri = new URL(member.uri ?? member.file, environment.url).href;
        byUri.documents.set(memberUri, await documentOf(member, testCase));
        items.push([{ uri: memberUri }]);
      }
    }
    register(byUri.collections, uri, items.flat());
  }
  for (const parameter of environment.parameters) {
    if (parameter.select !== undefined) variables[parameter.name] = await select(parameter.select);
  }
  return { context, variables, options, unread };
}
