// What `xqup find` prints.

import type { XdmNode } from '../../../runtime/base/dom.ts';
import { xqupSource } from '../../../runtime/functions/source.ts';
import { documentUriOf } from '../../../runtime/nodes/base-uri.ts';
import { serializeSequence } from '../../../runtime/serialize/serialize.ts';
import { placeOf } from '../../../runtime/source/places.ts';
import { parentOf, rootOf, stringValue } from '../../../runtime/xdm/accessors.ts';
import { atomicToString, isAtomic } from '../../../runtime/xdm/atomic.ts';
import { isNode, type Item, type Sequence } from '../../../runtime/xdm/item.ts';
import { isMap } from '../../../runtime/xdm/map.ts';
import { formatAnnotation } from '../annotations.ts';
import type { FindFormat } from '../flags.ts';
import { coloured, printable } from '../terminal.ts';
import type { Listing } from './plan.ts';

interface Finding {
  /** What was found, or what the message is about. */
  readonly item: Item | undefined;
  readonly message: string | undefined;
}

/** The name of the file that has this URI, or for none that of the input. */
export type FileNamer = (uri?: string) => string | undefined;

interface Place {
  readonly file: string | undefined;
  readonly line?: number;
  readonly column?: number;
  /** The node that is written there. */
  readonly node?: XdmNode;
}

/** A line for each item, and for each node of a message. */
export function listFindings(items: Sequence, listing: Listing, nameOf: FileNamer): string {
  const format = formats[listing.format];
  let lines = '';
  for (const item of items)
    for (const finding of findingsOf(item)) lines += `${format(finding, nameOf, listing)}\n`;
  return lines;
}

/** A program that reads the output does not see the diagnostic of an input that failed. */
export function listFailure(
  diagnostic: string,
  file: string | undefined,
  format: FindFormat | undefined,
): string {
  if (format !== 'json' && format !== 'github') return '';
  const [first] = diagnostic.split('\n');
  const own =
    file !== undefined && first.startsWith(`${printable(file)}:`)
      ? first.slice(printable(file).length)
      : undefined;
  const [, line, column, message = first] = /^(?::(\d+):(\d+))?: (.*)/.exec(own ?? '') ?? [];
  const place = line === undefined ? { file } : { file, line: Number(line), column: Number(column) };
  return `${format === 'json' ? jsonLine(place, null, message) : formatAnnotation({ level: 'error', message, ...place })}\n`;
}

function jsonLine(place: Place, value: string | null, message: string | null): string {
  const { file = null, line = null, column = null } = place;
  const { endLine = null, endColumn = null } = endOf(place);
  return printable(JSON.stringify({ file, line, column, endLine, endColumn, value, message }));
}

const formats: Record<FindFormat, (finding: Finding, nameOf: FileNamer, listing: Listing) => string> = {
  text(finding, nameOf, { width }) {
    const place = placeFor(finding, nameOf);
    const summary = summaryOf(finding, place);
    const paint = (colour: 'magenta' | 'green', text: string): string =>
      width ? coloured(colour, text) : text;
    // All of a minified file is on its first line.
    const isCut = width && place.node && finding.message === undefined && summary.length > 2 * width;
    const text = printable(isCut ? `${summary.slice(0, 2 * width)}…` : summary);
    if (place.file === undefined) return text;
    const position = place.line === undefined ? '' : `:${paint('green', `${place.line}:${place.column}`)}`;
    return `${paint('magenta', printable(place.file))}${position}: ${text}`;
  },

  values({ item }, _nameOf, { width }) {
    const value = item === undefined ? '' : valueOf(item);
    return width ? value.replace(/[^\n]+/g, printable) : value;
  },

  json(finding, nameOf) {
    const { item, message = null } = finding;
    return jsonLine(placeFor(finding, nameOf), item === undefined ? null : valueOf(item), message);
  },

  github(finding, nameOf, { isCheck }) {
    const place = placeFor(finding, nameOf);
    const { file, line, column } = place;
    const message = summaryOf(finding, place);
    return formatAnnotation({
      level: isCheck ? 'error' : 'warning',
      message,
      file,
      line,
      column,
      ...endOf(place),
    });
  },
};

function findingsOf(item: Item): Finding[] {
  const [nodes, words] = isMap(item) ? [item.get('node'), item.get('message')] : [];
  if (!nodes || !words) return [{ item, message: undefined }];
  const message = words.map(valueOf).join(' ');
  return (nodes.length > 0 ? nodes : [undefined]).map((node) => ({ item: node, message }));
}

/** An attribute that the DTD supplies has the place of its element. What a query has made has only the input's name. */
function placeFor({ item }: Finding, nameOf: FileNamer): Place {
  for (let node = item !== undefined && isNode(item) ? item : null; node; node = parentOf(node)) {
    const place = placeOf(node);
    const uri = place && documentUriOf(rootOf(node));
    if (uri) return { file: nameOf(uri), line: place.line, column: place.column, node };
  }
  return { file: nameOf() };
}

/** Just after the node's last character. */
function endOf({ line, column, node }: Place): { endLine?: number; endColumn?: number } {
  if (!node) return {};
  const text = writtenForm(node);
  let [endLine, lineStart] = [line!, 1 - column!];
  for (const ends = /\r\n?|\n/g; ends.test(text); endLine++) lineStart = ends.lastIndex;
  return { endLine, endColumn: text.length - lineStart + 1 };
}

function summaryOf({ item, message }: Finding, place: Place): string {
  if (message !== undefined || item === undefined) return message ?? '';
  if (!isNode(item)) return valueOf(item);
  return place.node ? /^[^\r\n]*/.exec(writtenForm(item))![0] : writtenForm(item);
}

function writtenForm(node: XdmNode): string {
  const text = xqupSource(node)!;
  return parentOf(node) === null ? text.replace(/^\ufeff/, '') : text;
}

/** A map, an array or a function has no string value, and is written as in a query. */
function valueOf(item: Item): string {
  if (isNode(item)) return stringValue(item);
  return isAtomic(item) ? atomicToString(item) : serializeSequence([item], { method: 'adaptive' });
}
