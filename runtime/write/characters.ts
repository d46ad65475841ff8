import { referenceTo, replaceEach } from '../base/characters.ts';
import { fail } from '../base/error.ts';
import { requireWritable } from '../base/names.ts';
import type { SourceCommentOrInstruction, SourceText } from '../source/leaves.ts';
import { NO_RECORD } from '../source/node.ts';
import { referToMissing } from '../xml/escape.ts';
import { END, START } from '../xml/scan/records.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';
import type { Splicer } from './splicer.ts';

export function unwritable(cause: string): never {
  fail('SERE0003', `The result cannot be written as XML: ${cause}.`);
}

/** Anything but printable ASCII that stands for itself everywhere. */
const needsCare = /[^ !#-%(-;=?-~]/;

export function escapeValue(out: Splicer, value: string, quote: string): string {
  if (!needsCare.test(value)) return value;
  requireWritable(value);
  return referToMissing(
    replaceEach(value, quote === '"' ? /[&<>"\t\n\r]/g : /[&<>'\t\n\r]/g, referenceTo),
    out.encoding,
  );
}

function escapeText(out: Splicer, text: string): string {
  if (!needsCare.test(text)) return text;
  requireWritable(text);
  return referToMissing(out.withLineEnds(replaceEach(text, /[&<>\r]/g, referenceTo)), out.encoding);
}

/** Whether source text could refer to an entity that the output's DTD does not give the same meaning. */
export function dependsOnOtherDtd(out: Splicer, index: SourceIndex, start: number, end: number): boolean {
  return (
    index.needsDtd &&
    !out.sharesDtd(index) &&
    /&(?!#|(amp|lt|gt|quot|apos);)/.test(index.text.slice(start, end))
  );
}

/** Whether a stretch of source text has this value. */
export function spells(index: SourceIndex, start: number, end: number, value: string): boolean {
  if (index.isPlain) return end - start === value.length && index.text.startsWith(value, start);
  const { text, unread } = index.expandText(start, end);
  return unread === undefined && text === value;
}

/** Text that an edit has brought together must not form `]]>`, nor one line end out of CR and LF. */
export function writeSourceText(out: Splicer, index: SourceIndex, start: number, end: number): void {
  if (!out.continuesAt(index, start)) {
    const before = out.lastUnit();
    const joining = before === 0x5d ? /^]?>/.exec(index.text.slice(start, Math.min(end, start + 2))) : null;
    if (joining) {
      out.add(joining[0].replace('>', '&gt;'));
      start += joining[0].length;
    } else if (
      before === 0xd &&
      (out.isOwn(index)
        ? index.text[start] === '\n'
        : out.newline === '\n' && /[\r\n]/.test(index.text[start]))
    ) {
      out.add('\n');
    }
  }
  out.copy(index, start, end);
}

export function writeText(out: Splicer, { index, start, end, given }: SourceText): void {
  const isKept = start < end && (given === undefined || spells(index, start, end, given));
  if (isKept && !dependsOnOtherDtd(out, index, start, end)) writeSourceText(out, index, start, end);
  else out.addAfterText(escapeText(out, given ?? index.textValue(start, end)));
}

function checkCommentOrInstruction(out: Splicer, { target, data }: SourceCommentOrInstruction): void {
  const kind = target === undefined ? 'a comment' : 'a processing instruction';
  requireWritable(data);
  // Markup that is commented out brings the line ends of its file along.
  if (data.includes('\r') && data.replaceAll(out.newline, '').includes('\r'))
    unwritable(`${kind} cannot hold a carriage return`);
  if (target === undefined && /--|-$/.test(data)) unwritable('a comment cannot contain "--" or end in "-"');
  if (target !== undefined && data.includes('?>')) unwritable(`${kind} cannot contain "?>"`);
  if (target?.toLowerCase() === 'xml') unwritable(`${kind} cannot be named "${target}"`);
}

export function writeCommentOrInstruction(out: Splicer, node: SourceCommentOrInstruction): void {
  const { index, tag, target } = node;
  const { records } = index;
  if (!node.isEdited()) return out.copy(index, records[tag + START], records[tag + END]);
  checkCommentOrInstruction(out, node);
  const { data } = node;
  const closing = target === undefined ? '-->' : '?>';
  if (tag === NO_RECORD) {
    const opening = target === undefined ? '<!--' : data === '' ? `<?${target}` : `<?${target} `;
    return out.add(opening + out.withLineEnds(data) + closing);
  }
  const start = records[tag + START];
  const oldTarget = index.targetOf(tag);
  const afterTarget = oldTarget === undefined ? start + 4 : start + 2 + oldTarget.length;
  if (target === oldTarget) out.copyWithinTag(index, start, afterTarget);
  else out.add(`<?${target}`);
  if (data === index.dataOf(tag)) return out.copyWithinTag(index, afterTarget, records[tag + END]);
  const dataStart = index.dataStart(tag);
  out.copyWithinTag(index, afterTarget, dataStart);
  const separator = target !== undefined && dataStart === afterTarget ? ' ' : '';
  out.add(separator + out.withLineEnds(data) + closing);
}
