import { readFileSync } from 'node:fs';
import { basename, resolve, sep } from 'node:path';
import { XQueryError } from '../../runtime/base/error.ts';
import { importDeclarationChanges } from '../cli/build/outputs.ts';
import { Failure } from '../cli/failure.ts';
import { writeFiles } from '../cli/write-files.ts';
import { generateDeclarations } from '../generate/declarations.ts';
import type { SourceMap } from '../generate/print.ts';
import { type CompiledModule, compileModule, type PipelineOptions } from '../pipeline.ts';
import { compileSchemaModule } from '../schema-module.ts';
import { type Diagnostic, diagnosticOf } from './diagnostic.ts';
import type { PluginOptions } from './options.ts';
import { relativeSpecifier, type Request, specifierOf } from './request.ts';
import { Sources } from './sources.ts';

/** No W3C code fits. */
const unwrittenDeclarations = 'XQUP0002';

/** What a tool gets for a request. There is either code or an error. */
export interface Loaded {
  readonly code: string;
  /** It names its source relative to the module, by the file's own name. */
  readonly map?: SourceMap;
  readonly error?: Diagnostic;
  readonly warnings: readonly Diagnostic[];
  /** The files that all of this depends on, whether they exist or not. */
  readonly files: readonly string[];
}

/** One compilation of one file. */
interface Unit {
  readonly sources: Sources;
  readonly compiled?: CompiledModule;
  readonly error?: Diagnostic;
  /** Absolute paths. */
  readonly imports: readonly string[];
}

/** What a tool needs of the modules. */
interface Target {
  /** It reads a specifier as a URL, not as a path. */
  readonly importsByUrl?: boolean;
  readonly commonJs?: boolean;
  /** It knows no query strings. So each module holds its own validator tables, and every library is `typed`. */
  readonly byFile?: boolean;
}

/** Generates the modules that one bundler or one Node process asks for. */
export class Project {
  private readonly root: string;
  private readonly options: PluginOptions;
  private readonly target: Target;
  /** A module needs those that it imports compiled too, and then the tool asks for each of them. */
  private readonly units = new Map<string, Unit>();

  constructor(root: string, options: PluginOptions, target: Target = {}) {
    this.root = root;
    this.options = options;
    this.target = target;
  }

  load(request: Request): Loaded {
    if (request.kind === 'schema') return this.loadSchema(request.path, request.others);
    const { path, kind } = request;
    if (kind === 'text' || kind === 'bytes') return loadAsset(path, kind);
    const program = this.programOf(path);
    const files = [...new Set(program.flatMap(({ sources }) => [...sources.contents.keys()]))];
    const [own, ...libraries] = program;
    const isTypedProgram = libraries.length > 0 && isTyped(program);
    const needsTypes = isTypedProgram || kind === 'typed' || (this.target.byFile && !own.compiled?.core.body);
    const failed = program.find(({ error }) => error);
    const { compiled, error, sources } = failed ?? (needsTypes ? this.compile(path, true) : own);
    if (!compiled) return { code: '', error, warnings: [], files };

    const warnings = [...compiled.warnings];
    if (this.options.declarations && !path.split(sep).includes('node_modules')) {
      const cores = libraries.map((library) => library.compiled!.core);
      // They describe the module as an app imports it, whichever form of it is asked for.
      const { core } = isTypedProgram ? compiled : own.compiled!;
      warnings.push(...writeDeclarations(path, generateDeclarations(core, cores)));
    }
    return {
      code: compiled.code,
      map: { ...compiled.map, sources: [basename(path)] },
      warnings: warnings.map((warning) => diagnosticOf(warning, sources, sources.nameOf(path))),
      files,
    };
  }

  private loadSchema(path: string, others: readonly string[]): Loaded {
    const sources = new Sources(this.root, path);
    const roots = [path, ...others].map((each) => sources.nameOf(each));
    try {
      const code = compileSchemaModule(roots, {
        ...this.pipelineOptions(sources),
        linkage: { commonJs: this.target.commonJs },
      });
      return { code, warnings: [], files: [...sources.contents.keys()] };
    } catch (error) {
      if (!(error instanceof XQueryError)) throw error;
      return {
        code: '',
        error: diagnosticOf(error, sources, roots[0]),
        warnings: [],
        files: [...sources.contents.keys()],
      };
    }
  }

  /** A module, and after it all that it imports, directly or not. */
  private programOf(entry: string): Unit[] {
    const units = new Map([[entry, this.unitOf(entry)]]);
    for (const { imports } of units.values()) {
      for (const path of imports) if (!units.has(path)) units.set(path, this.unitOf(path));
    }
    return [...units.values()];
  }

  private unitOf(path: string): Unit {
    const known = this.units.get(path);
    if (known && !known.sources.hasChanged()) return known;
    const unit = this.compile(path, false);
    this.units.set(path, unit);
    return unit;
  }

  /** Where one module of a program imports a schema, any other may be given typed nodes, and is `typed`. */
  private compile(path: string, typed: boolean): Unit {
    const sources = new Sources(this.root, path);
    const filename = sources.nameOf(path);
    const { importsByUrl = false, commonJs, byFile } = this.target;
    const specifier = (request: Request): string => specifierOf(request, path, importsByUrl);
    const library = (name: string): string => {
      const file = sources.pathOf(name);
      if (byFile) return relativeSpecifier(file, path);
      return specifier({ kind: typed && !isTyped(this.programOf(file)) ? 'typed' : 'query', path: file });
    };
    const schema = (names: readonly string[]): string => {
      const [first, ...others] = names.map((name) => sources.pathOf(name)).sort();
      return specifier({ kind: 'schema', path: first, others });
    };
    try {
      const content = sources.read(filename);
      if (!content) throw new XQueryError('XQST0059', `the module ${filename} cannot be read`);
      const compiled = compileModule(content, {
        ...this.pipelineOptions(sources),
        filename,
        typed,
        linkage: { library, schema: byFile ? undefined : schema, commonJs },
      });
      return { sources, compiled, imports: compiled.core.imports.map((name) => sources.pathOf(name)) };
    } catch (error) {
      if (!(error instanceof XQueryError)) throw error;
      return { sources, error: diagnosticOf(error, sources, filename), imports: [] };
    }
  }

  private pipelineOptions(sources: Sources): PipelineOptions {
    const named = (mapping: PluginOptions['modules'] = {}): Record<string, string[]> =>
      Object.fromEntries(
        Object.entries(mapping).map(([namespace, files]) => [
          namespace,
          [files].flat().map((file) => sources.nameOf(resolve(this.root, file))),
        ]),
      );
    const { modules, schemas } = this.options;
    return {
      ...this.options,
      modules: named(modules),
      schemas: named(schemas),
      readFile: (name) => sources.read(name),
    };
  }
}

function loadAsset(path: string, kind: 'text' | 'bytes'): Loaded {
  const bytes = readFileSync(path);
  const value =
    kind === 'text' ? JSON.stringify(new TextDecoder().decode(bytes)) : `new Uint8Array([${bytes.join()}])`;
  return { code: `export default ${value};\n`, warnings: [], files: [path] };
}

function isTyped(program: readonly Unit[]): boolean {
  return program.some(({ compiled }) => compiled?.core.settings.typed);
}

/** Returns warnings: an app still runs where its declarations cannot be written. */
function writeDeclarations(path: string, declarations: string): XQueryError[] {
  try {
    writeFiles(importDeclarationChanges(path, declarations));
    return [];
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return [new XQueryError(unwrittenDeclarations, error.message)];
  }
}
