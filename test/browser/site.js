import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import * as esbuild from 'esbuild';
import { globSync } from 'tinyglobby';
import { compile } from '../../compiler/index.ts';

/** No `eval`, no inline script or style, and nothing from elsewhere. It also binds the workers. */
const strictPolicy = "default-src 'none'; script-src 'self'; worker-src 'self'; img-src data:";

const mediaTypes = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Serves the contents of a map by path, on loopback. */
export async function serve(files, { policy = strictPolicy } = {}) {
  const server = createServer((request, response) => {
    const path = request.url.replace(/\/$/, '/index.html').slice(1);
    if (!files.has(path)) return void response.writeHead(path === 'favicon.ico' ? 204 : 404).end();
    const headers = { 'Content-Type': mediaTypes[extname(path)] };
    if (policy) headers['Content-Security-Policy'] = policy;
    response.writeHead(200, headers).end(files.get(path));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export function serveFolder(folder, options) {
  const files = globSync('**', { cwd: folder }).map((path) => [path, readFileSync(join(folder, path))]);
  return serve(new Map(files), options);
}

/**
 * Bundles a script for browsers. It has the object `queries`, with the compiled module for each of the given
 * `{ query, ...options }`.
 */
export async function bundle(script, queries, conditions = []) {
  const entries = Object.entries(queries);
  const resolveDir = import.meta.dirname;
  const contents = [
    ...entries.map((_, index) => `import * as query${index} from 'query:${index}';`),
    `const queries = { ${entries.map(([name], index) => `${JSON.stringify(name)}: query${index}`)} };`,
    script,
  ].join('\n');
  const setup = (build) => {
    build.onResolve({ filter: /^query:/ }, ({ path }) => ({ path: path.slice(6), namespace: 'query' }));
    build.onLoad({ filter: /./, namespace: 'query' }, ({ path }) => {
      const { query, ...options } = entries[path][1];
      return { contents: compile(query, options).code, resolveDir };
    });
  };
  const { outputFiles } = await esbuild.build({
    stdin: { contents, resolveDir },
    bundle: true,
    format: 'esm',
    conditions: ['xqup-source', ...conditions],
    plugins: [{ name: 'queries', setup }],
    write: false,
  });
  return outputFiles[0].text;
}

export const pageWith = (body) =>
  `<!doctype html><html><head><script type="module" src="main.js"></script></head><body>${body}</body></html>`;
