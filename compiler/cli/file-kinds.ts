// Tells by a file's first bytes what it is, for messages.

export interface FileKind {
  /** With its article. */
  readonly name: string;
  readonly hint?: string;
}

const html: FileKind = {
  name: 'HTML',
  hint: 'Convert it to XHTML first, as with: xmllint --html --xmlout FILE',
};

/** The patterns see a character for each byte. */
const kinds: readonly (readonly [RegExp, FileKind])[] = [
  [/^PK\cC\cD/, { name: 'a zip archive', hint: 'Unpack it, and name the XML files in it.' }],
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

const gzip: FileKind = {
  name: 'compressed with gzip',
  hint: 'Pipe it through "gzip -dc", and give - as the input.',
};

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
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return gzip;
  const isBinary = start.includes('\0') && !/^(\xff\xfe|\xfe\xff)/.test(start);
  return (
    kinds.find(([pattern]) => pattern.test(start))?.[1] ?? (isBinary ? { name: 'a binary file' } : undefined)
  );
}

export function looksLikeXml(bytes: Uint8Array): boolean {
  return startsLikeMarkup(startOf(bytes)) && otherKindOf(bytes) === undefined;
}
