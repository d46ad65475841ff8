import { dirname, extname, resolve } from 'node:path';
import { portablePath } from '../paths.ts';

/** Where the files that are generated from each source go. */
export class Layout {
  /** The deepest folder that holds all the named sources. */
  readonly root: string;
  private readonly outDir: string | undefined;

  constructor(root: string, outDir: string | undefined) {
    this.root = root;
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

  /** How the module generated from one source imports that from another. */
  specifier(importer: string, library: string): string {
    const url = relativeUrl(dirname(this.stemOf(importer)), `${this.stemOf(library)}.js`);
    return url.startsWith('../') ? url : `./${url}`;
  }
}

/** Escapes only what would change the meaning of a URL, or end a comment or a string: bundlers do not unescape. */
export function relativeUrl(folder: string, path: string): string {
  return portablePath(folder, path).replace(/[%?#:"\\\p{Cc}\u2028\u2029]/gu, encodeURIComponent);
}
