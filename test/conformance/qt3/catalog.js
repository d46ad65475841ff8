import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { attributesOf, childNamed, childrenNamed, parseCatalog } from '../catalog-xml.js';
import { needsSchemas, reasonToSkip } from './dependencies.js';

/** The cases of a QT3 catalog as plain data. Files are given by their URLs. */
export function* readCases({ dir, filter, optimize, text: isOnText }) {
  const catalogUrl = pathToFileURL(join(dir, 'catalog.xml'));
  const suiteUrl = new URL('.', catalogUrl).href;
  const catalog = parseCatalog(readFileSync(catalogUrl, 'utf8'));
  const shared = namedEnvironments(catalog, catalogUrl);
  for (const { name: setName, file } of childrenNamed(catalog, 'test-set').map(attributesOf)) {
    const url = new URL(file, catalogUrl);
    const text = readFileSync(url, 'utf8');
    const isChosen = (name) => !filter || filter.test(setName) || filter.test(name);
    // Parsing every set would take most of the time of a small run.
    if (![...text.matchAll(/\sname\s*=\s*["']([^"']*)/g)].some(([, name]) => isChosen(name))) continue;

    const set = parseCatalog(text);
    const environments = new Map([...shared, ...namedEnvironments(set, url)]);
    const setDependencies = dependenciesOf(set);
    for (const element of childrenNamed(set, 'test-case')) {
      const name = element.getAttribute('name');
      if (!isChosen(name)) continue;
      const dependencies = [...setDependencies, ...dependenciesOf(element)];
      const skip = reasonToSkip(dependencies);
      const part = needsSchemas(dependencies) ? 'with schemas' : 'without schemas';
      const testCase = skip
        ? { name, part, skip }
        : { name, part, optimize, suiteUrl, ...readCase(element, url, environments) };
      yield isOnText ? onText(testCase) : testCase;
    }
  }
}

const readsDocuments = /\b(doc|doc-available|collection)\s*[(#]/;
const makesNodes =
  /<[!?\p{L}]|\b(element|attribute|document|text|comment|processing-instruction|namespace)\b[^;(]*\{|-xml|analyze-string/u;

/** A case for the text engine, which has nothing to do with one that neither reads nor makes a node. */
function onText(testCase) {
  const { name, skip, url, environment } = testCase;
  if (skip) return { name, skip };
  const query = testCase.query ?? readFileSync(new URL(url), 'utf8');
  if (environment.sources.length + environment.collections.length > 0 || readsDocuments.test(query)) {
    return { ...testCase, text: true, part: 'with an input' };
  }
  return makesNodes.test(query)
    ? { ...testCase, text: true, part: 'constructed nodes only' }
    : { name, skip: 'not for --text: there is no node' };
}

function dependenciesOf(element) {
  return childrenNamed(element, 'dependency').map(attributesOf);
}

/** The attributes of an element, with its `file` resolved. */
function located(element, base) {
  const attributes = attributesOf(element);
  return attributes.file === undefined
    ? attributes
    : { ...attributes, file: new URL(attributes.file, base).href };
}

function readCase(element, base, environments) {
  const environment = childNamed(element, 'environment');
  const reference = environment?.getAttribute('ref');
  const test = childNamed(element, 'test');
  const { file } = located(test, base);
  const modules = {};
  for (const module of childrenNamed(element, 'module').map((child) => located(child, base))) {
    for (const key of [module.uri, module.location]) {
      if (key !== undefined) (modules[key] ??= []).push(fileURLToPath(module.file));
    }
  }
  return {
    url: file ?? base.href,
    query: file ? undefined : test.textContent,
    modules,
    environment: reference ? environments.get(reference) : readEnvironment(environment, base),
    assertion: readAssertion(childNamed(element, 'result').firstElementChild, base),
  };
}

function readAssertion(element, base) {
  const operands = element.children.map((child) => readAssertion(child, base));
  const text = operands.length === 0 ? element.textContent : undefined;
  return { ...located(element, base), kind: element.localName, text, operands };
}

function namedEnvironments(parent, base) {
  const entry = (element) => [element.getAttribute('name'), readEnvironment(element, base)];
  return new Map(childrenNamed(parent, 'environment').map(entry));
}

function readEnvironment(element, base) {
  const elements = (name) => (element ? childrenNamed(element, name) : []);
  const all = (name) => elements(name).map((child) => located(child, base));
  const named = (child) => ({ ...attributesOf(child), name: expandedName(child) });
  const member = (child) =>
    child.localName === 'query' ? { select: child.textContent } : located(child, base);
  return {
    url: base.href,
    baseUri: all('static-base-uri')[0]?.uri,
    contextItem: all('context-item')[0]?.select,
    defaultCollation: all('collation').find((collation) => collation.default === 'true')?.uri,
    namespaces: Object.fromEntries(all('namespace').map(({ prefix, uri }) => [prefix, uri])),
    decimalFormats: elements('decimal-format').map(named),
    parameters: elements('param').map(named),
    schemas: all('schema'),
    sources: all('source'),
    resources: all('resource'),
    collections: elements('collection').map((collection) => ({
      uri: collection.getAttribute('uri') ?? '',
      members: collection.children.map(member),
    })),
  };
}

/** A `name` attribute as `local` or `Q{namespace}local`, or `''` if there is none. */
function expandedName(element) {
  const [prefix, local] = (element.getAttribute('name') ?? '').split(':');
  return local === undefined ? prefix : `Q{${element.lookupNamespaceURI(prefix)}}${local}`;
}
