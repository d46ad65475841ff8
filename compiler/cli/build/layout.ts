import { createHash } from 'node:crypto';
import { basename, dirname, extname, resolve } from 'node:path';
import { isInside, portablePath } from '../paths.ts';

export type Extension = 'js' | 'cjs';

/** Where the files that are generated from each source go. */
export class Layout {
  /** The deepest folder that holds all the named sources. */
  readonly root: string;
  readonly extension: Extension;
  private readonly outDir: string | undefined;

  constructor(root: string, outDir: string | undefined, extension: Extension) {
    this.root = root;
    this.extension = extension;
    this.outDir = outDir;
  }

  /**
   * The path of a source's outputs, less their extensions. A library from above the root goes to a folder
   * `_.._`, as in esbuild, so that a new import never moves the other outputs.
   */
  stemOf(source: string): string {
    const stem = source.slice(0, source.length - extname(source).length);
    if (this.outDir === undefined) return stem;
    return resolve(this.outDir, portablePath(this.root, stem).replace(/(?<=^|\/)\.\.(?=\/)|^\w:/g, '_.._'));
  }

  /**
   * The same for the tables of some schema files: `name.xsd` for one among the sources. Others go to the root,
   * since their own folder may not be the project's to write in, and get a name that tells them apart.
   */
  schemaStemOf(files: readonly string[]): string {
    const [first] = files;
    if (files.length === 1 && isInside(this.root, first)) return this.stemOf(first) + extname(first);
    const paths = files.map((file) => portablePath(this.root, file)).join('\n');
    const digest = createHash('sha256').update(paths).digest('hex').slice(0, 8);
    return `${this.stemOf(resolve(this.root, basename(first)))}-${digest}${extname(first)}`;
  }

  /** How the module generated from a source imports the one at a stem. */
  specifier(importer: string, stem: string): string {
    // `require` takes a path, and `import` a URL.
    const relative = this.extension === 'cjs' ? portablePath : relativeUrl;
    const way = relative(dirname(this.stemOf(importer)), `${stem}.${this.extension}`);
    return way.startsWith('../') ? way : `./${way}`;
  }
}

/** Escapes only what would change the meaning of a URL, or end a comment or a string: bundlers do not unescape. */
export function relativeUrl(folder: string, path: string): string {
  return portablePath(folder, path).replace(/[%?#:"\\\p{Cc}\u2028\u2029]/gu, encodeURIComponent);
}
