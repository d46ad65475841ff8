import { importProgram } from '../compiler/cli/import-program.ts';
import { linkProgram } from '../compiler/cli/link-program.ts';

/** Compiles a module with all that it imports, and imports the result. */
export async function loadQuery(source, options = {}) {
  return importProgram(linkProgram(source, options).program);
}
