import { xqueryNamespace, xqupNamespace } from '../../builtins/namespaces.ts';
import { didYouMean } from '../../diagnostics/static-error.ts';
import type * as ast from '../../parse/ast/index.ts';
import { parseTypeIn } from '../../parse/index.ts';
import { Names } from '../context/names.ts';
import type { StaticContext } from '../context/static-context.ts';

/** Reads `declare option xqup:result "T"`, the only option in that namespace. */
export function readResultType(module: ast.Module, context: StaticContext): void {
  const names = new Names(context);
  for (const option of module.prolog) {
    if (option.kind !== 'option') continue;
    const { namespace, local } = names.expand(option.name, xqueryNamespace);
    if (namespace !== xqupNamespace) continue;
    context.attempt(option, () => {
      if (local !== 'result') {
        const written = { start: option.name.end - local.length, end: option.name.end };
        const hint = didYouMean(local, ['result'], written);
        context.fail('XQST0123', `there is no option xqup:${local}`, option.name, hint);
      }
      if (module.kind === 'libraryModule')
        context.fail(
          'XQST0108',
          'a library module has no result',
          option,
          'Give its functions result types.',
        );
      if (context.settings.resultType) context.fail('XQST0110', 'the result type is declared twice', option);
      context.settings.resultType = names.sequenceType(parseTypeIn(context.source, option.value));
    });
  }
}
