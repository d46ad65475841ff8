import { element } from '../elements.ts';
import type { Rewrite } from '../outcome.ts';
import { xqueryLanguage } from '../xquery-language.ts';
import { diffView } from './diff.ts';
import { note, remark } from './note.ts';

/** A rewrite shifts the indentation and the numbers of variables in lines that it does not touch. */
const essence = (line: string): string => line.trim().replace(/#\d+/g, '');

function rewriteView({ name, before, after }: Rewrite, index: number, all: readonly Rewrite[]): HTMLElement {
  const summary = element('summary', '', [element('span', 'count', String(index + 1)), name]);
  const details = element('details', '', [summary]);
  const fill = (): void =>
    details.append(
      before === after
        ? remark('It changed only what the compiler knows about the tree.')
        : diffView(before, after, xqueryLanguage, essence),
    );
  details.addEventListener('toggle', fill, { once: true });
  details.open = all.length === 1;
  return details;
}

export function rewritesView(rewrites: readonly Rewrite[], isOptimized: boolean): HTMLElement {
  if (!isOptimized)
    return note('The optimizer is off', 'Turn on Optimize to see what it does with this query.');
  if (rewrites.length === 0) return note('No rewrite fired', 'The optimizer found nothing to improve.');
  const introduction = remark(
    "The optimizer's passes that fired, in order, and what each did to the core tree.",
  );
  return element('div', 'rewrites', [introduction, ...rewrites.map(rewriteView)]);
}
