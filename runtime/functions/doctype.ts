// The functions for the doctype declaration, which is no node of the data model.
import { DOCTYPE, DOCUMENT, ELEMENT, type ReadOptions, type Recorder, type XdmNode } from '../base/dom.ts';
import { fail, XQueryError } from '../base/error.ts';
import { trimWhitespace } from '../base/whitespace.ts';
import { nextDescendant, nextElement } from '../nodes/axes.ts';
import { SourceElement } from '../source/element.ts';
import { readSource } from '../source/kind.ts';
import { SourceText } from '../source/leaves.ts';
import { CHILDREN_EDITED, markEdited } from '../source/node.ts';
import { isSourceDocument, type SourceDocument } from '../source/parent.ts';
import { attributeList } from '../update/attributes.ts';
import { insertChild, removeChild } from '../update/journal.ts';
import type { PendingUpdates, Primitive } from '../update/pending-updates.ts';
import { type Plan, REPLACE_DOCTYPES } from '../update/plan.ts';
import { writeSource } from '../write/document.ts';
import { doctypeOf } from '../write/passes/doctype.ts';
import { Passes } from '../write/passes/passes.ts';
import { factoryOf, qualifiedNameOf } from '../xdm/accessors.ts';
import type { Dtd, Expansion } from '../xml/dtd/dtd.ts';
import { normalizeTokens } from '../xml/dtd/references.ts';
import { scanDocument } from '../xml/scan/scan-document.ts';

interface DoctypeNode extends XdmNode {
  readonly name: string;
  readonly publicId: string | null;
  readonly systemId: string | null;
}

/** A DOM keeps only the name and the identifiers of what it is given. */
const givenTexts = /* @__PURE__ */ new WeakMap<XdmNode, string>();

function childOfType(document: XdmNode, type: number): XdmNode | null {
  let child = document.firstChild;
  while (child !== null && child.nodeType !== type) child = child.nextSibling;
  return child;
}

function spelled({ name, publicId, systemId }: DoctypeNode): string {
  const quote = systemId?.includes('"') ? "'" : '"';
  const system = systemId || publicId ? ` ${quote}${systemId ?? ''}${quote}` : '';
  return `<!DOCTYPE ${name}${publicId ? ` PUBLIC "${publicId}"` : system && ' SYSTEM'}${system}>`;
}

export function xqupDoctype(document: XdmNode | null): string | null {
  if (isSourceDocument(document)) return doctypeOf(document);
  const node = document && childOfType(document, DOCTYPE);
  return node && (givenTexts.get(node) ?? spelled(node as DoctypeNode));
}

interface Replacement {
  readonly text: string | null;
}

const replacing: Primitive<Replacement> = {
  kind: 'replaceDoctype',
  plan(plan, document, { text }) {
    plan.schedule(REPLACE_DOCTYPES, replaceAll, { document, text });
  },
};

export function xqupReplaceDoctype(updates: PendingUpdates, document: XdmNode, text: string | null): void {
  if (document.treeKind ? !isSourceDocument(document) : document.nodeType !== DOCUMENT) {
    fail(
      'XUTY0008',
      'Only a document that was read can be given a doctype. For a new one, use the serialization parameter doctype-system.',
    );
  }
  updates.add(replacing, document, { text: text && trimWhitespace(text) }, undefined);
}

function refuse(cause: string): never {
  fail('XUDY0021', `The doctype cannot be replaced, since the document would read differently: ${cause}`);
}

function readDeclaration(text: string, options: ReadOptions): Dtd {
  let dtd: Dtd | undefined;
  try {
    if (text.startsWith('<!DOCTYPE'))
      ({ dtd } = scanDocument(`${text}<_/>`, { ...options, uri: undefined }, false));
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    // An error in the element that stands in for the document means that the text ends too early or too late.
    const lines = text.split(/\r\n?|\n/);
    const isPastEnd = error.line === lines.length && (error.column ?? 0) > lines.at(-1)!.length;
    if (!isPastEnd) fail('FODC0006', `The new doctype is not well-formed: ${error.description}`);
  }
  if (dtd?.doctype?.text !== text)
    fail('FODC0006', 'A new doctype must be one whole <!DOCTYPE ...> and nothing else.');
  return dtd;
}

