// The worker's side of completion and hover, from the code of the language server.

import type { CompileOptions } from 'xqup';
import type { Completions } from '../../../compiler/editor/completion.ts';
import { type Hover, hoverAt } from '../../../compiler/editor/hover.ts';
import { Workspace } from '../../../compiler/editor/workspace.ts';
import { fileNames, type Sources } from './sources.ts';

export interface Answers {
  readonly completion: Completions;
  readonly hover: Hover;
}

export interface Question<Kind extends keyof Answers = keyof Answers> {
  readonly kind: Kind;
  readonly sources: Sources;
  readonly offset: number;
}

export function optionsOf({
  schema,
  optimize,
  mixedUpdates,
}: Sources): CompileOptions & Pick<Required<CompileOptions>, 'readFile'> {
  const readFile = (path: string): string | undefined =>
    path === fileNames.schema && schema.trim() ? schema : undefined;
  return { filename: fileNames.query, optimize, mixedUpdates, readFile };
}

export function answer({ kind, sources, offset }: Question): Answers[keyof Answers] | undefined {
  const workspace = new Workspace(optionsOf(sources));
  workspace.setText(fileNames.query, sources.query);
  return kind === 'completion'
    ? workspace.completions(fileNames.query, offset)
    : hoverAt(workspace.examination(fileNames.query), offset);
}
