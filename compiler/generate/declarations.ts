import type { CoreModule } from '../core/module.ts';
import { declareLibraryModule } from './declarations/library-module.ts';
import { declareMainModule } from './declarations/main-module.ts';
import { preamble } from './declarations/preamble.ts';
import { TypeWriter } from './declarations/value-types.ts';

/**
 * The text of a module's `.d.ts` file. A caller also supplies the external variables and functions of the
 * `libraries`, which are all that the module imports, directly or not. Without them, theirs go unchecked.
 */
export function generateDeclarations(module: CoreModule, libraries?: readonly CoreModule[]): string {
  const program = {
    modules: [module, ...(libraries ?? [])],
    isPartial: libraries === undefined && module.imports.length > 0,
  };
  const types = new TypeWriter(new Set());
  const declared = (module.body ? declareMainModule : declareLibraryModule)(program, types);
  return `${[...declared.header, ...preamble(types.used), ...declared.body].join('\n\n')}\n`;
}
