import { xmlLanguage } from '@codemirror/lang-xml';
import { assistance } from './assistance.ts';
import { Editor } from './editor.ts';
import { byId, element } from './elements.ts';
import type { Fix, Place, Problem } from './outcome.ts';
import { type Pane, panes, settings, type Sources } from './sources.ts';
import { selectTab } from './tabs.ts';
import { xqueryLanguage } from './xquery-language.ts';

export interface InputListener {
  changed(): void;
  /** The visitor has chosen a file for a pane, or dropped one on it. */
  opened(pane: Pane, file: File): void;
}

function lineEndsIn(text: string): string {
  const names = { CRLF: /\r\n/, LF: /(?<!\r)\n/, CR: /\r(?!\n)/ };
  return Object.entries(names)
    .flatMap(([name, pattern]) => (pattern.test(text) ? name : []))
    .join(' and ');
}

/** The three editors, their switches and their buttons. */
export class Inputs {
  private readonly editors: Readonly<Record<Pane, Editor>>;

  constructor({ changed, opened }: InputListener) {
    this.editors = {
      query: new Editor(byId('query'), {
        label: 'Query',
        language: xqueryLanguage,
        assistance: assistance(() => this.sources),
        hint: 'Write a query, such as: delete nodes //comment()',
        changed,
        dropped: (file) => opened('query', file),
      }),
      document: new Editor(byId('document'), {
        label: 'Document',
        language: xmlLanguage,
        hint: 'Paste or open the XML to query. It does not leave your browser.',
        changed,
        dropped: (file) => opened('document', file),
      }),
      schema: new Editor(byId('schema'), {
        label: 'Schema',
        language: xmlLanguage,
        hint: 'Paste or open an XML Schema, and begin the query with:\nimport schema "its namespace" at "schema.xsd";',
        changed,
        dropped: (file) => opened('schema', file),
      }),
    };
    for (const setting of settings) byId(setting).addEventListener('change', changed);

    const choose = (pane: Pane): void => {
      const chooser = Object.assign(element('input', ''), { type: 'file' });
      chooser.addEventListener('change', () => chooser.files?.[0] && opened(pane, chooser.files[0]));
      // Safari forgets a chooser that is not in the page.
      byId('chooser').replaceChildren(chooser);
      chooser.click();
    };
    byId('open-query').addEventListener('click', () => choose('query'));
    byId('open-input').addEventListener('click', () => choose(byId('schema').hidden ? 'document' : 'schema'));
  }

  get sources(): Sources {
    return Object.fromEntries([
      ...panes.map((pane) => [pane, this.editors[pane].text]),
      ...settings.map((setting) => [setting, byId<HTMLInputElement>(setting).checked]),
      ['file', this.editors.document.file],
    ]);
  }

  set sources(sources: Sources) {
    for (const pane of panes)
      this.editors[pane].replace(sources[pane], pane === 'document' ? sources.file : undefined);
    for (const setting of settings) byId<HTMLInputElement>(setting).checked = sources[setting];
  }

  show(pane: Pane): void {
    if (pane !== 'query') selectTab(byId(`${pane}-tab`));
  }

  showFile({ file, document }: Sources): void {
    const facts = file ? [file.name, `opened as ${file.encoding.toUpperCase()}`, lineEndsIn(document)] : [];
    byId('file').textContent = facts.filter(Boolean).join(' · ');
  }

  mark(problems: readonly Problem[]): void {
    for (const pane of panes) {
      const own = problems.filter(({ place }) => place?.pane === pane);
      this.editors[pane].mark(own);
      if (pane !== 'query') byId(`${pane}-tab`).classList.toggle('has-problem', own.length > 0);
    }
  }

  goTo(place: Place): void {
    this.show(place.pane);
    this.editors[place.pane].goTo(place);
  }

  apply({ place, line }: Fix): void {
    this.editors[place.pane].insert(place, `${line}\n`);
  }
}
