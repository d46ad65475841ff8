import { javascriptLanguage } from '@codemirror/lang-javascript';
import { byId } from './elements.ts';
import type { Compilation, Outcome, Place, Run } from './outcome.ts';
import type { Sources } from './sources.ts';
import { listing } from './views/listing.ts';
import { note } from './views/note.ts';
import { problemView } from './views/problem.ts';
import { resultView } from './views/result.ts';
import { rewritesView } from './views/rewrites.ts';
import { updatesView } from './views/updates.ts';

const runViews = ['result', 'updates'];
const compilationViews = ['javascript', 'rewrites'];

function duration(milliseconds: number): string {
  return `${milliseconds < 10 ? Math.max(milliseconds, 0.1).toFixed(1) : Math.round(milliseconds)} ms`;
}

/** The pane of results. After an error its views keep their last content, dimmed, so that typing does not blank them. */
export class Output {
  private readonly goTo: (place: Place) => void;
  private showResult: (() => void) | undefined;
  private isFresh = true;

  constructor(goTo: (place: Place) => void) {
    this.goTo = goTo;
    byId('diff').addEventListener('change', () => this.showResult?.());
  }

  /** The next outcome is of another query, so nothing of the last is to stay. */
  forget(): void {
    this.isFresh = true;
  }

  showBusy(): void {
    byId('output-pane').dataset.state = 'busy';
  }

  showSlow(): void {
    byId('status').textContent = 'Running…';
    byId('stop').hidden = false;
  }

  show({ problems, compilation, run }: Outcome, sources: Sources): void {
    const isLibrary = compilation?.kind === 'library';
    if (this.isFresh || isLibrary) this.clear(isLibrary);
    this.isFresh = false;
    byId('problems').replaceChildren(...problems.map((problem) => problemView(problem, this.goTo)));
    if (compilation) this.showCompilation(compilation, sources);
    if (run) this.showRun(run, sources);
    for (const id of compilationViews) byId(id).classList.toggle('stale', !compilation);
    for (const id of runViews) byId(id).classList.toggle('stale', !run && !isLibrary);

    const compiled = compilation ? `Compiled in ${duration(compilation.milliseconds)}` : 'Not run';
    const ran = run
      ? `, ran in ${duration(run.milliseconds)}`
      : compilation && !isLibrary
        ? ', then failed'
        : '';
    byId('status').textContent = compiled + ran;
    byId('output-pane').dataset.state = run || isLibrary ? 'done' : 'failed';
    byId('stop').hidden = true;
  }

  private clear(isLibrary: boolean): void {
    for (const id of [...runViews, ...compilationViews]) {
      byId(id).replaceChildren(
        isLibrary
          ? note('A library module has no result', 'The JavaScript tab shows the functions that it exports.')
          : note('Nothing to show', 'A query that fails has no result, and changes nothing.'),
      );
      byId(id).scrollTo(0, 0);
    }
    byId('updates-count').textContent = byId('rewrites-count').textContent = '';
    byId('diff-switch').hidden = true;
    this.showResult = undefined;
  }

  private showCompilation({ code, rewrites }: Compilation, { optimize }: Sources): void {
    byId('javascript').replaceChildren(listing(code, javascriptLanguage));
    byId('rewrites').replaceChildren(rewritesView(rewrites, optimize));
    byId('rewrites-count').textContent = String(rewrites.length);
  }

  private showRun(run: Run, { document }: Sources): void {
    const asDiff = byId<HTMLInputElement>('diff');
    this.showResult = () =>
      byId('result').replaceChildren(...resultView(run, run.isEdit && asDiff.checked ? document : undefined));
    this.showResult();
    byId('diff-switch').hidden = !run.isEdit;
    byId('updates').replaceChildren(...updatesView(run.updates));
    byId('updates-count').textContent = typeof run.updates === 'string' ? '' : String(run.updates.count);
  }
}
