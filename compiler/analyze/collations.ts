import { XQueryError } from '../../runtime/base/error.ts';
import { resolveUri } from '../../runtime/base/uri.ts';
import { resolveCollation } from '../../runtime/collations/index.ts';
import { CollationName, codepointCollation } from '../core/module.ts';
import type * as ast from '../parse/ast.ts';
import type { StaticContext } from './static-context.ts';

/** The absolute URI of a collation that a query names in a literal, which must be a known one. */
export function knownCollation(name: ast.StringLiteral, code: string, module: StaticContext): string {
  const { baseUri } = module.settings;
  try {
    const uri = baseUri === null ? name.value : resolveUri(name.value, baseUri);
    if (!module.options.collations?.includes(uri)) resolveCollation(uri, null);
    return uri;
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    return module.fail(code, `the collation ${name.value} is not known`, name);
  }
}

/** The collation of a clause, or `undefined` for that of code points. */
export function staticCollation(
  name: ast.StringLiteral | null,
  module: StaticContext,
): CollationName | undefined {
  const uri = name ? knownCollation(name, 'XQST0076', module) : module.settings.defaultCollation;
  return uri === codepointCollation ? undefined : new CollationName(uri);
}
