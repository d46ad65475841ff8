import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The script of the xqup that a folder's project has installed, so that the editor and the build agree. */
export function installedCommand(folder) {
  const root = join(folder, 'node_modules', 'xqup');
  const manifest = join(root, 'package.json');
  if (existsSync(manifest)) return join(root, JSON.parse(readFileSync(manifest, 'utf8')).bin.xqup);
  return dirname(folder) === folder ? undefined : installedCommand(dirname(folder));
}
