// Each entry of the browser's history holds its own sources, so that Back, Forward and a reload lose nothing.

import { fragmentOf, sourcesIn, tooLarge } from './link.ts';
import { sampleWith } from './samples.ts';
import { areSame, panes, type Sources } from './sources.ts';

/** The `history.state` of an entry. */
interface Entry {
  readonly id: string;
  readonly sources: Sources;
  /** Where the sources are an example, the visitor's work that it has replaced. */
  readonly replaced?: Sources;
}

/** The sources in the page, as the entries of the history have them. */
export class WorkHistory {
  private readonly current: () => Sources;
  private entry: Entry | undefined;

  constructor(current: () => Sources) {
    this.current = current;
    addEventListener('pagehide', () => this.keepUnsaved());
  }

  /** The visitor's own work, if it is in the page or an example has just replaced it. */
  get ownWork(): Sources | undefined {
    const sources = this.current();
    return sampleWith(sources) ? this.entry?.replaced : sources;
  }

  /** The sources of the entry that the browser has gone to. `undefined` for a link that is damaged. */
  async arrive(): Promise<Sources | undefined> {
    this.keepUnsaved();
    const entry = (this.entry = (history.state as Entry | null) ?? undefined);
    if (!entry) return sourcesIn(location.hash);
    return { ...entry.sources, ...JSON.parse(inStorage((storage) => storage.getItem(entry.id)) ?? '{}') };
  }

  /** Resolves to whether the address holds the sources too. */
  async save(): Promise<boolean> {
    const sources = this.current();
    const entry = this.store(sources);
    const fragment = await fragmentOf(sources);
    if (entry === this.entry) this.write('replaceState', entry, fragment ?? tooLarge);
    return fragment !== undefined;
  }

  /**
   * Leaves the visitor's work behind in its entry, for Back. An example needs none of its own, so one step leads
   * back from however many were tried.
   */
  leaveFor(next: Sources): void {
    const replaced = this.current();
    if (sampleWith(replaced)) return;
    this.store(replaced);
    this.write('pushState', { id: newId(), sources: next, replaced });
  }

  private store(sources: Sources): Entry {
    const { id = newId(), replaced } = this.entry ?? {};
    const entry = { id, sources, replaced: sampleWith(sources) && replaced };
    if (this.write('replaceState', entry)) inStorage((storage) => storage.removeItem(id));
    return entry;
  }

  /** A browser may refuse an entry for its size, or for coming too soon after others. */
  private write(method: 'pushState' | 'replaceState', entry: Entry, address?: string): boolean {
    try {
      history[method](entry, '', address);
    } catch (error) {
      if (error instanceof DOMException) return false;
      throw error;
    }
    this.entry = entry;
    return true;
  }

  /** Once the browser is leaving an entry, it is too late to change it. The last typing waits in the storage. */
  private keepUnsaved(): void {
    const { entry } = this;
    const sources = this.current();
    if (!entry || areSame(entry.sources, sources)) return;
    const unsaved = { ...sources };
    // The storage is small, and a document may be large.
    for (const pane of panes)
      if (sources[pane] === entry.sources[pane]) Object.assign(unsaved, { [pane]: undefined });
    inStorage((storage) => storage.setItem(entry.id, JSON.stringify(unsaved)));
  }
}

function newId(): string {
  return `xqup-${Math.random().toString(36).slice(2)}`;
}

/** The storage may be full, or turned off. */
function inStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
