import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { builtPackage } from '../built-package.js';

/** A plugin as an app imports it. */
export async function builtPlugin(name) {
  const path = join((await builtPackage()).project, `${name}.mjs`);
  writeFileSync(path, `export { default } from 'xqup/${name}';`);
  return (await import(pathToFileURL(path))).default;
}
