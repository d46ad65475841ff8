import { diffArrays } from 'diff';

/** Lines `[oldStart, oldEnd)` of the old text give way to lines `[newStart, newEnd)` of the new one. */
export interface Replacement {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** The shortest edit takes time in the square of its length, so a longer one than this is not looked for. */
const longestEdit = 500;

/**
 * The differences, in order. One update can change a hundred thousand lines, so the texts are first cut at the
 * lines that occur once in each, as in patience diff, and then compared piece by piece.
 */
export function* compareLines(before: readonly string[], after: readonly string[]): Generator<Replacement> {
  let [oldStart, newStart] = [0, 0];
  for (const [oldEnd, newEnd] of [...anchors(before, after), [before.length, after.length]]) {
    if (oldStart < oldEnd || newStart < newEnd)
      yield* comparePiece(before, after, { oldStart, oldEnd, newStart, newEnd });
    [oldStart, newStart] = [oldEnd + 1, newEnd + 1];
  }
}

/** The position of each line that occurs once, and -1 for the others. */
function solePositions(lines: readonly string[]): Map<string, number> {
  const positions = new Map<string, number>();
  lines.forEach((line, position) => positions.set(line, positions.has(line) ? -1 : position));
  return positions;
}

/** The longest series of unique lines that is in the same order in both texts, as pairs of positions. */
function anchors(before: readonly string[], after: readonly string[]): [number, number][] {
  interface Link {
    readonly pair: [number, number];
    readonly previous: Link | undefined;
  }
  const inAfter = solePositions(after);
  /** For each length, the series of that length that ends earliest. */
  const series: Link[] = [];
  for (const [line, oldPosition] of solePositions(before)) {
    const newPosition = inAfter.get(line) ?? -1;
    if (oldPosition < 0 || newPosition < 0) continue;
    let [low, high] = [0, series.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (series[middle].pair[1] < newPosition) low = middle + 1;
      else high = middle;
    }
    series[low] = { pair: [oldPosition, newPosition], previous: low > 0 ? series[low - 1] : undefined };
  }
  const pairs: [number, number][] = [];
  for (let link = series.at(-1); link; link = link.previous) pairs.push(link.pair);
  return pairs.reverse();
}

function* comparePiece(
  before: readonly string[],
  after: readonly string[],
  piece: Replacement,
): Generator<Replacement> {
  // Most pieces of a dense change are a line for a line, or lines of one side only.
  const counts = [piece.oldEnd - piece.oldStart, piece.newEnd - piece.newStart];
  if (counts.includes(0) || (counts[0] + counts[1] === 2 && before[piece.oldStart] !== after[piece.newStart]))
    return yield piece;
  const oldLines = before.slice(piece.oldStart, piece.oldEnd);
  const newLines = after.slice(piece.newStart, piece.newEnd);
  const parts =
    diffArrays(oldLines, newLines, { maxEditLength: longestEdit }) ?? lineByLine(oldLines, newLines);
  let { oldStart, newStart } = piece;
  for (const { added, removed, count } of parts) {
    const oldEnd = added ? oldStart : oldStart + count;
    const newEnd = removed ? newStart : newStart + count;
    if (added || removed) yield { oldStart, oldEnd, newStart, newEnd };
    [oldStart, newStart] = [oldEnd, newEnd];
  }
}

interface Part {
  readonly added?: boolean;
  readonly removed?: boolean;
  readonly count: number;
}

/** A right edit in linear time, though not always the shortest: it follows the longer text until the two agree again. */
function* lineByLine(before: readonly string[], after: readonly string[]): Generator<Part> {
  let [oldPosition, newPosition] = [0, 0];
  while (oldPosition < before.length || newPosition < after.length) {
    const surplus = before.length - oldPosition - (after.length - newPosition);
    const isKept = before[oldPosition] === after[newPosition];
    if (isKept) yield { count: 1 };
    if (!isKept && surplus >= 0) yield { removed: true, count: 1 };
    if (!isKept && surplus <= 0) yield { added: true, count: 1 };
    if (isKept || surplus >= 0) oldPosition++;
    if (isKept || surplus <= 0) newPosition++;
  }
}
