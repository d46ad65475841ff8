import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layerOrder } from './eslint.layers.js';

const nodeBuiltIns = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: 'This code also runs in browsers.',
};

/** For each folder of the compiler, what it may import from the phases. The trees are open to all. */
const knownPhases = {
  parse: [],
  analyze: ['parse/index'],
  optimize: [],
  generate: [],
  schema: [],
  core: [],
  types: [],
  builtins: ['parse/index'],
  diagnostics: [],
};

function otherPhases(folder, allowed) {
  const exceptions = [`${folder}/`, 'parse/ast', ...allowed].join('|');
  return {
    regex: `^(\\.\\./)+(?!${exceptions})(parse|analyze|optimize|generate)/`,
    message: 'A phase knows only the trees before and after it.',
  };
}

function forbidding(files, ...patterns) {
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default [
  {
    ignores: [
      '**/dist/',
      'coverage/',
      'test/**/snapshots/',
      'examples/*/{bump,edit,fault,feed,redact}.{js,d.ts}',
    ],
  },
  js.configs.recommended,
  ...typescript.configs.strict.map((config) => ({ ...config, files: ['**/*.ts'] })),
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ conditionNames: ['xqup-source', 'import'] })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'off',
      // `import { type A }` still loads the module, but the search for cycles would not follow it.
      '@typescript-eslint/no-import-type-side-effects': 'error',
      // The chunks of the command pass their exports on as plain values.
      'import-x/no-mutable-exports': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  {
    files: ['runtime/**/*.ts', 'compiler/**/*.ts'],
    plugins: { layers: { rules: { order: layerOrder } } },
    rules: { 'layers/order': 'error' },
  },
  forbidding(['runtime/**', 'compiler/*.ts'], nodeBuiltIns),
  ...Object.entries(knownPhases).map(([folder, allowed]) =>
    forbidding([`compiler/${folder}/**`], nodeBuiltIns, otherPhases(folder, allowed)),
  ),
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
];
