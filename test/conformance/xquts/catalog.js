import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { attributesOf, childNamed, childrenNamed, parseCatalog } from '../catalog-xml.js';

/** The optional features that xqup leaves out. `fn:put` takes the two kinds of node that it must. */
const absentFeatures = [
  'static-typing',
  'put:attribute',
  'put:comment',
  'put:processing-instruction',
  'put:text',
];

/** The cases of an XQUTS catalog as plain data. Files are given by their URLs. */
export function* readCases({ dir, filter, optimize, text }) {
  const catalogUrl = pathToFileURL(join(dir, 'XQUTSCatalog.xml'));
  const catalog = parseCatalog(readFileSync(catalogUrl, 'utf8'));
  const layout = attributesOf(catalog);
  const urlOf = (...parts) => new URL(parts.join(''), catalogUrl).href;

  const schemas = new Map();
  const sources = new Map();
  const declared = childNamed(catalog, 'sources');
  for (const { ID, uri, FileName } of childrenNamed(declared, 'schema').map(attributesOf)) {
    schemas.set(ID, { [uri]: [fileURLToPath(urlOf(layout.SourceOffsetPath, FileName))] });
  }
  for (const { ID, FileName, schema } of childrenNamed(declared, 'source').map(attributesOf)) {
    sources.set(ID, { url: urlOf(layout.SourceOffsetPath, FileName), schemas: schemas.get(schema) });
  }

  function readState(state, folder) {
    const texts = (name) =>
      childrenNamed(state, name).map((child) => ({ ...attributesOf(child), text: child.textContent.trim() }));
    const inputs = (name) => texts(name).map(({ variable, text }) => ({ variable, ...sources.get(text) }));
    const queryName = childNamed(state, 'query').getAttribute('name');
    return {
      url: urlOf(layout.XQueryQueryOffsetPath, folder, queryName, layout.XQueryFileExtension),
      inputs: inputs('input-file'),
      uris: inputs('input-URI'),
      outputs: texts('output-file').map(({ compare, text }) => ({
        compare,
        url: urlOf(layout.ResultOffsetPath, folder, text),
      })),
      errors: texts('expected-error').map(({ text }) => text),
    };
  }

  function* casesIn(group, inheritedSkip, isGroupChosen) {
    const skip = inheritedSkip ?? reasonToSkip(group);
    const isChosen = (element) => isGroupChosen || filter.test(element.getAttribute('name'));
    for (const child of group.children) {
      if (child.localName === 'test-group') yield* casesIn(child, skip, isChosen(child));
      if (child.localName !== 'test-case' || !isChosen(child)) continue;
      const { name, FilePath } = attributesOf(child);
      const states = childrenNamed(child, 'state').map((state) => readState(state, FilePath));
      const isValidated = states.some(({ inputs }) => inputs.some((input) => input.schemas));
      const hasInput = states.some(({ inputs }) => inputs.length > 0);
      yield {
        name,
        part: text && (hasInput ? 'on text' : 'without an input, on trees'),
        skip: skip ?? (text && isValidated ? 'not for --text: a source is validated' : undefined),
        states,
        schemas: Object.assign({}, ...schemas.values()),
        optimize,
        text,
      };
    }
  }

  yield* casesIn(catalog, undefined, !filter);
}

function reasonToSkip(group) {
  const info = childNamed(group, 'GroupInfo');
  const dependencies = info ? childrenNamed(info, 'depends-on') : [];
  for (const feature of dependencies.flatMap((dependency) => childrenNamed(dependency, 'feature'))) {
    const name = feature.textContent.trim();
    const isWanted = feature.getAttribute('supported') !== 'false';
    if (isWanted === absentFeatures.includes(name))
      return isWanted ? `needs ${name}` : `for a processor without ${name}`;
  }
  return undefined;
}
