import { dirname, join } from 'node:path';
import { displayPath } from '../paths.ts';
import { readExisting } from '../read-files.ts';

/** Warns where Node would take a generated module in this folder for CommonJS, as it does after `npm init`. */
export function packageTypeWarning(folder: string): string | undefined {
  const path = join(folder, 'package.json');
  let type: unknown;
  try {
    const manifest = readExisting(path);
    if (!manifest) return folder === dirname(folder) ? undefined : packageTypeWarning(dirname(folder));
    ({ type } = JSON.parse(manifest.toString()));
  } catch {
    // Node has its own message for such a file.
  }
  if (type !== 'commonjs') return undefined;
  return (
    `xqup: warning: the outputs are ES modules, but ${displayPath(path)} has "type": "commonjs"\n` +
    '  hint: Build with --commonjs, or make it "module".'
  );
}
