// The modules that are being edited, and what can be asked across them. It knows neither a protocol nor Node.

import { isNCName } from '../../runtime/base/names.ts';
import type { KeptSchema } from '../analyze/context/findings.ts';
import { type Examination, examine } from '../analyze/examine.ts';
import { queryText, type SourceFile, type Span } from '../diagnostics/source-file.ts';
import type { Diagnostic, Edit } from '../diagnostics/static-error.ts';
import type { CompileOptions } from '../options.ts';
import { type Completions, completionsAt } from './completion.ts';
import { covers, identityOf, occurrenceAt, occurrences } from './symbols.ts';

export interface Host extends Omit<CompileOptions, 'filename'> {
  readonly readFile: NonNullable<CompileOptions['readFile']>;
  /** The queries to search for references, besides those that are open. */
  readonly listQueries?: () => readonly string[];
}

export interface Location {
  readonly source: SourceFile;
  readonly span: Span;
}

export interface Reference extends Location {
  readonly isDeclaration: boolean;
}

/** A diagnostic as it is shown in one file. One of an imported file stands at the import. */
export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly span: Span;
  readonly diagnostic: Diagnostic;
  readonly isImported: boolean;
}

/** Why a name cannot be changed. */
export class Refusal extends Error {}

export class Workspace {
  readonly #host: Host;
  /** The texts that stand in for their files. */
  readonly #open = new Map<string, string>();
  readonly #examined = new Map<string, { readonly examination: Examination; readonly read: Set<string> }>();
  readonly #schemas = new Map<string, KeptSchema>();

  constructor(host: Host) {
    this.#host = host;
  }

  /** Gives a file an unsaved text, or takes that away. Returns the open files that this concerns. */
  setText(file: string, text: string | undefined): string[] {
    if (text === undefined) this.#open.delete(file);
    else this.#open.set(file, text);
    return this.changed(file);
  }

