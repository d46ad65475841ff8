import type { Item, Sequence } from '../xdm/item.ts';

/** What a module's prolog says about constructing and copying nodes, where it is not the default. */
export interface ConstructionMode {
  /** `declare copy-namespaces no-preserve`. */
  readonly noPreserve?: boolean;
  /** `declare copy-namespaces no-inherit`. */
  readonly noInherit?: boolean;
  /** `declare construction preserve`. */
  readonly preserveTypes?: boolean;
  /** The static base URI. */
  readonly baseUri?: string;
}

/**
 * What generated code pushes results and constructors into. At the top level each method adds one item, a
 * parentless node for the constructors; between a start and its end it adds content (XQuery 3.9.1.3).
 */
export interface Output {
  /**
   * As content, a node is copied, a document gives its children, an array gives its members, and adjacent
   * atomic values get a space between them.
   */
  item(item: Item, mode?: ConstructionMode): void;
  /** Like `item`, where an element is a fresh tree that nothing else can see, and so needs no copy. */
  adopt(item: Item, mode?: ConstructionMode): void;
  /** Ends an enclosed expression, so that no space follows its last atomic value. */
  boundary(): void;
  text(text: string): void;
  comment(text: string): void;
  processingInstruction(target: string, data: string): void;
  /**
   * A direct constructor that stands directly in another does not inherit the prefixes that the outer one uses in
   * its names without declaring them (XQuery 3.9.4). They are `hiddenPrefixes`, which only a tree can show.
   */
  startElement(
    namespace: string | null,
    qualifiedName: string,
    mode?: ConstructionMode,
    hiddenPrefixes?: readonly string[],
  ): void;
  /** `''` is the default prefix. A namespace declaration attribute may give it the URI `''`. */
  namespace(prefix: string, uri: string): void;
  attribute(namespace: string | null, qualifiedName: string, value: string): void;
  endElement(): void;
  startDocument(mode?: ConstructionMode): void;
  endDocument(): void;
}

export function addItems(output: Output, items: Sequence, mode?: ConstructionMode): void {
  for (let index = 0; index < items.length; index++) output.item(items[index], mode);
}

export function adoptItems(output: Output, items: Sequence, mode?: ConstructionMode): void {
  for (let index = 0; index < items.length; index++) output.adopt(items[index], mode);
}

/** An element without attributes or namespace declarations. */
export function addElement(
  output: Output,
  namespace: string | null,
  name: string,
  content: Item | Sequence | null = null,
): void {
  output.startElement(namespace, name);
  if (Array.isArray(content)) addItems(output, content);
  else if (content !== null) output.item(content as Item);
  output.endElement();
}
