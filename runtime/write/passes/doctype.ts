// A doctype that has the old name of the document element follows its renaming, also one that the query gives.
import { ELEMENT } from '../../base/dom.ts';
import type { SourceElement } from '../../source/element.ts';
import { formerChildAfter, type SourceDocument } from '../../source/parent.ts';
import { START } from '../../xml/scan/records.ts';
import type { PrologEdit } from '../plan.ts';
import type { Splicer } from '../splicer.ts';
import { spelledName } from './examples.ts';

/** What comes before the name in a doctype, and the name. */
const head = /^(<!DOCTYPE[ \t\r\n]+)([^ \t\r\n[>]+)/;

function givenDoctype({ doctype, tree }: SourceDocument): string | null {
  return doctype === undefined ? (tree.index.dtd?.doctype?.text ?? null) : doctype;
}

/** The name that the doctype is to have, if that has changed. */
export function newDoctypeName(document: SourceDocument): string | undefined {
  const name = head.exec(givenDoctype(document) ?? '')?.[2];
  if (name === undefined) return undefined;
  let [old, root] = [formerChildAfter(document, null), document.firstChild];
  while (old!.nodeType !== ELEMENT) old = formerChildAfter(document, old);
  while (root !== null && root.nodeType !== ELEMENT) root = root.nextSibling;
  const text = (root as SourceElement | null)?.nameParts.text;
  return spelledName(old as SourceElement) === name && text !== name ? text : undefined;
}

/** The doctype that a document has with its edits. */
export function doctypeOf(document: SourceDocument): string | null {
  const [text, name] = [givenDoctype(document), newDoctypeName(document)];
  return name === undefined ? text : text!.replace(head, (_, keyword: string) => keyword + name);
}

export function doctypeEdit(document: SourceDocument, out: Splicer): PrologEdit | undefined {
  const { index } = document.tree;
  const old = index.dtd?.doctype;
  const given = doctypeOf(document);
  if (given === (old?.text ?? null)) return undefined;
  if (document.doctype === undefined) {
    const [, keyword, text] = head.exec(given!)!;
    const start = old!.start + keyword.length;
    return { start, end: start + old!.name.length, text };
  }
  const text = out.withLineEnds(given ?? '');
  if (old === undefined) {
    const start = index.records[index.documentElement() + START];
    return { start, end: start, text: text + out.firstLineEnd };
  }
  const rest = given === null ? /^[ \t]*(?:\r\n?|\n)/.exec(index.text.slice(old.end, old.end + 200)) : null;
  const startsLine = old.start === 0 || /[\r\n\ufeff]/.test(index.text[old.start - 1]);
  return { start: old.start, end: old.end + (rest && startsLine ? rest[0].length : 0), text };
}
