import { resolve } from 'node:path';
import { XQueryError } from '../../../runtime/base/error.ts';
import type { KeptSchema } from '../../analyze/context/findings.ts';
import { examine } from '../../analyze/examine.ts';
import type { Diagnostic } from '../../diagnostics/static-error.ts';
import { readLocalFile } from '../../host/node.ts';
import { compileModule } from '../../pipeline.ts';
import { queryExtensions } from '../../query-extensions.ts';
import { type Annotation, formatAnnotation } from '../annotations.ts';
import { describeError, describeWarning } from '../diagnostics.ts';
import { Failure } from '../failure.ts';
import { filesNamed } from '../find-files.ts';
import { flagHint } from '../flag-hints.ts';
import { type CompileFlags, compileOptions } from '../flags.ts';
import { displayPath, portablePath } from '../paths.ts';
import { readFile } from '../read-files.ts';
import { counted, type Terminal } from '../terminal.ts';

export interface CheckFlags extends CompileFlags {
  readonly watch?: boolean;
  readonly format: keyof typeof formats;
}

interface Finding {
  readonly severity: 'error' | 'warning';
  readonly diagnostic: Diagnostic;
}

/** The named queries and the libraries that they import, examined. */
class Check {
  readonly entries: readonly string[];
  /** Every file that the compiler asked for, with the content that it got. */
  readonly read = new Map<string, Uint8Array | undefined>();
  /** An error in a library comes up again in each module that imports it, but is listed once. */
  readonly findings = new Map<string, Finding>();
  /** What went wrong outside the text of any query. */
  readonly failures: { readonly file: string; readonly error: unknown }[] = [];
  readonly modules: Set<string>;
  readonly #schemas = new Map<string, KeptSchema>();

  constructor(names: readonly string[], flags: CompileFlags) {
    this.entries = names.flatMap(
      (name) => this.#attempt(name, () => filesNamed(name, { extensions: queryExtensions }).files) ?? [],
    );
    this.modules = new Set(this.entries);
    for (const path of this.modules) this.#attempt(displayPath(path), () => this.#examine(path, flags));
  }

  count(severity: Finding['severity']): number {
    const found = [...this.findings.values()].filter((finding) => finding.severity === severity);
    return found.length + (severity === 'error' ? this.failures.length : 0);
  }

  #examine(path: string, flags: CompileFlags): void {
    const nameOf = (file: string): string => portablePath(resolve(), file);
    const readOnce = (file: string): Uint8Array | undefined => {
      const absolute = resolve(file);
      if (!this.read.has(absolute)) this.read.set(absolute, readLocalFile(absolute));
      return this.read.get(absolute);
    };
    const options = { ...compileOptions(flags, nameOf), readFile: readOnce, filename: nameOf(path) };
    const text = readOnce(path) ?? readFile(path);
    const { errors, warnings, header, libraries } = examine(text, options, this.#schemas);
    for (const diagnostic of errors) this.#add('error', diagnostic);
    for (const diagnostic of warnings) this.#add('warning', diagnostic);
    const imported = [
      ...libraries.map(({ context }) => context.source.name),
      ...(header?.context.loadedFiles ?? []),
    ];
    for (const file of imported) this.modules.add(resolve(file));
    // The later phases have limits of their own.
    if (errors.length === 0) compileModule(text, options);
  }

  #add(severity: Finding['severity'], diagnostic: Diagnostic): void {
    const { file, line, column, message } = diagnostic;
    this.findings.set([file, line, column, message].join(':'), { severity, diagnostic });
  }

  #attempt<Result>(file: string, action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      if (error instanceof XQueryError) this.#add('error', error);
      else this.failures.push({ file, error });
      return undefined;
    }
  }
}

function recordOf({
  severity,
  diagnostic,
}: Finding): Omit<Annotation, 'level'> & { severity: string; code: string; hint?: string } {
  const { file, line, column, endLine = line, endColumn = column, code, description: message } = diagnostic;
  const hint = flagHint(diagnostic) ?? diagnostic.hint;
  return {
    file: file && displayPath(resolve(file)),
    line,
    column,
    endLine,
    endColumn,
    severity,
    code,
    message,
    hint,
  };
}

const formats = {
  text: ({ severity, diagnostic }: Finding) =>
    (severity === 'error' ? describeError : describeWarning)(diagnostic),
  json: (finding: Finding) => JSON.stringify(recordOf(finding)),
  github(finding: Finding) {
    const { code, message, hint, ...place } = recordOf(finding);
    return formatAnnotation({
      ...place,
      level: finding.severity,
      title: code,
      message: hint ? `${message}\n${hint}` : message,
    });
  },
};

function findingFor(file: string, error: unknown): Finding {
  const [code, description, hint] =
    error instanceof Failure ? ['unreadable', error.message, error.hint] : ['internal-error', String(error)];
  return { severity: 'error', diagnostic: Object.assign(new XQueryError(code, description), { file, hint }) };
}

async function report(
  { findings, failures }: Check,
  format: CheckFlags['format'],
  terminal: Terminal,
): Promise<void> {
  const inOrder = [...findings.values()].sort(({ diagnostic: a }, { diagnostic: b }) =>
    a.file === b.file
      ? (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)
      : (a.file ?? '') < (b.file ?? '')
        ? -1
        : 1,
  );
  for (const { file, error } of failures) {
    terminal.say(describeError(error));
    if (format !== 'text') await terminal.print(`${formats[format](findingFor(file, error))}\n`);
  }
  for (const line of inOrder.map(formats[format])) {
    if (format === 'text') terminal.say(line);
    else await terminal.print(`${line}\n`);
  }
}

/** `xqup check`. Returns whether there was no error. */
export async function check(
  names: readonly string[],
  flags: CheckFlags,
  terminal: Terminal,
): Promise<boolean> {
  const checkOnce = async (): Promise<Check> => {
    const checked = new Check(names, flags);
    await report(checked, flags.format, terminal);
    return checked;
  };
  if (!flags.watch) return (await checkOnce()).count('error') === 0;
  const { repeatOnChange } = await import('./watch.ts');
  return repeatOnChange(names, terminal, async () => {
    const checked = await checkOnce();
    const counts = `${counted(checked.count('error'), 'error')} and ${counted(checked.count('warning'), 'warning')}`;
    return { ...checked, summary: `Found ${counts} in ${counted(checked.modules.size, 'module')}` };
  });
}
