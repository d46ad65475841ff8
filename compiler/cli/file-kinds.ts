// Tells by a file's first bytes what it is, for messages.

export interface FileKind {
  /** With its article. */
  readonly name: string;
  readonly hint?: string;
}

export const html: FileKind = {
  name: 'HTML',
  hint: 'Convert it to XHTML first, as with: xmllint --html --xmlout FILE',
};

const queryStart =
  /^(\xef\xbb\xbf)?\s*(\(:|(xquery|declare|import|module)\s+[a-z%]|(for|let|copy|some|every)\s+\$|(delete|insert|rename|replace( value of)?)\s+nodes?\b|if\s*\(|\.\s*update\b)/;

/** The patterns see a character for each byte. */
const kinds: readonly (readonly [RegExp, FileKind])[] = [
  [/^PK\cC\cD/, { name: 'a zip archive', hint: 'Unpack it, and name the XML files in it.' }],
  [
    /^(BZh\d|\xfd7zXZ|\(\xb5\/\xfd)/,
    { name: 'compressed', hint: 'Unpack it into a pipe, and give - as the input.' },
  ],
  [queryStart, { name: 'a query', hint: 'Queries come before the inputs, and not beside -e.' }],
  [/^%PDF-/, { name: 'a PDF file' }],
  [/^(\x89PNG|GIF8[79]a|\xff\xd8\xff)/, { name: 'an image' }],
  [
    /^bplist\d\d/,
    { name: 'a binary property list', hint: 'Convert it first, as with: plutil -convert xml1 FILE' },
  ],
  [
    /^version https:\/\/git-lfs\./,
    { name: 'a pointer of Git LFS', hint: 'Get the file itself with: git lfs pull' },
  ],
  [
    /^(\xef\xbb\xbf)?\s*(\{\s*["}]|\[\s*[[{"\]])/,
    { name: 'JSON', hint: 'A query reads it with json-doc("FILE").' },
  ],
];

function startOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.subarray(0, 1024)).toString('latin1');
}

/** In UTF-8, UTF-16 or a legacy encoding. */
function startsLikeMarkup(start: string): boolean {
  return /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*</.test(start);
}

/** What a file is that could not be read as XML, unless it may be XML with a fault. */
export function otherKindOf(bytes: Uint8Array): FileKind | undefined {
  const start = startOf(bytes);
  if (startsLikeMarkup(start)) {
    const text = start.replaceAll('\0', '');
    const isHtml = /^[^<]*(<!--[^]*?-->\s*)*<(!doctype\s+html|html|head|body)[\s>]/i.test(text);
    return isHtml && !/\sxmlns\s*=/.test(text) ? html : undefined;
  }
  const isBinary = start.includes('\0') && !/^(\xff\xfe|\xfe\xff)/.test(start);
  return (
    kinds.find(([pattern]) => pattern.test(start))?.[1] ?? (isBinary ? { name: 'a binary file' } : undefined)
  );
}

export function looksLikeQuery(bytes: Uint8Array): boolean {
  return queryStart.test(startOf(bytes));
}

export function looksLikeXml(bytes: Uint8Array): boolean {
  return startsLikeMarkup(startOf(bytes)) && otherKindOf(bytes) === undefined;
}

/** The encoding of markup that starts with these bytes, if it is a kind of UTF-16. */
export function utf16Of(start: Uint8Array): 'utf-16be' | 'utf-16le' | undefined {
  if (!start.subarray(0, 4).includes(0)) return undefined;
  return start[0] === 0xfe || start[0] === 0 ? 'utf-16be' : 'utf-16le';
}
