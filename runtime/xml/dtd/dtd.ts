import { detached } from '../../base/bounded-cache.ts';
import { normalizeLineEnds } from '../../base/characters.ts';
import type { ReadOptions } from '../../base/dom.ts';
import { XQueryError } from '../../base/error.ts';
import { synchronous } from '../../base/given-value.ts';
import { errorInText, Malformed, malformed } from '../../base/malformed.ts';
import { resolveUri } from '../../base/uri.ts';
import { decodeXml } from '../../encodings/decode.ts';
import { checkCharacters } from '../syntax.ts';
import { readXmlDeclaration } from '../xml-declaration.ts';

export interface ExternalId {
  readonly systemId: string;
  readonly publicId: string | undefined;
  /** Of the document or entity in which the identifier stands. */
  readonly baseUri: string | undefined;
}

export interface Entity {
  /** The replacement text; for an external entity, once it has been read. */
  text: string | undefined;
  readonly external: ExternalId | undefined;
  readonly isUnparsed: boolean;
  readonly isInInternalSubset: boolean;
}

export interface AttributeDeclaration {
  /** Such as `CDATA` or `ID`; an enumeration is `NMTOKEN`. */
  readonly type: string;
  /** As written, with its references. */
  readonly defaultValue: string | undefined;
  /** What the default adds to each element that takes it. */
  readonly defaultLength: number;
}

export interface AttributeList {
  readonly declarations: Map<string, AttributeDeclaration>;
  /** The names of the attributes that have a default value. */
  readonly defaulted: string[];
}

export interface Doctype {
  readonly name: string;
  readonly external: ExternalId | undefined;
  readonly start: number;
  readonly end: number;
  /** As it is written. */
  readonly text: string;
}

/** The text that an entity stands for, unless it leads to an entity that was not read. */
export interface Expansion {
  readonly text: string;
  readonly unread: string | undefined;
}

const maximumEntityDepth = 100;

/** What a document's DTD and the caller's options declare, and how much expansion is left. */
export class Dtd {
  readonly options: ReadOptions;
  readonly isStandalone: boolean;
  readonly entities = new Map<string, Entity>();
  readonly attributeLists = new Map<string, AttributeList>();
  readonly contentExpansions = new Map<string, Expansion>();
  readonly attributeExpansions = new Map<string, Expansion>();
  doctype: Doctype | undefined = undefined;
  /** Whether declarations may be elsewhere, which makes an undeclared entity legal (XML 1.0, 4.1). */
  hasExternalMarkup = false;
  spent = 0;
  private readonly limit: number;
  private readonly open: string[] = [];
  private readonly loaded = new Set<string>();

  constructor(options: ReadOptions, isStandalone: boolean, documentLength: number) {
    this.options = options;
    this.isStandalone = isStandalone;
    this.limit = 10_000_000 + 5 * documentLength;
  }

  /** Accounts for characters that are not in the document itself. */
  spend(length: number, offset?: number): void {
    this.spent += length;
    if (this.spent > this.limit) {
      const limit = this.limit.toLocaleString('en');
      malformed(
        `Entities and attribute defaults expand to more than the limit of ${limit} characters.`,
        offset,
      );
    }
  }

  /** Starts the expansion of a reference such as `&name;` or `%name;`. */
  enter(reference: string): void {
    if (this.open.includes(reference)) malformed(`The entity ${reference} refers to itself.`);
    if (this.open.push(reference) > maximumEntityDepth) {
      malformed(`Entities are nested deeper than the limit of ${maximumEntityDepth}.`);
    }
  }

  leave(): void {
    this.open.pop();
  }

  /** The name of an entity that is used in content, and declared to be in a file that was not read. */
  unreadExternalEntity(): string | undefined {
    for (const [name, { unread }] of this.contentExpansions)
      if (unread === name && this.entities.has(name)) return name;
    return undefined;
  }

  /** The replacement text of an external entity, if the caller provides it. */
  load({ systemId, publicId, baseUri }: ExternalId): string | undefined {
    const returned = this.options.loadDtd?.(
      detached(systemId),
      publicId && detached(publicId),
      baseUri && detached(baseUri),
    );
    const input = synchronous(returned, 'options.loadDtd', 'FODC0002');
    if (input === undefined || input === null) return undefined;
    const uri = detached(resolveUri(systemId, baseUri ?? ''));
    const text = typeof input === 'string' ? input : decodeXml(input, uri).text;
    try {
      checkCharacters(text);
      // A file is input like the document, so its first use does not count as expansion.
      if (!this.loaded.has(uri)) this.spent -= text.length;
      this.loaded.add(uri);
      return normalizeLineEnds(text.slice(readXmlDeclaration(text, true).end));
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      throw errorInText(error.code, error.description, text, error.offset ?? 0, uri);
    }
  }
}

export function unreadEntityError(name: string): XQueryError {
  const error = new XQueryError(
    'FODC0006',
    `The text of the entity &${name}; is needed, but it is defined outside the document and was not read.`,
  );
  error.hint = `Supply it in the option "entities", or allow the DTD to be read.`;
  return error;
}
