// Errors and warnings as the page shows them.

import { XQueryError } from 'xqup/runtime';
import type { SourceFile } from '../../../compiler/diagnostics/source-file.ts';
import type { Diagnostic } from '../../../compiler/diagnostics/static-error.ts';
import { titleOf } from '../../../compiler/editor/workspace.ts';
import type { MissingDeclaration } from '../../../compiler/missing-declarations.ts';
import type { Place, Problem } from './outcome.ts';
import { fileNames, panes } from './sources.ts';

const onlyDocument = 'The playground has no files but the document, which is the context item.';
const onlySchema = `The only schema here is the Schema pane: fill it, and import it with at "${fileNames.schema}".`;
const declareEntity = 'Write a character reference, or declare it: <!DOCTYPE root [<!ENTITY $1 "text">]>';

/**
 * The compiler and the runtime give advice in terms of flags and options. Here it is in terms of the page. A
 * description is cut after the part that its pattern matches.
 */
const pageHints: readonly [code: RegExp, description: RegExp, hint: string][] = [
  [/XPDY0002/, /^The query needs a context item.*/, 'Paste or open one in the Document pane.'],
  [
    /XPDY0002/,
    /^The external variable (\S+).*/,
    'Give it a default: declare variable $1 external := "value";',
  ],
  [/XPDY0002/, /^The external function \S+ is not bound\./, 'Only an app can bind it. Here, give it a body.'],
  [
    /XQST0059/,
    /^the module .*/,
    'The playground has no library modules. Declare the functions in the query.',
  ],
  [/FOQM0002/, /^The module .* at build time\./, 'The playground has no library modules.'],
  [/XQST0059/, /^no schema for the namespace .*/, onlySchema],
  [/XQDY0084|XQDY0027/, /^.*no imported schema declares the element <.*?>/, onlySchema],
  [/FODC|FOUT/, /^Cannot read ".*"(?=: .*options\.)/, onlyDocument],
  [/FODC0006/, /^The entity &(\S+); is not declared\..* HTML/, declareEntity],
  [/FODC0006/, /^The text of the entity &(\S+);.*/, declareEntity],
];

function inTermsOfPage({ code, description, hint }: XQueryError): Pick<Problem, 'description' | 'hint'> {
  for (const [codes, pattern, pageHint] of pageHints) {
    const match = codes.test(code) && pattern.exec(description);
    if (match) return { description: match[0], hint: pageHint.replace('$1', () => match[1]) };
  }
  return { description, hint: hint?.replace('--mixed-updates', 'the switch “Mixed updates”') };
}

export function problemOf(error: unknown, severity: Problem['severity'] = 'error'): Problem {
  if (!(error instanceof XQueryError)) return { severity, code: 'Failed', description: String(error) };
  const { code, file, line, column = 1 } = error;
  const pane = panes.find((each) => fileNames[each] === file);
  return {
    severity,
    code,
    ...inTermsOfPage(error),
    place: pane && line ? { pane, line, column } : undefined,
  };
}

/** What the compiler finds in the query has an end, and may have a fix. */
export function staticProblem(
  diagnostic: Diagnostic,
  severity: Problem['severity'],
  source: SourceFile,
): Problem {
  const problem = problemOf(diagnostic, severity);
  const { span, fix } = diagnostic;
  if (problem.place?.pane !== 'query' || !span) return problem;
  const at = (offset: number): Place => ({ pane: 'query', ...source.position(offset) });
  const edit = fix && { title: titleOf(source, fix), from: at(fix.start), to: at(fix.end), text: fix.text };
  return { ...problem, end: at(span.end), edit };
}

export function problemsIn(task: () => unknown, severity?: Problem['severity']): Problem[] {
  try {
    task();
    return [];
  } catch (error) {
    return [problemOf(error, severity)];
  }
}

export function problemWithFix(
  { description, declaration, position }: MissingDeclaration,
  severity: Problem['severity'],
): Problem {
  return { severity, description, fix: { line: declaration, place: { pane: 'query', ...position } } };
}
