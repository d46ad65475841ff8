import { sourceKind } from '../../../runtime/source/kind.ts';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { nextNamed } from '../../../runtime/nodes/axes.ts';
import { buildFragment } from '../../../runtime/nodes/build-tree.ts';

/**
 * Yields the attributes of each `TEST` under a folder, with the `folder` that its paths start from. Each catalog
 * is read where it lies, as the top-level one only includes the others and a checkout may lack it.
 */
export function* casesUnder(dir) {
  const paths = readdirSync(dir, { recursive: true }).filter((path) => path.endsWith('.xml'));
  for (const path of paths.sort().map((relative) => join(dir, relative))) {
    const text = readFileSync(path, 'utf8');
    if (!/<TEST\s[^>]*URI=/.test(text)) continue;
    // The catalogs are external entities, and their XML declarations are not all text declarations.
    const root = buildFragment(text.replace(/^\ufeff?<\?xml\s[^>]*>/, ''), sourceKind(), { uri: path });
    for (let test = root; (test = nextNamed(test, root, null, 'TEST')) !== null;) {
      const attributes = Object.fromEntries(test.attributes.map(({ name, value }) => [name, value]));
      yield { ...attributes, folder: dirname(path) };
    }
  }
}
