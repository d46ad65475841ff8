// The tabs pattern of the ARIA Authoring Practices.

import { byId } from './elements.ts';

function tabsOf(list: Element): HTMLElement[] {
  return Array.from(list.querySelectorAll<HTMLElement>('[role=tab]'));
}

export function selectTab(selected: HTMLElement): void {
  for (const tab of tabsOf(selected.parentElement!)) {
    tab.setAttribute('aria-selected', String(tab === selected));
    tab.tabIndex = tab === selected ? 0 : -1;
    byId(tab.getAttribute('aria-controls')!).hidden = tab !== selected;
  }
  selected.dispatchEvent(new Event('tabchange', { bubbles: true }));
}

export function setUpTabs(list: Element): void {
  const tabs = tabsOf(list);
  selectTab(tabs[0]);
  for (const [index, tab] of tabs.entries()) {
    const moves = new Map([
      ['ArrowLeft', index - 1],
      ['ArrowRight', (index + 1) % tabs.length],
      ['Home', 0],
      ['End', -1],
    ]);
    tab.addEventListener('click', () => selectTab(tab));
    tab.addEventListener('keydown', (event) => {
      if (!moves.has(event.key)) return;
      event.preventDefault();
      const next = tabs.at(moves.get(event.key)!)!;
      selectTab(next);
      next.focus();
    });
  }
}
