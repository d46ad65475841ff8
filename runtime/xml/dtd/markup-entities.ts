// An entity that holds elements is put into the text before the scan, so that its nodes have offsets like
// any other. The writer turns each stretch that is still whole back into its reference.
import { characterReference } from '../../base/characters.ts';
import { malformed, reportingAt } from '../../base/malformed.ts';
import type { Encoding } from '../../encodings/encoding.ts';
import { markupToken, referenceInCdata, referToMissingInMarkup } from '../escape.ts';
import { builtinText, referenceAt } from '../syntax.ts';
import type { Dtd } from './dtd.ts';
import { replacementText } from './references.ts';

/** A reference in the original text, and what stands for it in the expanded one. */
export interface Substitution {
  readonly start: number;
  readonly end: number;
  readonly originalStart: number;
  readonly originalEnd: number;
}

function depthChange(token: string): number {
  if (token[0] !== '<' || token[1] === '!' || token[1] === '?' || token.endsWith('/>')) return 0;
  return token[1] === '/' ? -1 : 1;
}

function isComplete(token: string): boolean {
  if (token.startsWith('<!--')) return token.length >= 7 && token.endsWith('-->');
  if (token.startsWith('<![')) return token.endsWith(']]>');
  return token.startsWith('<?') ? token.length >= 4 && token.endsWith('?>') : token !== '<';
}

/** A carriage return in replacement text came from a character reference, and is no line end. */
function keepCarriageReturns(token: string): string {
  if (token.startsWith('<![')) return token.replace(/\r/g, referenceInCdata);
  return token.replace(/\r/g, token[0] === '<' ? ' ' : '&#xD;');
}

/** Keeps the ends of replacement text from forming `]]>` or CR LF with what stands around the reference. */
function isolate(markup: string, before: string | undefined): string {
  const mayJoin = before === '\r' ? markup[0] === '\n' : before === ']' && /^]?>/.test(markup);
  if (mayJoin) markup = characterReference(markup) + markup.slice(1);
  return markup.endsWith(']') ? `${markup.slice(0, -1)}&#x5D;` : markup;
}

/** A node takes far more memory than its text, so each tag and attribute counts as this many more characters. */
const weightOfNode = 20;

function weightOf(markup: string): number {
  let weight = markup.length;
  for (let index = 0; index < markup.length; index++) {
    if (markup[index] === '<' || markup[index] === '=') weight += weightOfNode;
  }
  return weight;
}

/** The replacement text with all markup entities in place, or `null` if there is no markup in it. */
function markupOf(name: string, dtd: Dtd, known: Map<string, string | null>): string | null {
  if (builtinText(name) !== undefined) return null;
  let markup = known.get(name);
  if (markup === undefined) {
    dtd.enter(`&${name};`);
    const parts: string[] = [];
    let depth = 0;
    for (const [token] of (replacementText(dtd, name, false) ?? '').matchAll(markupToken())) {
      depth += depthChange(token);
      if (depth < 0 || !isComplete(token)) {
        depth = -1;
        break;
      }
      const inner = token[0] === '&' ? markupOf(referenceAt(token, 0), dtd, known) : null;
      parts.push(inner === null ? keepCarriageReturns(token) : isolate(inner, parts.at(-1)?.at(-1)));
    }
    if (depth !== 0)
      malformed(`The markup that starts or ends in the entity &${name}; must be whole within it.`);
    dtd.leave();
    markup = parts.some((part) => part.includes('<')) ? parts.join('') : null;
    known.set(name, markup);
  }
  if (markup !== null) dtd.spend(dtd.entities.get(name)?.external ? markup.length : weightOf(markup));
  return markup;
}

export function mayHaveMarkupEntities(dtd: Dtd): boolean {
  for (const { text, external } of dtd.entities.values()) {
    if (external ? dtd.options.loadDtd : text!.includes('<')) return true;
  }
  return false;
}

export function expandMarkupEntities(
  original: string,
  start: number,
  dtd: Dtd,
  encoding: Encoding,
): { text: string; substitutions: Substitution[] } {
  const substitutions: Substitution[] = [];
  const known = new Map<string, string | null>();
  const tokens = markupToken();
  tokens.lastIndex = start;
  let expanded = '';
  let done = 0;
  let depth = 0;
  for (const { 0: token, index } of original.matchAll(tokens)) {
    if (token === '<') break;
    depth += depthChange(token);
    if (token[0] !== '&' || depth <= 0) continue;
    const markup = reportingAt(index, () => markupOf(referenceAt(token, 0), dtd, known));
    if (markup === null) continue;
    expanded += original.slice(done, index);
    done = index + token.length;
    const text = referToMissingInMarkup(isolate(markup, original[index - 1]), encoding);
    const { length } = expanded;
    substitutions.push({ start: length, end: length + text.length, originalStart: index, originalEnd: done });
    expanded += text;
  }
  return { text: expanded + original.slice(done), substitutions };
}

/** The position of the first substitution that ends after an offset in the expanded text. */
export function firstSubstitutionAfter(substitutions: readonly Substitution[], offset: number): number {
  let low = 0;
  let high = substitutions.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (substitutions[middle].end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** An offset within a substitution gives that of its reference. */
export function originalOffset(substitutions: readonly Substitution[], offset: number): number {
  const position = firstSubstitutionAfter(substitutions, offset);
  if (offset >= substitutions[position]?.start) return substitutions[position].originalStart;
  const previous = substitutions[position - 1] as Substitution | undefined;
  return previous ? offset - previous.end + previous.originalEnd : offset;
}
