import { createRequire, type LoadFnOutput, Module } from 'node:module';
import { dirname, resolve } from 'node:path';
import { showProblems } from './diagnostic.ts';
import { withInlineMap } from './inline-map.ts';
import type { PluginOptions } from './options.ts';
import { Project } from './project.ts';
import { generatedId, type Request, requestOf, splitId } from './request.ts';

export interface NodeProject {
  readonly root: string;
  readonly options: PluginOptions;
}

/** Answers a request as a `load` hook of Node does. */
export type ImportLoader = (request: Request) => LoadFnOutput;
/** Runs the code for a request in a CommonJS module, as one of `require.extensions` does. */
export type RequireLoader = (module: NodeJS.Module, request: Request) => void;

/** What the types of Node lack. */
interface Compilable {
  _compile(code: string, filename: string): void;
}

type Watch = (file: string) => void;

function sourceOf(project: Project, request: Request, watch: Watch): string {
  const loaded = project.load(request);
  for (const file of loaded.files) watch(file);
  showProblems(loaded);
  return withInlineMap(loaded);
}

export function importLoader({ root, options }: NodeProject, watch: Watch): ImportLoader {
  const project = new Project(root, options, { importsByUrl: true });
  return (request) => ({ format: 'module', source: sourceOf(project, request, watch), shortCircuit: true });
}

export function requireLoader({ root, options }: NodeProject, watch: Watch): RequireLoader {
  const project = new Project(root, options, { commonJs: true });
  const load: RequireLoader = (module, request) => {
    const require = createRequire(request.path);
    // Node's own `require` knows no query strings.
    module.require = (specifier: string) => {
      if (!generatedId.test(specifier)) return require(specifier);
      const id = resolve(dirname(request.path), specifier);
      if (!require.cache[id]) {
        const child = (require.cache[id] = Object.assign(new Module(id), { filename: id }));
        load(child, requestOf(...splitId(id))!);
        child.loaded = true;
      }
      return require.cache[id]!.exports;
    };
    (module as unknown as Compilable)._compile(sourceOf(project, request, watch), module.filename);
  };
  return load;
}
