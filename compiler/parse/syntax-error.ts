import type { SourceFile } from '../diagnostics/source-file.ts';
import { staticError } from '../diagnostics/static-error.ts';

export function failSyntax(file: SourceFile, start: number, description: string, hint?: string): never {
  throw staticError('XPST0003', description, file, { start }, hint);
}
