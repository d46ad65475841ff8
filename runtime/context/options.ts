import type { Table } from '../base/given-value.ts';
import type { Item, XmlDocument, XmlNode } from './public-values.ts';

/**
 * Resources by URI. A function is asked once a call for each URI, resolved against the query's base URI
 * if it has one. A table is searched for that URI, then for the URI as the query wrote it. `null` or
 * `undefined` says that there is no such resource.
 */
export type Resources<Value> = Table<Value | null | undefined> | ((uri: string) => Value | null | undefined);

/** A node, or XML to parse. Bytes are decoded by their byte-order mark or XML declaration. */
export type DocumentSource = XmlNode | string | Uint8Array;

/** Text, or bytes to decode. An encoding given here wins over the one that the query names. */
export type TextSource = string | Uint8Array | { readonly bytes: Uint8Array; readonly encoding?: string };

/**
 * A document, or `{ uri }` for the one that `documents` has under that URI, or an item of another kind.
 * A string is XML: for a string item, give `typedValue('xs:string', text)`.
 */
export type CollectionMember = DocumentSource | { readonly uri: string } | Item;

/** The parameters of XSLT and XQuery Serialization 3.1, under their own names. */
export interface SerializationParameters {
  readonly method?: 'xml' | 'xhtml' | 'html' | 'text' | 'json' | 'adaptive';
  readonly 'allow-duplicate-names'?: boolean;
  readonly 'byte-order-mark'?: boolean;
  /** Each name is `local` or `Q{namespace}local`. */
  readonly 'cdata-section-elements'?: readonly string[];
  readonly 'doctype-public'?: string;
  readonly 'doctype-system'?: string;
  readonly encoding?: string;
  readonly 'escape-uri-attributes'?: boolean;
  readonly 'html-version'?: number;
  readonly 'include-content-type'?: boolean;
  readonly indent?: boolean;
  readonly 'item-separator'?: string;
  readonly 'json-node-output-method'?: 'xml' | 'xhtml' | 'html' | 'text';
  readonly 'media-type'?: string;
  readonly 'normalization-form'?: string;
  readonly 'omit-xml-declaration'?: boolean;
  readonly standalone?: boolean | 'omit';
  /** Each name is `local` or `Q{namespace}local`. */
  readonly 'suppress-indentation'?: readonly string[];
  readonly 'undeclare-prefixes'?: boolean;
  /** The text to write, unescaped, for each character. */
  readonly 'use-character-maps'?: Readonly<Record<string, string>>;
  readonly version?: string;
}

/** An `AbortSignal`, whichever of the DOM's and Node's types are installed. */
interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  throwIfAborted(): void;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/**
 * The options of one call. A query reaches nothing outside itself that is not passed here. `transform` builds no
 * DOM of its input, so there a callback gets parentless copies of the nodes.
 */
export interface Options {
  /** Returns every atomic value as a `TypedValue`, so that nothing is lost. */
  readonly typed?: boolean;

  /** Stops the query with XPDY0130 after about this many milliseconds. No `try` catches that. */
  readonly timeout?: number;
  /** The same, after this many steps. A step is a round of a loop or a call of a function. */
  readonly maxSteps?: number;
  /** Cancels an asynchronous call, which then rejects with the signal's reason and updates nothing. */
  readonly signal?: Signal;

  /** Validates the context item's tree against the schemas that the query imports, which then sees typed values. */
  readonly validate?: 'strict' | 'lax';

  /** What `fn:doc` reads. */
  readonly documents?: Resources<DocumentSource>;
  /** What `fn:unparsed-text` and `fn:json-doc` read. */
  readonly texts?: Resources<TextSource>;
  /** What `fn:collection` and `fn:uri-collection` read. The default collection has the URI `''`. */
  readonly collections?: Resources<Iterable<CollectionMember>>;
  /** What `fn:environment-variable` reads. */
  readonly environment?: Table<string | undefined>;

  /**
   * Receives the nodes of `fn:put` once all updates are applied. In `transform` it also receives each document
   * that `documents` gave as text or bytes and the query changed, and `content` is what to store, with every
   * untouched byte as it was.
   */
  put?(node: XmlNode, uri: string, parameters?: SerializationParameters, content?: string | Uint8Array): void;
  /** Receives the arguments of `fn:trace`. */
  trace?(value: Item[], label: string | undefined): void;
  /** @internal Takes the line that `fn:trace` would write to the console. */
  log?(line: string): void;

  /** The external functions, by `local`, `prefix:local` or `Q{namespace}local`. */
  readonly functions?: Table<(...args: never[]) => unknown>;
  /** More collations, by URI. `key` gives equal strings exactly for strings that compare as equal. */
  readonly collations?: Table<{ compare(a: string, b: string): number; key?(value: string): string }>;

  /** Makes the new nodes, where neither the context item nor a variable is a node. */
  readonly document?: XmlDocument;

  /** The URI of the input of `transform`. */
  readonly baseUri?: string;
  /** In `transform`, white space around inserted, moved and deleted nodes is made what their neighbours have. */
  readonly matchIndent?: boolean;
  /** The text of entities that the XML uses without declaring them, by name: `{ nbsp: '\u00a0' }`. */
  readonly entities?: Readonly<Record<string, string>>;
  /** Reads an external DTD or entity, given the URI of what refers to it. Without this, none is read. */
  readonly loadDtd?: (
    systemId: string,
    publicId: string | undefined,
    baseUri: string | undefined,
  ) => string | Uint8Array | null | undefined;
}
