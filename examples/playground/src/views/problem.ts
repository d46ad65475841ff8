import { element } from '../elements.ts';
import type { Place, Problem } from '../outcome.ts';
import { fileNames } from '../sources.ts';

export function problemView(
  { severity, code, description, hint, place }: Problem,
  goTo: (place: Place) => void,
): HTMLElement {
  const heading = element('header', '', [
    element('strong', '', severity === 'warning' ? `Warning ${code}` : code),
  ]);
  if (place) {
    const link = element('button', '', `${fileNames[place.pane]}:${place.line}:${place.column}`);
    link.addEventListener('click', () => goTo(place));
    heading.append(link);
  }
  const texts = [element('p', '', description), ...(hint ? [element('p', 'hint', hint)] : [])];
  return element('div', `problem ${severity}`, [heading, ...texts]);
}
