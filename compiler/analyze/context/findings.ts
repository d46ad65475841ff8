import type { Span } from '../../diagnostics/source-file.ts';
import type { Diagnostic } from '../../diagnostics/static-error.ts';
import type { ImportedSchema } from '../../core/schema.ts';

/** A schema that was loaded earlier, with what was read for it. */
export interface KeptSchema {
  readonly schema: ImportedSchema;
  readonly read: ReadonlyMap<string, string | Uint8Array | undefined>;
}

/** Makes analysis go on past errors, and collects them from a module and the libraries that it reads. */
export class Findings {
  readonly errors: Diagnostic[] = [];
  /** For an error in another file, the import that led to it. */
  readonly imports = new Map<Diagnostic, Span>();
  /** The words of text that did not parse, variables with their `$`. Any of them may be declared there. */
  readonly unreadWords = new Set<string>();
  /** The namespaces of failed imports. Any name may be declared in them. */
  readonly unreadNamespaces = new Set<string>();
  /** Outlasts the analysis, if the caller keeps it. */
  readonly schemas: Map<string, KeptSchema>;
  readonly #seen = new Set<string>();

  constructor(schemas = new Map<string, KeptSchema>()) {
    this.schemas = schemas;
  }

  add(error: Diagnostic): void {
    const key = [error.file, error.line, error.column, error.code].join(':');
    if (!this.#seen.has(key)) this.errors.push(error);
    this.#seen.add(key);
  }

  noteUnread(text: string): void {
    for (const [, sigil, prefix, local] of text.matchAll(
      /(\$?)(?:([\p{L}\p{N}_.-]+):)?([\p{L}\p{N}_.-]+)/gu,
    )) {
      this.unreadWords.add(sigil + local);
      if (prefix) this.unreadWords.add(prefix);
    }
  }

  /** Whether a name that is not found may well be declared, in what could not be read. */
  excuses(
    { namespace, local }: { readonly namespace: string; readonly local: string },
    sigil: string,
  ): boolean {
    return (
      namespace === unknownNamespace ||
      this.unreadNamespaces.has(namespace) ||
      this.unreadWords.has(sigil + local)
    );
  }
}

/** Stands for the namespace of a prefix that has been reported as undeclared. */
export const unknownNamespace = 'urn:xqup:undeclared';
