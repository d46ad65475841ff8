import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readCases } from '../conformance/qt3/catalog.js';

const ownFolder = join(import.meta.dirname, 'workloads');
export const usualFolder = 'shared/bench';

/**
 * The workloads of the folder `dir` or of the suite `qt3`. Without either, those of the first that is in the folder
 * `beside` the project: a folder of workloads, or else the suite.
 */
export function chooseWorkloads({ dir, qt3, beside, scratch }) {
  if (qt3 !== undefined) return xmarkWorkloads(qt3, scratch);
  if (dir !== undefined) return findWorkloads(dir);
  if (existsSync(join(beside, usualFolder))) return findWorkloads(join(beside, usualFolder));
  const suites = ['qt3tests', 'shared/suites/qt3'].map((name) => join(beside, name));
  const suite = suites.find((folder) => existsSync(folder));
  if (suite) return xmarkWorkloads(suite, scratch);
  throw new Error(
    `There are no workloads. Clone https://github.com/w3c/qt3tests to ${suites[0]}, or name a checkout of it ` +
      'with --qt3 (`make bench QT3=folder`), or a folder of workloads with --dir.',
  );
}

/** The XMark queries of a checkout of w3c/qt3tests, as files in `scratch`, then the project's own on their document. */
function xmarkWorkloads(suite, scratch) {
  const hasCatalog = existsSync(join(suite, 'catalog.xml'));
  const cases = hasCatalog ? [...readCases({ dir: suite, filter: /^XMark-Q\d+$/ })] : [];
  if (cases.length === 0) throw new Error(`${suite} is not a checkout of w3c/qt3tests with its XMark set.`);
  const document = fileURLToPath(cases[0].environment.sources[0].file);
  if (!existsSync(document)) throw new Error(`The XMark document ${document} is missing.`);

  const folder = join(scratch, 'xmark');
  mkdirSync(join(folder, 'queries'), { recursive: true });
  for (const { name, query } of cases) {
    const number = name.slice('XMark-Q'.length).padStart(2, '0');
    writeFileSync(join(folder, 'queries', `xmark-${number}.xq`), query);
  }
  return withOwn(folder, document);
}

/**
 * The workloads in the folders of `directory`, then the project's own as the group `own`. A workload's `kind` is
 * the name of its folder. It runs on the XML file in that folder, or else on the one in `directory`.
 */
export function findWorkloads(directory) {
  if (!existsSync(directory))
    throw new Error(`There is no folder ${directory}. Give the workloads' folder with --dir.`);
  const document = filesIn(directory, '.xml')[0];
  if (!document) throw new Error(`There is no XML document in ${directory}.`);
  return withOwn(directory, document);
}

function withOwn(directory, document) {
  return [...workloadsIn(directory, document), ...workloadsIn(ownFolder, document, 'own')];
}

/** The named workloads, for a measurement that is defined on just those. */
export function workloadsNamed(workloads, names) {
  return workloads.filter(({ name }) => names.includes(name));
}

const usualOrder = ['updates', 'copies', 'messages', 'queries'];
const rank = (kind) => (usualOrder.includes(kind) ? usualOrder.indexOf(kind) : usualOrder.length);

function workloadsIn(directory, commonDocument, commonGroup) {
  const kinds = readdirSync(directory, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort((a, b) => rank(a) - rank(b) || a.localeCompare(b));
  return kinds.flatMap((kind) => {
    const folder = join(directory, kind);
    const [document = commonDocument] = filesIn(folder, '.xml');
    const group = commonGroup ?? kind;
    return filesIn(folder, '.xq').map((query) => ({
      name: `${group}/${basename(query, '.xq')}`,
      group,
      kind,
      inPlace: kind === 'updates',
      query,
      document,
    }));
  });
}

function filesIn(folder, extension) {
  return readdirSync(folder)
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => join(folder, name));
}
