// A feed of any size, made as it is read, with what the queries on it must give.
import { createHash } from 'node:crypto';

const kinds = ['book', 'film', 'game', 'song', 'tool', 'toy', 'map'];
const [head, tail] = ['<?xml version="1.0" encoding="UTF-8"?>\n<feed>\n', '</feed>\n'];

export const queries = {
  sum: 'sum(/feed/entry/price)',
  'count by key': `for $entry in /feed/entry
group by $kind := $entry/@kind
order by $kind
return $kind || "=" || count($entry)`,
  edit: `for $entry at $position in /feed/entry
return (
  delete node $entry/note,
  if ($position mod 4 = 0) then replace value of node $entry/price with "0.00" else ()
)`,
};

/** A multiple of a quarter, so that any sum of them is exact. */
const priceOf = (number) => ((number * 7) % 4000) / 4;

function entry(number, isEdited) {
  const price = isEdited && number % 4 === 0 ? '0.00' : priceOf(number).toFixed(2);
  const note = isEdited ? '' : `<note>Checked in week ${(number % 52) + 1}</note>`;
  const title = `<title>Article ${number} of the spring catalogue, in its second printing</title>`;
  return `  <entry id="e${number}" kind="${kinds[number % 7]}">${title}<price>${price}</price>${note}</entry>\n`;
}

/** Yields the feed in pieces, and returns the SHA-256 of each query's output. A record has about 170 bytes. */
export function* largeFeed(bytes) {
  const edited = createHash('sha256').update(head);
  const counts = kinds.map(() => 0);
  let sum = 0;
  yield head;
  for (let number = 1, length = 0; length < bytes;) {
    let [piece, editedPiece] = ['', ''];
    for (const end = number + 2000; number < end; number++) {
      piece += entry(number, false);
      editedPiece += entry(number, true);
      sum += priceOf(number);
      counts[number % 7]++;
    }
    length += piece.length;
    edited.update(editedPiece);
    yield piece;
  }
  yield tail;
  const hashOf = (text) => createHash('sha256').update(text).digest('hex');
  const asDouble =
    sum < 1e6
      ? String(sum)
      : sum
          .toExponential()
          .replace(/^(\d)e/, '$1.0e')
          .replace('e+', 'E');
  return {
    sum: hashOf(asDouble),
    'count by key': hashOf(
      kinds
        .map((kind, index) => `${kind}=${counts[index]}`)
        .sort()
        .join(' '),
    ),
    edit: edited.update(tail).digest('hex'),
  };
}
