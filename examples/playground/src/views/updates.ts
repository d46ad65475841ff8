import { xmlLanguage } from '@codemirror/lang-xml';
import { element } from '../elements.ts';
import type { ListedUpdate, Run } from '../outcome.ts';
import { counted, note, remark } from './note.ts';
import { StyledText } from './styled-text.ts';

function toneOf(kind: ListedUpdate['kind']): string {
  if (kind === 'delete') return 'removed';
  return kind.startsWith('insert') ? 'added' : 'altered';
}

function updateView({ kind, path, operand }: ListedUpdate): HTMLElement {
  const styled = new StyledText(
    operand.replaceAll('\n', '↵'),
    /^(replaceNode|insert(?!Attributes))/.test(kind) ? xmlLanguage : undefined,
  );
  const details = [
    element('code', 'path', path),
    ...(operand ? [element('div', 'operand', [styled.line(0)])] : []),
  ];
  return element('li', '', [element('span', `kind ${toneOf(kind)}`, kind), element('div', '', details)]);
}

export function updatesView(updates: Run['updates']): HTMLElement[] {
  if (typeof updates === 'string') return [note('The updates cannot be listed', updates)];
  const { listed, count } = updates;
  if (count === 0) {
    return [
      note(
        'No pending updates',
        'Those of a copy-modify are not listed, since it applies them to its own copy.',
      ),
    ];
  }
  return [
    remark('The query collects these without changing anything. Then all are applied, or none.'),
    element('ol', 'updates', listed.map(updateView)),
    ...(count > listed.length ? [remark(`${counted(count - listed.length, 'more update')} not shown`)] : []),
  ];
}
