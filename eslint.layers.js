// The order of the source folders, lowest first. Each imports only those before it, types included, so no folder is in
// a circle. A file that is listed counts by itself.
import { dirname, join, relative, sep } from 'node:path';

const within = (top, names) =>
  names
    .trim()
    .split(/\s+/)
    .map((name) => `${top}/${name}`);

const layers = [
  ...within(
    'runtime',
    `base encodings xml xml/dtd xml/scan xdm regex context collations nodes update source write write/passes loaded serialize
    interop schema operators functions functions/strings functions/format/words functions/format functions/json
    functions/resources stream entry index.ts internal.ts`,
  ),
  ...within(
    'compiler',
    `options.ts query-extensions.ts host diagnostics parse/ast parse/scan parse/engine parse/grammar parse types
    builtins core schema analyze/context analyze/prolog analyze/expressions analyze/checks analyze stream optimize/analysis
    optimize/rewrites optimize generate/javascript generate/declarations generate/generator generate/intrinsics
    generate/expressions generate pipeline.ts program.ts schema-module.ts missing-declarations.ts instantiate.ts
    link-program.ts index.ts editor lsp cli cli/diff cli/build cli/run cli/entry plugins`,
  ),
];

function layerOf(file) {
  const path = relative(import.meta.dirname, file).replaceAll(sep, '/');
  return layers.includes(path) ? path : dirname(path);
}

export const layerOrder = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const own = layerOf(context.filename);
    const check = ({ source }) => {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const other = layerOf(join(dirname(context.filename), source.value));
      if (layers.includes(own) && layers.indexOf(other) > layers.indexOf(own))
        context.report({ node: source, message: `${own} is below ${other}, and cannot import it.` });
    };
    return {
      Program(node) {
        if (!layers.includes(own))
          context.report({ node, message: `Give ${own} a place in eslint.layers.js.` });
      },
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: (node) => check({ source: node.source ?? node.argument.literal }),
    };
  },
};
