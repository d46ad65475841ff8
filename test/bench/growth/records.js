import { randomOf } from '../../random.js';

const perHeading = 10;
const perKey = 4;
const numbers = 100;

/**
 * A list of `count` records with a heading before every tenth, the same at each call:
 * `<r><h>…</h><x id="i0" ref="…" k="…" n="…"><v>…</v></x>…</r>`. A record refers to another's `id`, shares its `k` with
 * three others, and shares its `n` with one in a hundred. Its `v` is a number from 1 to `count`, which may repeat.
 * Records that belong together lie anywhere in the list, so that no search finds them early.
 */
export function records(count) {
  const random = randomOf(count);
  const ranks = shuffled(count, random);
  const keys = Math.ceil(count / perKey);
  const parts = ranks.map((rank, index) => {
    const heading = index % perHeading === 0 ? `<h>Part ${index / perHeading + 1}</h>` : '';
    const other = (index + 1 + random.below(count - 1)) % count;
    const attributes = `id="i${index}" ref="i${other}" k="k${rank % keys}" n="${random.below(numbers)}"`;
    return `${heading}<x ${attributes}><v>${1 + random.below(count)}</v></x>`;
  });
  return `<r>${parts.join('')}</r>`;
}

/** The numbers below `count`, in a random order. */
function shuffled(count, random) {
  const order = [];
  for (let next = 0; next < count; next++) {
    const place = random.below(next + 1);
    order.push(order[place]);
    order[place] = next;
  }
  return order;
}
