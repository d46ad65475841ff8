/** A browser has no local files: imports need the `readFile` option there. */
export function readLocalFile(): undefined {
  return undefined;
}
