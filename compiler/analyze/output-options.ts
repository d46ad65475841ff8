import { readOutputDeclarations } from '../../runtime/serialize/output-declarations.ts';
import { outputNamespace, xqueryNamespace } from '../builtins/namespaces.ts';
import type * as ast from '../parse/ast.ts';
import { resolveLocation } from './locations.ts';
import { Names } from './names.ts';
import { checkedAt } from './runtime-rules.ts';
import type { StaticContext } from './static-context.ts';

/** XQuery 2.2.4 and 4.19. Options in other namespaces are for other processors. */
export function readOutputOptions(module: ast.Module, context: StaticContext): void {
  const names = new Names(context);
  const options = module.prolog
    .filter((declaration) => declaration.kind === 'option')
    .filter(({ name }) => names.expand(name, xqueryNamespace).namespace === outputNamespace);
  const [first] = options;
  if (!first) return;
  if (module.kind === 'libraryModule')
    context.fail('XQST0108', 'a library module cannot declare output options', first);
  const entries = options.map(({ name, value }): [string, string] => [name.local, value.value]);
  const load = (location: string): string | Uint8Array | undefined =>
    context.options.readFile(resolveLocation(location, context.source.name));
  context.settings.serialization = checkedAt(first, context, () =>
    readOutputDeclarations(entries, context.namespaces, load),
  );
}
