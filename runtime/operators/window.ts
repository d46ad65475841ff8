/**
 * The windows of a window clause (XQuery 3.12.4), as the indexes from 0 of their first and last items.
 * `endsAt` is `null` for a tumbling window without an end clause.
 */
export function* windowsOf(
  items: readonly unknown[],
  sliding: boolean,
  onlyEnd: boolean,
  startsAt: (index: number) => boolean,
  endsAt: ((startIndex: number, index: number) => boolean) | null,
): Generator<[start: number, end: number]> {
  const { length } = items;
  const nextStart = (from: number): number => {
    let index = from;
    while (index < length && !startsAt(index)) index++;
    return index;
  };

  let start = nextStart(0);
  while (start < length) {
    if (endsAt === null) {
      const next = nextStart(start + 1);
      yield [start, next - 1];
      start = next;
    } else {
      let end = start;
      while (end < length && !endsAt(start, end)) end++;
      if (end < length) yield [start, end];
      else if (!onlyEnd) yield [start, length - 1];
      start = nextStart((sliding ? start : end) + 1);
    }
  }
}
