import { dirname } from 'node:path';
import type { PartialMessage, PluginBuild } from 'esbuild';
import type { Diagnostic } from './diagnostic.ts';
import { withInlineMap } from './inline-map.ts';
import type { PluginOptions } from './options.ts';
import { Project } from './project.ts';
import { requestOf } from './request.ts';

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

/** unplugin's own `load` hook would hand esbuild a position without the line to show. */
export function setUpEsbuild(build: PluginBuild, options: PluginOptions): void {
  const project = new Project(build.initialOptions.absWorkingDir ?? process.cwd(), options);
  // A filter does not see the query string, by which a file of any name can be a library or a schema.
  build.onLoad({ filter: /./, namespace: 'file' }, ({ path, suffix }) => {
    const request = requestOf(path, suffix);
    if (!request) return undefined;
    const loaded = project.load(request);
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
