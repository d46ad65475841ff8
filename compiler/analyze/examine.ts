// Analysis for people: it goes on past errors, adds the warnings, and keeps what it learnt about each name.

import { XQueryError } from '../../runtime/base/error.ts';
import { queryText, SourceFile, type Span } from '../diagnostics/source-file.ts';
import { type Diagnostic, staticError, tooDeep } from '../diagnostics/static-error.ts';
import { findEmptyPaths, followPaths, type SchemaStep } from './checks/schema-paths.ts';
import { type CertainError, findTypeErrors } from './checks/type-errors.ts';
import { findUnused } from './checks/unused.ts';
import { Findings, type KeptSchema } from './context/findings.ts';
import { SourceIndex } from './context/scope.ts';
import type { AnalysisOptions, Header } from './context/static-context.ts';
import { finish, type Lowered, lowerModule } from './index.ts';
import { readHeader } from './prolog/imports.ts';

export interface Examination {
  readonly source: SourceFile;
  /** In the order of the text, and then those in the files that it imports. */
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  /** For an error in another file, the import that led to it. */
  readonly imports: ReadonlyMap<Diagnostic, Span>;
  /** There is none if the text cannot be read at all. */
  readonly header: Header | undefined;
  readonly libraries: readonly Header[];
  readonly index: SourceIndex;
  readonly steps: ReadonlyMap<number, SchemaStep>;
}

/** Finds all that is wrong with a module. With the same `schemas` each time, one that is unchanged is loaded once. */
export function examine(
  text: string | Uint8Array,
  options: AnalysisOptions,
  schemas?: Map<string, KeptSchema>,
): Examination {
  const { filename = 'query.xq' } = options;
  const findings = new Findings(schemas);
  const index = new SourceIndex();
  const warnings: Diagnostic[] = [];
  let source = new SourceFile(filename, '');
  let header: Header | undefined;
  let libraries: readonly Header[] = [];
  let steps: ReadonlyMap<number, SchemaStep> = new Map();
  try {
    source = new SourceFile(filename, queryText(text, filename));
    header = readHeader(source, { ...options, findings });
    const lowered = lowerModule(header, index);
    libraries = lowered.libraries;
    // An expression that was given up on may hold the only use of a name.
    const isWhole = header.context.damage.length === 0;
    checkTypes(lowered, header, index, (error, isWarning) =>
      isWarning ? warnings.push(error) : findings.add(error),
    );
    steps = followPaths(lowered.whole);
    warnings.push(...findEmptyPaths(steps, index, source));
    if (isWhole) warnings.push(...findUnused(header, lowered.whole, index));
  } catch (error) {
    findings.add(error instanceof XQueryError ? error : tooDeep(error, filename));
  }
  const inOrder = (a: Diagnostic, b: Diagnostic): number =>
    Number(a.file !== filename) - Number(b.file !== filename) ||
    (a.file === b.file
      ? (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)
      : (a.file ?? '') < (b.file ?? '')
        ? -1
        : 1);
  const { errors, imports } = findings;
  return {
    source,
    errors: errors.sort(inOrder),
    warnings: warnings.sort(inOrder),
    imports,
    header,
    libraries,
    index,
    steps,
  };
}

/** As the compiler does. It drops what is unused unseen, so an error there is only a warning. */
function checkTypes(
  lowered: Lowered,
  { syntax, context }: Header,
  index: SourceIndex,
  add: (error: Diagnostic, isWarning: boolean) => void,
): void {
  const all = findTypeErrors(lowered.whole);
  if (all.length === 0) return;
  const key = ({ start, description }: CertainError): string => `${start} ${description}`;
  const errors = new Set(
    findTypeErrors(finish(lowered)).flatMap((found) => (found.isGuarded ? [] : key(found))),
  );
  // After a syntax error, the rest of its declaration may not have been read as it was meant.
  const parts = [...syntax.prolog, ...(syntax.kind === 'mainModule' ? [syntax.body] : [])];
  const misread = parts.filter(({ start }, i) =>
    context.syntaxErrors.some(
      (error) => error.start >= start && error.start < (parts[i + 1]?.start ?? Infinity),
    ),
  );
  for (const found of new Map(all.map((each) => [key(each), each])).values()) {
    const { code, description, start } = found;
    if (misread.some((part) => part.start <= start && start <= part.end)) continue;
    add(staticError(code, description, context.source, spanOf(found, index)), !errors.has(key(found)));
  }
}

/** The core tree keeps only starts. */
function spanOf(
  { node, start }: CertainError,
  { expressions }: SourceIndex,
): { start: number; end?: number } {
  let operand = node;
  while ('operand' in operand && !expressions.some(({ value }) => value === operand))
    operand = operand.operand;
  const written =
    (start === node.at ? expressions.find(({ value }) => value === operand) : undefined) ??
    expressions.find((each) => each.node.start === start);
  return written && written.node.start <= start ? written.node : { start };
}
