import { createHash } from 'node:crypto';
import type { SourceMap } from '../generate/print.ts';
import { showProblems } from './diagnostic.ts';
import { checkOptions, type PluginOptions } from './options.ts';
import { type Loaded, Project } from './project.ts';

export type { PluginOptions };

/** The part of Jest's `TransformOptions` that matters here. */
interface TransformOptions {
  readonly config: { readonly rootDir: string };
  readonly configString: string;
  readonly instrument: boolean;
  readonly supportsStaticESM: boolean;
}

interface Transformer {
  getCacheKey(text: string, path: string, options: TransformOptions): string;
  process(text: string, path: string, options: TransformOptions): { code: string; map?: SourceMap };
}

function createTransformer(options?: PluginOptions): Transformer {
  const checked = checkOptions(options);
  const projects = new Map<boolean, Project>();
  const load = (path: string, { config, supportsStaticESM }: TransformOptions): Loaded => {
    const commonJs = !supportsStaticESM;
    const project =
      projects.get(commonJs) ?? new Project(config.rootDir, checked, { commonJs, byFile: true });
    projects.set(commonJs, project);
    return project.load({ kind: 'query', path });
  };
  return {
    // The code depends on libraries, schemas and the version of xqup, so only the code itself will do as a key.
    getCacheKey(text, path, jest) {
      const { code, map, error } = load(path, jest);
      const parts = [text, path, code, map, error?.text, jest.configString, jest.instrument];
      return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32);
    },
    process(_, path, jest) {
      const loaded = load(path, jest);
      showProblems(loaded);
      return { code: loaded.code, map: loaded.map && { ...loaded.map, sources: [path] } };
    },
  };
}

/** Lets Jest import `.xq` files. */
export default { createTransformer };
