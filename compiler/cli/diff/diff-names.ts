import { dirname, join } from 'node:path';
import { isInside, portablePath, statusOf } from '../paths.ts';

/**
 * The names in a diff that tools are to apply. `patch` and `git apply` refuse a name that is absolute, has `..` or
 * passes a link. So each is the file's real path, from a folder that holds them all.
 */
export class DiffNames {
  private readonly current = process.cwd();
  private readonly base: string;

  /** Takes the real paths that are known before the first part is printed. */
  constructor(paths: readonly string[]) {
    const outside = paths.filter((path) => !isInside(this.current, path));
    // A diff that is applied here by mistake must not change a file of the same name.
    const fits = (base: string): boolean =>
      outside.every(
        (path) => isInside(base, path) && !statusOf(join(this.current, portablePath(base, path))),
      );
    let base = this.current;
    while (!fits(base) && base !== dirname(base)) base = dirname(base);
    this.base = base;
  }

  nameOf(path: string): string {
    return portablePath(this.base, path);
  }

  /** What the user must know to apply the part for this file, if anything. */
  warningFor(path: string): string | undefined {
    const way = portablePath(this.current, this.base);
    if (!isInside(this.base, path)) {
      return (
        `patch and git apply will refuse the name ${this.nameOf(path)}\n` +
        '  hint: Make the diff in a folder that holds all the changed files.'
      );
    }
    if (way === '') return undefined;
    return (
      `the diff names its files from ${way}, since some are outside the current folder\n` +
      `  hint: Apply it with "patch -p0 -d ${way}" or "git -C ${way} apply -p0".`
    );
  }
}
