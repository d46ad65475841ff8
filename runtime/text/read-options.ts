/** Reads an external DTD or entity. `baseUri` is that of the document or DTD that refers to it. */
export type DtdLoader = (
  systemId: string,
  publicId: string | undefined,
  baseUri: string | undefined,
) => string | Uint8Array | null | undefined;

export interface ReadOptions {
  /** The document URI, which errors also give as their file. */
  readonly uri?: string;
  /** The text of entities that the document uses without declaring them. It is never read as markup. */
  readonly entities?: Readonly<Record<string, string>>;
  /** Without it, or where it returns nothing, an external DTD or entity stays unread. */
  readonly loadDtd?: DtdLoader;
}