  /** Forgets what depends on a file, or on any. Returns the open files that this concerns. */
  changed(file?: string): string[] {
    for (const [other, { read }] of this.#examined)
      if (file === undefined || read.has(file)) this.#examined.delete(other);
    return [...this.#open.keys()].filter((other) => !this.#examined.has(other));
  }

  examination(file: string): Examination {
    const known = this.#examined.get(file);
    if (known) return known.examination;
    const read = new Set([file]);
    const examination = this.#examine(file, this.#open, read);
    // Nothing need tell us of a change to the others.
    if (this.#open.has(file)) this.#examined.set(file, { examination, read });
    return examination;
  }

  problems(file: string): Problem[] {
    const { errors, warnings, imports } = this.examination(file);
    const problems = new Map<Span | Diagnostic, Problem>();
    const isWarning = new Set(warnings);
    for (const diagnostic of [...errors, ...warnings]) {
      const isImported = diagnostic.file !== file;
      const span = (isImported ? imports.get(diagnostic) : diagnostic.span) ?? { start: 0, end: 0 };
      const severity = isWarning.has(diagnostic) ? 'warning' : 'error';
      // The first error of an import stands for all.
      const key = isImported ? span : diagnostic;
      if (!problems.has(key)) problems.set(key, { severity, span, diagnostic, isImported });
    }
    return [...problems.values()].sort((a, b) => a.span.start - b.span.start);
  }

  completions(file: string, offset: number): Completions {
    const text = this.#open.get(file) ?? this.examination(file).source.text;
    return completionsAt(text, offset, (marked) =>
      this.#examine(file, new Map(this.#open).set(file, marked)),
    );
  }

  /** That of a name, or the modules of an import. */
  definitions(file: string, offset: number): Location[] {
    const examination = this.examination(file);
    const declaration = occurrenceAt(examination, offset)?.symbol.declaration;
    if (declaration) return [{ source: declaration.source, span: declaration.name }];
    const imported = examination.header?.syntax.prolog.find(
      (each) => each.kind === 'moduleImport' && covers(each, offset),
    );
    return examination.libraries.flatMap(({ syntax, context: { source } }) =>
      imported?.kind === 'moduleImport' &&
      syntax.kind === 'libraryModule' &&
      syntax.uri.value === imported.uri.value
        ? { source, span: syntax.prefix }
        : [],
    );
  }

  /** Each span is the local part of a name. */
  references(file: string, offset: number): Reference[] {
    const examination = this.examination(file);
    const occurrence = occurrenceAt(examination, offset);
    if (!occurrence) return [];
    const { local } = occurrence.name;
    const { declaration } = occurrence.symbol;
    const identity = identityOf(occurrence.symbol);
    const isLocal =
      !declaration ||
      examination.index.bindings.has(declaration.name) ||
      (declaration.source.name === file && examination.header!.syntax.kind === 'mainModule');
    const files = isLocal ? [file] : [...new Set([file, declaration.source.name, ...this.queries(local)])];
    return files.flatMap((other) => {
      const examined = this.examination(other);
      return occurrences(examined, (name) => name.local === local)
        .filter(({ symbol }) => identityOf(symbol) === identity)
        .map(({ name }) => ({
          source: examined.source,
          span: { start: name.end - local.length, end: name.end },
          isDeclaration: other === declaration?.source.name && name.start === declaration.name.start,
        }));
    });
  }

  /** The edits for each file. Throws a `Refusal` unless every name in those files then means what it did. */
  rename(file: string, offset: number, given: string): Map<SourceFile, Edit[]> {
    const occurrence = occurrenceAt(this.examination(file), offset);
    if (!occurrence?.symbol.declaration)
      throw new Refusal('Only a variable or function that a query declares can be renamed.');
    const { prefix, local } = occurrence.name;
    const text = given.replace(/^\$/, '').replace(`${prefix}:`, '');
    if (!isNCName(text)) throw new Refusal(`"${given}" is not a name.`);
    const edits = new Map<SourceFile, Edit[]>();
    for (const { source, span } of this.references(file, offset))
      edits.set(source, [...(edits.get(source) ?? []), { ...span, text }]);
    const renamed = new Map(this.#open);
    for (const [source, changes] of edits)
      renamed.set(
        source.name,
        changes.reduceRight(
          (whole, { start, end }) => whole.slice(0, start) + text + whole.slice(end),
          source.text,
        ),
      );
    for (const { name } of edits.keys()) {
      const [before, after] = [this.examination(name), this.#examine(name, renamed)];
      if (
        before.header?.context.unread.some(({ start, end }) =>
          before.source.text.slice(start, end).includes(local),
        )
      )
        throw new Refusal(`A syntax error in ${name} hides a use of ${local}.`);
      if (after.errors.length > before.errors.length || bindingsOf(after) !== bindingsOf(before))
        throw new Refusal(`The name ${text} is taken in ${name}.`);
    }
    return edits;
  }

  /** The queries, open or not, whose text may hold a word, in any case. */
  queries(word: string): string[] {
    const files = new Set([...this.#open.keys(), ...(this.#host.listQueries?.() ?? [])]);
    return [...files].filter((file) => {
      try {
        return queryText(this.#open.get(file) ?? this.#host.readFile(file) ?? '', file)
          .toLowerCase()
          .includes(word.toLowerCase());
      } catch {
        return false;
      }
    });
  }

  #examine(filename: string, texts: ReadonlyMap<string, string>, read = new Set<string>()): Examination {
    const readFile = (file: string): string | Uint8Array | undefined => {
      read.add(file);
      return texts.get(file) ?? this.#host.readFile(file);
    };
    return examine(readFile(filename) ?? '', { ...this.#host, filename, readFile }, this.#schemas);
  }
}

/** Which names of a module mean the same. */
function bindingsOf(examination: Examination): string {
  const numbers = new Map<string, number>();
  return occurrences(examination, () => true)
    .map(({ symbol }) => identityOf(symbol))
    .map((identity) => numbers.get(identity) ?? numbers.set(identity, numbers.size).size - 1)
    .join();
}

/** What a menu calls a fix. */
export function titleOf(source: SourceFile, { start, end, text }: Edit): string {
  const [old, added] = [source.text.slice(start, end).trim(), text.trim()];
  return !old ? `Insert ${added}` : added ? `Change ${old} to ${added}` : `Remove ${old}`;
}
