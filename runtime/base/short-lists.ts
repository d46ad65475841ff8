const single: unknown[] = [null];

/** Once many lists from a literal have lasted, V8 makes all the next ones in old space, where they keep their items alive. */
export function listOfOne<Item>(item: Item): Item[] {
  const list = single.slice() as Item[];
  list[0] = item;
  return list;
}

/**
 * A list with one more item, in place of the given one. An array that is pushed to gets room for 17, which is most of
 * what an edit allocates where nearly all lists have one item or two.
 */
export function withItem<Item>(list: Item[], item: Item): Item[] {
  if (list.length === 0) return [item];
  if (list.length === 1) return [list[0], item];
  list.push(item);
  return list;
}

/** A list to start from with `withItem`, which never adds to it. */
export const noItems: never[] = [];
