import { type DynamicContext, remember } from '../context/dynamic-context.ts';
import { xsDouble, xsString } from '../xdm/atomic-types.ts';
import { Atomic, atomicToString } from '../xdm/atomic.ts';
import { FunctionItem, type Signature } from '../xdm/function-item.ts';
import type { AtomicItem, Item, Sequence } from '../xdm/item.ts';
import { mapOf, type XdmMap } from '../xdm/map.ts';
import { anySequenceType } from '../xdm/subtyping.ts';

/** The 128 bits of a small fast counting generator (SFC32). `Math.random` cannot be seeded. */
type State = [number, number, number, number];

const nextSignature: Signature = {
  parameters: [],
  result: {
    item: {
      kind: 'map',
      key: { kind: 'atomic', type: xsString },
      value: { item: { kind: 'item' }, occurrence: '1' },
    },
    occurrence: '1',
  },
};

const permuteSignature: Signature = { parameters: [anySequenceType], result: anySequenceType };

export function fnRandomNumberGenerator(context: DynamicContext, seed?: AtomicItem | null): XdmMap {
  const text = atomicToString(
    seed ?? remember(context, fnRandomNumberGenerator, () => String(Math.random())),
  );
  const state: State = [0, 0, 0, 1];
  for (let index = 0; index < text.length; index++) {
    state[2] ^= text.charCodeAt(index);
    advance(state);
  }
  stir(state);
  return generatorAt(state);
}

function generatorAt(start: Readonly<State>): XdmMap {
  const state: State = [...start];
  const number = nextDouble(state);
  return mapOf([
    ['number', [new Atomic(xsDouble, number)]],
    ['next', [new FunctionItem(null, nextSignature, () => [generatorAt(state)])]],
    ['permute', [new FunctionItem(null, permuteSignature, (sequence) => permute(sequence, state))]],
  ]);
}

function permute(sequence: Sequence, [a, b, c, counter]: Readonly<State>): Item[] {
  // A stream of its own, so that the permutation is independent of the numbers that follow.
  const state: State = [~a, b, c, counter];
  stir(state);
  const items = sequence.slice();
  for (let index = items.length - 1; index > 0; index--) {
    const other = Math.floor(nextDouble(state) * (index + 1));
    [items[index], items[other]] = [items[other], items[index]];
  }
  return items;
}

/** Lets states that differ in a few bits drift apart. */
function stir(state: State): void {
  for (let round = 0; round < 16; round++) advance(state);
}

function nextDouble(state: State): number {
  return ((advance(state) >>> 5) * 2 ** 26 + (advance(state) >>> 6)) / 2 ** 53;
}

function advance(state: State): number {
  const [a, b, c, counter] = state;
  const output = (a + b + counter) | 0;
  state[0] = b ^ (b >>> 9);
  state[1] = (c + (c << 3)) | 0;
  state[2] = (((c << 21) | (c >>> 11)) + output) | 0;
  state[3] = (counter + 1) | 0;
  return output;
}
