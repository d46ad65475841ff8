import { checkDecimalFormat } from '../../runtime/functions/format/index.ts';
import type * as ast from '../parse/ast.ts';
import { Names } from './names.ts';
import { checkedAt } from './runtime-rules.ts';
import type { StaticContext } from './static-context.ts';

/** XQuery 4.10. */
export function declareDecimalFormats(prolog: readonly ast.Declaration[], context: StaticContext): void {
  const declared = new Set<string>();
  for (const declaration of prolog) {
    if (declaration.kind !== 'decimalFormat') continue;
    const key = declaration.name ? new Names(context).expand(declaration.name).expanded : '';
    if (declared.has(key)) context.fail('XQST0111', 'this decimal format is declared twice', declaration);
    declared.add(key);
    const properties: Record<string, string> = {};
    for (const property of declaration.properties) {
      if (property.name in properties) context.fail('XQST0114', `${property.name} is given twice`, property);
      properties[property.name] = property.value;
    }
    checkedAt(declaration, context, () => checkDecimalFormat(properties));
    context.settings.decimalFormats[key] = properties;
  }
}
