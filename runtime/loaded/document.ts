import { type DtdLoader, type ReadOptions, unrecorded } from '../base/dom.ts';
import { failGiven, isDomNode, tagOf } from '../base/given-value.ts';
import { keepShapesOf } from '../base/keep-shape.ts';
import type { LoadedDocument, Place, TextEdit } from '../context/public-nodes.ts';
import { encodingNamed } from '../encodings/labels.ts';
import { byteSink } from '../encodings/pieces.ts';
import { setDocumentProperties } from '../nodes/document-properties.ts';
import { keeperOf } from '../source/changes.ts';
import { prepareSourceNodes } from '../source/kind.ts';
import { SourceDocument } from '../source/parent.ts';
import { placeOf } from '../source/places.ts';
import { SourceTree } from '../source/tree.ts';
import { StringSink } from '../write/string-sink.ts';
import { scanDocument } from '../xml/scan/scan-document.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';
import { readXmlDeclaration } from '../xml/xml-declaration.ts';
import { ChangeList } from './change-list.ts';
import { addDomMembers } from './dom-members.ts';
import { DocumentKeeper } from './keeper.ts';
import { KeyTable } from './keys.ts';
import { Pieces } from './pieces.ts';
import { Binder } from './rebind.ts';

class Loaded extends SourceDocument {
  readonly #keeper: DocumentKeeper;

  constructor(index: SourceIndex, options: ReadOptions, history: number) {
    super(new SourceTree(index, 0), 0, false);
    this.tree.top = this;
    this.#keeper = new DocumentKeeper(this, options, history);
    setDocumentProperties(this, options.uri, index.dtd);
  }

  override toString(): string {
    const { memory } = this.#keeper;
    if (!memory.has(this)) memory.set(this, this.#keeper.write(new StringSink(this.index.first.original)));
    return memory.get(this) as string;
  }

  toBytes(): Uint8Array {
    const { original, bytes, encoding } = this.index.first;
    const label = bytes ? undefined : readXmlDeclaration(original, false).encoding;
    if (!label || !/^utf-16/i.test(label)) return this.#keeper.write(byteSink(original, bytes, encoding));
    // A string has lost the byte order of its file, and perhaps the mark that XML requires.
    const mark = /^utf-16$/i.test(label) && original[0] !== '\ufeff' ? '\ufeff' : '';
    return encodingNamed(label)!.encode(mark + this.toString());
  }

  locate(node: unknown): Place | null {
    if (node === null || node === undefined) return null;
    if (!isDomNode(node)) failGiven('a node', node, 'the argument of locate');
    return keeperOf(node) === this.#keeper ? placeOf(node) : null;
  }

  edits(): TextEdit[] {
    return this.#keeper.write(this.#keeper.newPieces()).toEdits();
  }

  undo(): boolean {
    return this.#keeper.travel(true);
  }

  redo(): boolean {
    return this.#keeper.travel(false);
  }
}

/** Scans a document that is to last, and to remember the updates of so many calls. */
export function keepDocument(
  input: string | Uint8Array,
  given: ReadOptions,
  history: number,
): LoadedDocument {
  prepareSourceNodes();
  addDomMembers();
  keepShapesOf(sampleCommit);
  // The text is scanned again now and then, and must read the same whatever the caller has changed by then.
  const { loadDtd, entities } = given;
  const dtds = new Map<string, ReturnType<DtdLoader>>();
  const options: ReadOptions = {
    uri: given.uri,
    entities:
      entities && (tagOf(entities) === 'Map' ? Object.fromEntries(entities as never) : { ...entities }),
    loadDtd:
      loadDtd &&
      ((...id) => {
        const key = JSON.stringify(id);
        if (!dtds.has(key)) dtds.set(key, loadDtd(...id));
        return dtds.get(key);
      }),
  };
  const index = scanDocument(typeof input === 'string' ? input : new Uint8Array(input), options, false);
  return new Loaded(index, options, history) as unknown as LoadedDocument;
}

/** What a commit makes and drops again. */
function sampleCommit(): object {
  const document = keepDocument('<a/>', {}, 0) as unknown as Loaded;
  const keys = new KeyTable({ namespace: null, local: 'a' }, document);
  return [
    document,
    keys,
    new Pieces(''),
    new ChangeList(document.tree.keeper!, false),
    new Binder(document.tree, unrecorded),
  ];
}
