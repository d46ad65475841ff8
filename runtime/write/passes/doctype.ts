// The doctype follows the name of the document element, unless a query has given it anew.
import { ELEMENT } from '../../base/dom.ts';
import type { SourceElement } from '../../source/element.ts';
import { formerChildAfter, type SourceDocument } from '../../source/parent.ts';
import { skipWhitespace } from '../../xml/syntax.ts';
import { START } from '../../xml/scan/source-index.ts';
import type { PrologEdit } from '../plan.ts';
import type { Splicer } from '../splicer.ts';
import { spelledName } from './examples.ts';

/** The name that the doctype is to have, if that has changed. */
export function newDoctypeName(document: SourceDocument): string | undefined {
  const name = document.tree.index.dtd?.doctype?.name;
  if (name === undefined) return undefined;
  let [old, root] = [formerChildAfter(document, null), document.firstChild];
  while (old!.nodeType !== ELEMENT) old = formerChildAfter(document, old);
  while (root !== null && root.nodeType !== ELEMENT) root = root.nextSibling;
  const text = (root as SourceElement | null)?.nameParts.text;
  return spelledName(old as SourceElement) === name && text !== name ? text : undefined;
}

export function doctypeEdit(document: SourceDocument, out: Splicer): PrologEdit | undefined {
  const { index } = document.tree;
  const old = index.dtd?.doctype;
  const given = document.doctype;
  if (given === undefined) {
    const text = newDoctypeName(document);
    if (text === undefined) return undefined;
    const start = skipWhitespace(index.text, old!.start + '<!DOCTYPE'.length);
    return { start, end: start + old!.name.length, text };
  }
  if (given === (old?.text ?? null)) return undefined;
  const text = out.withLineEnds(given ?? '');
  if (old === undefined) {
    const start = index.records[index.documentElement() + START];
    return { start, end: start, text: text + out.firstLineEnd };
  }
  const rest = given === null ? /^[ \t]*(?:\r\n?|\n)/.exec(index.text.slice(old.end, old.end + 200)) : null;
  const startsLine = old.start === 0 || /[\r\n\ufeff]/.test(index.text[old.start - 1]);
  return { start: old.start, end: old.end + (rest && startsLine ? rest[0].length : 0), text };
}
