import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';

const ownFolder = join(import.meta.dirname, 'workloads');

/**
 * The workloads in the folders of `directory`, then the project's own as the group `own`. A workload's `kind` is
 * the name of its folder. It runs on the XML file in that folder, or else on the one in `directory`.
 */
export function findWorkloads(directory) {
  if (!existsSync(directory))
    throw new Error(`There is no folder ${directory}. Give the workloads' folder with --dir.`);
  const document = filesIn(directory, '.xml')[0];
  if (!document) throw new Error(`There is no XML document in ${directory}.`);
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
