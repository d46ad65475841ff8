import { element } from '../elements.ts';
import type { Fix, Place, Problem } from '../outcome.ts';
import { fileNames } from '../sources.ts';

export interface ProblemActions {
  goTo(place: Place): void;
  apply(fix: Fix): void;
}

export function problemView(
  { severity, code, description, hint, place, fix }: Problem,
  actions: ProblemActions,
): HTMLElement {
  const title = severity === 'warning' ? `Warning ${code ?? ''}` : (code ?? 'Error');
  const heading = element('header', '', [element('strong', '', title.trim())]);
  if (place) {
    const link = element('button', '', `${fileNames[place.pane]}:${place.line}:${place.column}`);
    link.addEventListener('click', () => actions.goTo(place));
    heading.append(link);
  }
  const view = element('div', `problem ${severity}`, [heading, element('p', '', description)]);
  if (hint) view.append(element('p', 'hint', hint));
  if (fix) {
    const button = element('button', 'action', 'Add to the query');
    button.addEventListener('click', () => actions.apply(fix), { once: true });
    view.append(element('p', 'fix', [element('code', '', fix.line), button]));
  }
  return view;
}
