import { createConnection } from 'vscode-languageserver/node';
import { serve } from '../lsp/server.ts';
import { portable } from '../lsp/translate.ts';
import { queryExtensions } from '../query-extensions.ts';
import { filesAt } from './find-files.ts';
import { type CompileFlags, compileOptions } from './flags.ts';
import { absolutePath } from './paths.ts';

/** `xqup lsp --stdio`. The connection ends the process when the editor says so, or has gone. */
export function lsp(flags: CompileFlags): void {
  serve(createConnection(process.stdin, process.stdout), {
    ...compileOptions(flags, (path) => portable(absolutePath(path))),
    queriesIn: (folder) => filesAt(folder, { extensions: queryExtensions })?.files ?? [],
  });
}