function replaceAll(jobs: (Replacement & { document: XdmNode })[], plan: Plan): void {
  if (new Set(jobs.map(({ document }) => document)).size < jobs.length)
    fail('XUDY0016', 'The doctype of a document is replaced twice.');
  const { entities, loadDtd } = plan.context.options;
  for (const { document, text } of jobs) {
    if (isSourceDocument(document)) {
      const { dtd, uri } = document.tree.index;
      replaceInSource(plan.journal, document, text, dtd?.options ?? { uri, entities, loadDtd });
    } else {
      replaceInDom(
        plan.journal,
        document,
        text === null ? undefined : readDeclaration(text, { entities, loadDtd }),
      );
    }
  }
}

function replaceInDom(journal: Recorder, document: XdmNode, dtd: Dtd | undefined): void {
  const old = childOfType(document, DOCTYPE);
  const before = old ? old.nextSibling : childOfType(document, ELEMENT);
  if (old) removeChild(journal, old, document);
  if (dtd === undefined) return;
  let element = dtd.attributeLists.size > 0 ? nextElement(document, document) : null;
  for (; element !== null; element = nextElement(element, document)) {
    const values = new Map(attributeList(element).map(({ name, value }) => [name, value]));
    for (const [name, { type, defaultValue }] of dtd.attributeLists.get(qualifiedNameOf(element))
      ?.declarations ?? []) {
      const value = values.get(name);
      if (
        value === undefined
          ? defaultValue !== undefined
          : type !== 'CDATA' && value !== normalizeTokens(value)
      )
        refuse(`the attributes of <${qualifiedNameOf(element)}> would change.`);
    }
  }
  const { name, external, text } = dtd.doctype!;
  const implementation = factoryOf(document).implementation as unknown as {
    createDocumentType(name: string, publicId: string, systemId: string): XdmNode;
  };
  const node = implementation.createDocumentType(name, external?.publicId ?? '', external?.systemId ?? '');
  givenTexts.set(node, text);
  insertChild(journal, node, document, before);
}

function setDoctype(recorder: Recorder, document: SourceDocument, text: string | null | undefined): void {
  (document.tree.keeper?.recorder ?? recorder).record(setDoctype, document, document.doctype);
  document.doctype = text;
  markEdited(document, CHILDREN_EDITED);
}

function replaceInSource(
  journal: Recorder,
  document: SourceDocument,
  text: string | null,
  options: ReadOptions,
): void {
  if (text !== null) readDeclaration(text, options);
  const before = readSource(writeSource(document, { Passes }), options);
  setDoctype(journal, document, text);
  const written = writeSource(document, { Passes });
  let after: SourceDocument;
  try {
    after = readSource(written, options);
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    refuse(error.description);
  }
  let [old, now]: (XdmNode | null)[] = [before, after];
  for (; old !== null && now !== null; old = nextDescendant(old, before), now = nextDescendant(now, after)) {
    if (readsAlike(old, now)) continue;
    if (old instanceof SourceElement)
      refuse(`the element <${qualifiedNameOf(old)}> or its attributes would change.`);
    refuse(`the content of <${qualifiedNameOf(old.parentNode!)}> would change.`);
  }
  if (old !== now) refuse('it would have other nodes.');
}

/** What an entity that was not read stands for may only become known. */
function isSame(old: Expansion, now: Expansion): boolean {
  return old.unread !== undefined || (now.unread === undefined && old.text === now.text);
}

function readsAlike(old: XdmNode, now: XdmNode): boolean {
  if (old instanceof SourceText && now instanceof SourceText)
    return isSame(old.index.expandText(old.start, old.end), now.index.expandText(now.start, now.end));
  if (!(old instanceof SourceElement && now instanceof SourceElement)) return old.nodeType === now.nodeType;
  return (
    old.nameParts.text === now.nameParts.text &&
    old.attributes.length === now.attributes.length &&
    old.attributes.every(({ namespaceURI, localName, index, tag, slot }) => {
      const other = now.getAttributeNodeNS(namespaceURI, localName);
      return (
        other && isSame(index.expandAttribute(tag, slot), now.index.expandAttribute(other.tag, other.slot))
      );
    })
  );
}
