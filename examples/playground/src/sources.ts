export const panes = ['query', 'document', 'schema'] as const;
export const settings = ['optimize', 'mixedUpdates', 'matchIndent', 'validate'] as const;

export type Pane = (typeof panes)[number];
export type Setting = (typeof settings)[number];

/** What the text of an opened document does not tell of its file. */
export interface OpenedFile {
  readonly name: string;
  readonly encoding: string;
  /** One character for each byte, and only where encoding the text gives other bytes. */
  readonly bytes?: string;
}

/** All that the visitor controls. A text has the line ends and the byte-order mark of its file. */
export interface Sources extends Readonly<Record<Pane, string> & Record<Setting, boolean>> {
  readonly file?: OpenedFile;
}

export const defaults: Sources = {
  query: '',
  document: '',
  schema: '',
  optimize: true,
  mixedUpdates: false,
  matchIndent: true,
  validate: false,
};

export const fileNames: Readonly<Record<Pane, string>> = {
  query: 'query.xq',
  document: 'document.xml',
  schema: 'schema.xsd',
};

export function areSame(a: Sources, b: Sources): boolean {
  return (
    [...panes, ...settings].every((key) => a[key] === b[key]) &&
    (['name', 'encoding', 'bytes'] as const).every((key) => a.file?.[key] === b.file?.[key])
  );
}

/** Whether what a link holds has the types of sources. */
export function areWellTyped(sources: Sources): boolean {
  const { file } = sources;
  return (
    [...panes, ...settings].every((key) => typeof sources[key] === typeof defaults[key]) &&
    (file === undefined ||
      [file?.name, file?.encoding, file?.bytes ?? ''].every((part) => typeof part === 'string'))
  );
}

export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\ufeff/, '');
}

/** As an editor or a listing shows it. */
export function visibleText(text: string): string {
  return withoutByteOrderMark(text).replace(/\r\n?/g, '\n');
}

export function binaryOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}

export function bytesOf(binary: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
