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
