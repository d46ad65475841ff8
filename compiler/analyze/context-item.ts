import type { SequenceType } from '../../runtime/xdm/sequence-type.ts';
import type * as ast from '../parse/ast.ts';
import { resolveItemType } from '../types/resolve.ts';
import type { Header } from './imports.ts';
import { Names } from './names.ts';

export function contextItemDeclaration({ syntax }: Header): ast.ContextItemDeclaration | undefined {
  return syntax.prolog.find((each) => each.kind === 'contextItemDeclaration');
}

/** The initial context item must match the type that each module declares for it (XQuery 4.17). */
export function declaredContextTypes(modules: readonly Header[]): SequenceType[] {
  return modules.flatMap((header) => {
    const type = contextItemDeclaration(header)?.type;
    return type ? [{ item: resolveItemType(type, new Names(header.context)), occurrence: '1' } as const] : [];
  });
}
