import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { transform } from './bump.js';

function stop(message, status) {
  console.error(message);
  process.exit(status);
}

const { values, positionals } = parseArgs({
  options: { 'dry-run': { type: 'boolean' } },
  allowPositionals: true,
});
const [version = '', folder = '.'] = positionals;
if (!/^\d+\.\d+\.\d+([-+][\w.+-]+)?$/.test(version))
  stop('Usage: node release.js <version, such as 2.5.0> [folder] [--dry-run]', 2);

function projectFiles(prefix) {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    const path = prefix + entry.name;
    if (entry.isDirectory())
      return /^(\..*|node_modules|target|bin|obj)$/.test(entry.name) ? [] : projectFiles(`${path}/`);
    return /^(pom\.xml|Info\.plist|.+\.(csproj|props|nuspec))$/.test(entry.name) ? path : [];
  });
}

const files = existsSync(folder) ? projectFiles('') : [];
if (files.length === 0) stop(`There are no project files in ${folder}.`, 1);

// Every file is edited in memory first, so that a malformed one stops the release before any is written.
const edits = files.sort().map((file) => {
  // Bytes go in and bytes come out, so the encoding, the byte-order mark and the line ends stay.
  const before = readFileSync(join(folder, file));
  try {
    return { file, before, after: transform(before, { version }, { baseUri: file }) };
  } catch (error) {
    if (error.name !== 'XQueryError') throw error;
    return stop(`Nothing was written. ${error.message}`, 1);
  }
});

for (const { file, before, after } of edits) {
  if (before.equals(after)) continue;
  if (!values['dry-run']) writeFileSync(join(folder, file), after);
  console.log(`${values['dry-run'] ? 'would update' : 'updated'} ${file}`);
}
