// What the worker tells the page.

import type { Update } from 'xqup/runtime';
import type { Pane } from './sources.ts';

export interface Problem {
  readonly severity: 'error' | 'warning';
  /** A warning of the page's own has none. */
  readonly code?: string;
  readonly description: string;
  readonly hint?: string;
  readonly place?: Place;
  readonly end?: Place;
  readonly fix?: Fix;
  /** What the editor offers at the underline. */
  readonly edit?: { readonly title: string; readonly from: Place; readonly to: Place; readonly text: string };
}

/** A line that the page offers to insert. */
export interface Fix {
  readonly place: Place;
  readonly line: string;
}

export interface Place {
  readonly pane: Pane;
  readonly line: number;
  readonly column: number;
}

/** A rewrite that changed the core tree, and the printed tree on either side of it. */
export interface Rewrite {
  readonly name: string;
  readonly before: string;
  readonly after: string;
}

export interface Compilation {
  readonly code: string;
  readonly rewrites: readonly Rewrite[];
  readonly kind: 'updating' | 'simple' | 'library';
  readonly milliseconds: number;
}

export interface ListedUpdate {
  readonly kind: Update['kind'];
  readonly path: string;
  /** The new content, value or name. */
  readonly operand: string;
}

export interface UpdateList {
  /** Only the first of a long list. */
  readonly listed: readonly ListedUpdate[];
  readonly count: number;
}

export interface Run {
  readonly output: string;
  /** The output as a file. */
  readonly bytes: Uint8Array;
  readonly fileName: string;
  /** What a mixed query returns beside its updates. */
  readonly value?: string;
  /** Whether the output is the document with changes, and so reads well as a diff. */
  readonly isEdit: boolean;
  /** A string says why there is no list. */
  readonly updates: UpdateList | string;
  readonly milliseconds: number;
}

/** An error leaves out the run, and one at compile time the compilation too. */
export interface Outcome {
  readonly problems: readonly Problem[];
  readonly compilation?: Compilation;
  readonly run?: Run;
}

/**
 * The page starts its clock on `'started'`, so that the download of the worker does not count. A trace is sent at
 * once, since the run may never end.
 */
export type Message = 'started' | { readonly trace: string } | Outcome;
