import type { CompileOptions } from '../options.ts';

/** The files in `modules` and `schemas` are relative to the project's root. */
export interface PluginOptions extends Pick<
  CompileOptions,
  'baseUri' | 'collations' | 'mixedUpdates' | 'modules' | 'optimize' | 'schemas'
> {
  /** Writes `name.d.xq.ts` beside each `name.xq`, which TypeScript reads under `allowArbitraryExtensions`. */
  readonly declarations?: boolean;
}

type Expectation = readonly [description: string, test: (value: unknown) => boolean];

function isString(value: unknown): boolean {
  return typeof value === 'string';
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const flag: Expectation = ['true or false', (value) => typeof value === 'boolean'];
const files: Expectation = [
  'an object with a file, or an array of files, for each namespace',
  (value) => isRecord(value) && Object.values(value).flat().every(isString),
];

const expectations: Record<keyof PluginOptions, Expectation> = {
  baseUri: ['a string', isString],
  collations: ['an array of URIs', (value) => Array.isArray(value) && value.every(isString)],
  declarations: flag,
  mixedUpdates: flag,
  modules: files,
  optimize: flag,
  schemas: files,
};

/** A configuration file is seldom type-checked. */
export function checkOptions(options: unknown = {}): PluginOptions {
  if (!isRecord(options)) throw new Error('xqup: the options must be an object.');
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(expectations, name)) {
      throw new Error(
        `xqup: there is no option "${name}". There are ${Object.keys(expectations).join(', ')}.`,
      );
    }
    const [description, test] = expectations[name as keyof PluginOptions];
    if (value !== undefined && !test(value))
      throw new Error(`xqup: the option "${name}" must be ${description}.`);
  }
  return options;
}
