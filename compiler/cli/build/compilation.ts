import { dirname, resolve } from 'node:path';
import { generateDeclarations } from '../../generate/declarations.ts';
import { readLocalFile } from '../../host/node.ts';
import { type CompiledModule, compileModule } from '../../pipeline.ts';
import { queryExtensions } from '../../query-extensions.ts';
import { compileSchemaModule } from '../../schema-module.ts';
import { describeError, describeWarning } from '../diagnostics.ts';
import { filesNamed } from '../find-files.ts';
import { type BuildFlags, compileOptions } from '../flags.ts';
import { isInside, portablePath } from '../paths.ts';
import { readFile } from '../read-files.ts';
import { Layout } from './layout.ts';

/** The named queries and the libraries that they import, compiled. All paths are absolute. */
export class Compilation {
  readonly layout: Layout;
  /** The queries that the arguments stand for. */
  readonly entries: readonly string[];
  /** `undefined` for a module that has an error. */
  readonly modules = new Map<string, CompiledModule | undefined>();
  /** The modules of validator tables, by stem. */
  readonly schemas = new Map<string, { readonly source: string; readonly code: string }>();
  /** Every file that the compiler asked for, with the content that it got. */
  readonly read = new Map<string, Uint8Array | undefined>();
  /** An error in a library comes up again in each module that imports it, but is listed once. */
  readonly errors = new Set<string>();
  readonly warnings = new Set<string>();
  readonly flags: BuildFlags;

  constructor(names: readonly string[], flags: BuildFlags) {
    this.flags = flags;
    const found = names.flatMap((name) => {
      try {
        return filesNamed(name, { extensions: queryExtensions });
      } catch (error) {
        this.errors.add(describeError(error));
        return [];
      }
    });
    for (const { warnings } of found)
      for (const each of warnings) this.warnings.add(`xqup: warning: ${each}`);
    this.entries = found.flatMap(({ files }) => files);
    this.layout = new Layout(
      commonFolder(found.map(({ folder }) => folder)),
      flags.outDir,
      flags.commonjs ? 'cjs' : 'js',
    );
    const reached = new Set(this.entries);
    for (const path of reached) {
      this.compile(path, false);
      for (const library of this.importsOf(path)) reached.add(library);
    }
    this.spreadTypes();
  }

  /** Whether a module and all that it imports compiled. */
  isSound(path: string): boolean {
    return this.programOf(path).every((member) => this.modules.get(member));
  }

  /** For a sound module. They include the external variables and functions of its libraries. */
  declarationsOf(path: string): string {
    const [own, ...libraries] = this.programOf(path).map((member) => this.modules.get(member)!.core);
    return generateDeclarations(own, libraries);
  }

  private importsOf(path: string): string[] {
    return this.modules.get(path)?.core.imports.map((file) => resolve(this.layout.root, file)) ?? [];
  }

  private programOf(entry: string): string[] {
    const members = new Set([entry]);
    for (const member of members) for (const library of this.importsOf(member)) members.add(library);
    return [...members];
  }

  /** Where one module of a program imports a schema, any other may be given typed nodes. */
  private spreadTypes(): void {
    const isTyped = (path: string): boolean => this.modules.get(path)?.core.settings.typed ?? false;
    const programs = this.entries
      .map((entry) => this.programOf(entry))
      .filter((members) => members.some(isTyped));
    for (const path of new Set(programs.flat())) if (!isTyped(path)) this.compile(path, true);
  }

  private compile(path: string, typed: boolean): void {
    const { layout, read } = this;
    // Names reach the generated code, so they must not tell where the sources are on this machine.
    const nameOf = (file: string): string => portablePath(layout.root, file);
    const readOnce = (file: string): Uint8Array | undefined => {
      const absolute = resolve(layout.root, file);
      if (!read.has(absolute)) read.set(absolute, readLocalFile(absolute));
      return read.get(absolute);
    };
    const options = { ...compileOptions(this.flags, nameOf), readFile: readOnce };
    const commonJs = this.flags.commonjs;
    const library = (file: string): string =>
      layout.specifier(path, layout.stemOf(resolve(layout.root, file)));
    const schema = (roots: readonly string[]): string => {
      const files = roots.map((file) => resolve(layout.root, file));
      const stem = layout.schemaStemOf(files);
      if (!this.schemas.has(stem))
        this.schemas.set(stem, {
          source: files[0],
          code: compileSchemaModule(roots, { ...options, linkage: { commonJs } }),
        });
      return layout.specifier(path, stem);
    };
    const sources = { folder: layout.root };
    try {
      const compiled = compileModule(readOnce(path) ?? readFile(path), {
        ...options,
        filename: nameOf(path),
        typed,
        linkage: { library, schema, commonJs },
      });
      this.modules.set(path, compiled);
      for (const warning of compiled.warnings) this.warnings.add(describeWarning(warning, sources));
    } catch (error) {
      this.modules.set(path, undefined);
      this.errors.add(describeError(error, sources));
    }
  }
}

function commonFolder([first = resolve(), ...others]: readonly string[]): string {
  let common = first;
  for (const folder of others) {
    while (!isInside(common, folder) && common !== dirname(common)) common = dirname(common);
  }
  return common;
}
