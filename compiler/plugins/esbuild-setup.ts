import { dirname } from 'node:path';
import type { PartialMessage, PluginBuild } from 'esbuild';
import type { Diagnostic } from './diagnostic.ts';
import { withInlineMap } from './inline-map.ts';
import type { Loaded } from './project.ts';
import { type Request, requestOf } from './request.ts';

/** esbuild counts a column in bytes of UTF-8. */
function messageOf({ error, file, line, column, lineText }: Diagnostic): PartialMessage {
  return {
    id: error.code,
    text: error.message,
    location: {
      file,
      namespace: 'file',
      line,
      column: Buffer.byteLength(lineText.slice(0, column)),
      lineText,
    },
    notes: error.hint ? [{ text: error.hint }] : [],
  };
}

export function setUpEsbuild(build: PluginBuild, load: (request: Request) => Loaded): void {
  // A filter does not see the query string, by which a file of any name can be a library or a schema.
  build.onLoad({ filter: /./, namespace: 'file' }, ({ path, suffix, with: attributes }) => {
    const request = requestOf(path, suffix);
    // An import `with` a type asks for the file itself.
    if (!request || attributes.type) return undefined;
    const loaded = load(request);
    return {
      contents: withInlineMap(loaded),
      loader: 'js',
      resolveDir: dirname(path),
      errors: loaded.error ? [messageOf(loaded.error)] : [],
      warnings: loaded.warnings.map(messageOf),
      watchFiles: [...loaded.files],
    };
  });
}
