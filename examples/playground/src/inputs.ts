import { xmlLanguage } from '@codemirror/lang-xml';
import { Editor } from './editor.ts';
import { byId } from './elements.ts';
import type { Place, Problem } from './outcome.ts';
import { type Pane, panes, settings, type Sources } from './sources.ts';
import { selectTab } from './tabs.ts';
import { xqueryLanguage } from './xquery-language.ts';

/** The three editors and their switches. */
export class Inputs {
  private readonly editors: Readonly<Record<Pane, Editor>>;

  constructor(changed: () => void) {
    this.editors = {
      query: new Editor(byId('query'), {
        label: 'Query',
        language: xqueryLanguage,
        hint: 'Write a query, such as: delete nodes //comment()',
        changed,
      }),
      document: new Editor(byId('document'), {
        label: 'Document',
        language: xmlLanguage,
        hint: 'Paste the XML to query. It does not leave your browser.',
        changed,
      }),
      schema: new Editor(byId('schema'), {
        label: 'Schema',
        language: xmlLanguage,
        hint: 'Paste an XML Schema, and begin the query with:\nimport schema "its namespace" at "schema.xsd";',
        changed,
      }),
    };
    for (const setting of settings) byId(setting).addEventListener('change', changed);
  }

  get sources(): Sources {
    return Object.fromEntries([
      ...panes.map((pane) => [pane, this.editors[pane].text]),
      ...settings.map((setting) => [setting, byId<HTMLInputElement>(setting).checked]),
    ]);
  }

  set sources(sources: Sources) {
    for (const pane of panes) this.editors[pane].text = sources[pane];
    for (const setting of settings) byId<HTMLInputElement>(setting).checked = sources[setting];
    selectTab(byId('document-tab'));
  }

  mark(problems: readonly Problem[]): void {
    for (const pane of panes) {
      const own = problems.filter(({ place }) => place?.pane === pane);
      this.editors[pane].mark(own);
      if (pane !== 'query') byId(`${pane}-tab`).classList.toggle('has-problem', own.length > 0);
    }
  }

  goTo(place: Place): void {
    if (place.pane !== 'query') selectTab(byId(`${place.pane}-tab`));
    this.editors[place.pane].goTo(place);
  }
}
