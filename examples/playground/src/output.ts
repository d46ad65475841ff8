import { javascriptLanguage } from '@codemirror/lang-javascript';
import { byId } from './elements.ts';
import type { Compilation, Outcome, Run } from './outcome.ts';
import type { Sources } from './sources.ts';
import { copy, download, type Takeaway } from './take-out.ts';
import { listing } from './views/listing.ts';
import { note } from './views/note.ts';
import { type ProblemActions, problemView } from './views/problem.ts';
import { resultView, traceView } from './views/result.ts';
import { rewritesView } from './views/rewrites.ts';
import { updatesView } from './views/updates.ts';

const runViews = ['result', 'updates'];
const compilationViews = ['javascript', 'rewrites'];

function duration(milliseconds: number): string {
  return `${milliseconds < 10 ? Math.max(milliseconds, 0.1).toFixed(1) : Math.round(milliseconds)} ms`;
}

/** The pane of results. After an error its views keep their last content, dimmed, so that typing does not blank them. */
export class Output {
  private readonly actions: ProblemActions;
  /** What Copy and Download give, by view. A stale view has nothing. */
  private takeaways: Partial<Record<'result' | 'javascript', Takeaway>> = {};
  private showResult: (() => void) | undefined;
  private isFresh = true;

  constructor(actions: ProblemActions) {
    this.actions = actions;
    byId('diff').addEventListener('change', () => this.showResult?.());
    byId('copy').addEventListener('click', () => copy(this.takeaway!.text, `Copied ${this.takeaway!.title}`));
    byId('download').addEventListener('click', () => download(this.takeaway!));
    byId('output-pane').addEventListener('tabchange', () => this.enableButtons());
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

  show({ problems, compilation, run }: Outcome, sources: Sources, traces: readonly string[]): void {
    const isLibrary = compilation?.kind === 'library';
    if (this.isFresh || isLibrary) this.clear(isLibrary);
    this.isFresh = false;
    byId('problems').replaceChildren(...problems.map((problem) => problemView(problem, this.actions)));
    byId('trace').replaceChildren(...traceView(traces));
    if (compilation) this.showCompilation(compilation, sources);
    if (run) this.showRun(run, sources);
    for (const id of compilationViews) byId(id).classList.toggle('stale', !compilation);
    for (const id of runViews) byId(id).classList.toggle('stale', !run && !isLibrary);
    this.takeaways = {
      result: run && { title: 'the result', text: run.output, bytes: run.bytes, fileName: run.fileName },
      javascript: compilation && { title: 'the JavaScript', text: compilation.code, fileName: 'query.js' },
    };
    this.enableButtons();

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

  private get takeaway(): Takeaway | undefined {
    return Object.entries(this.takeaways).find(([view]) => !byId(view).hidden)?.[1];
  }

  private enableButtons(): void {
    for (const id of ['copy', 'download']) byId<HTMLButtonElement>(id).disabled = !this.takeaway;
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
