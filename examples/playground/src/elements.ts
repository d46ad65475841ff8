export function byId<Type extends HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** Strings become text, so nothing from a query or a link can become markup. */
export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  className: string,
  content: string | readonly (Node | string)[] = [],
): HTMLElementTagNameMap[Name] {
  const made = document.createElement(name);
  if (className) made.className = className;
  for (const child of typeof content === 'string' ? [content] : content) made.append(child);
  return made;
}

const noticeTime = 8000;
let noticeTimer: number | undefined;

export function notify(text: string): void {
  byId('notice').textContent = text;
  clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => byId('notice').replaceChildren(), noticeTime);
}
