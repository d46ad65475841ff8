import { expect } from 'chai';
import fc from 'fast-check';
import * as array from '../../../runtime/functions/array.ts';
import { arrayOfItems } from '../../../runtime/xdm/array.ts';
import { arrayWith, expectCode, functionOf, integersBelow } from '../samples.js';

describe('an edited array', () => {
  /** Each gives the edited array and the list that it should hold. The index is within bounds. */
  const edits = [
    (a, list, index, value) => [array.arrayPut(a, index + 1, [value]), list.with(index, value)],
    (a, list, index, value) => [array.arrayAppend(a, [value]), [...list, value]],
    (a, list, index, value) => [array.arrayInsertBefore(a, 1, [value]), [value, ...list]],
    (a, list, index, value) => [
      array.arrayInsertBefore(a, index + 2, [value]),
      list.toSpliced(index + 1, 0, value),
    ],
    (a, list, index, value) => [array.arrayJoin([a, arrayWith(value, 0)]), [...list, value, 0]],
    (a, list) => [array.arrayTail(a), list.slice(1)],
    (a, list) => [array.arrayRemove(a, [list.length]), list.slice(0, -1)],
    (a, list, index) => [array.arrayRemove(a, [index + 1, index + 1]), list.toSpliced(index, 1)],
    (a, list, index) => [array.arraySubarray(a, index + 1), list.slice(index)],
    (a, list, index) => [array.arraySubarray(a, 1, index + 1), list.slice(0, index + 1)],
    (a, list) => [array.arrayReverse(a), list.toReversed()],
  ];

  it('agrees with a copied list, whichever version is edited', () => {
    const step = fc.tuple(fc.nat(2), fc.constantFrom(...edits), fc.nat());
    const property = fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      const versions = [[arrayOfItems(integersBelow(60)), integersBelow(60)]];
      steps.forEach(([back, edit, index], number) => {
        const [source, list] = versions.at(-1 - (back % versions.length));
        if (list.length > 0) versions.push(edit(source, list, index % list.length, `new ${number}`));
      });
      for (const [result, list] of versions) {
        expect(list.flatMap((_, index) => array.arrayGet(result, index + 1))).to.deep.equal(list);
        expect(result.members.flat()).to.deep.equal(list);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('grows to 100,000 members and shrinks again one by one', () => {
    let result = integersBelow(100_000).reduce((all, value) => array.arrayAppend(all, [value]), arrayWith());
    while (array.arraySize(result) > 1) result = array.arrayTail(result);
    expect(array.arrayHead(result)).to.deep.equal([99_999]);
  });
});

describe('array functions', () => {
  const sample = arrayWith(3, [1, 2], []);
  const concatenate = functionOf((a, b) => [...b, ...a]);

  it('refuse positions out of bounds', () => {
    expectCode('FOAY0001', () => array.arrayGet(sample, 2n ** 64n));
    expectCode('FOAY0001', () => array.arrayPut(sample, 4, []));
    expectCode('FOAY0001', () => array.arrayInsertBefore(sample, 5, []));
    expectCode('FOAY0001', () => array.arrayTail(arrayWith()));
    expectCode('FOAY0001', () => array.arraySubarray(sample, 3, 2));
    expectCode('FOAY0002', () => array.arraySubarray(sample, 1, -1));
  });

  it('give an empty subarray after the last member', () =>
    expect(array.arraySubarray(sample, 4).size).to.equal(0));

  it('pass whole members to a function', () => {
    expect(
      array.arrayForEach(
        sample,
        functionOf((member) => [member.length]),
      ).members,
    ).to.deep.equal([[1], [2], [0]]);
    expect(
      array.arrayFilter(
        sample,
        functionOf((member) => [member.length > 1]),
      ).members,
    ).to.deep.equal([[1, 2]]);
    expect(array.arrayForEachPair(sample, arrayWith(0), concatenate).members).to.deep.equal([[0, 3]]);
  });

  it('fold from either end', () => {
    expect(array.arrayFoldLeft(sample, [0], concatenate)).to.deep.equal([1, 2, 3, 0]);
    expect(array.arrayFoldRight(sample, [0], concatenate)).to.deep.equal([0, 1, 2, 3]);
  });

  it('sort members lexicographically', () => {
    expect(array.arraySort(arrayWith(3, [1, 2], [], 1)).members).to.deep.equal([[], [1], [1, 2], [3]]);
  });

  it('flatten', () => expect(array.arrayFlatten([0, arrayWith(sample, 4)])).to.deep.equal([0, 3, 1, 2, 4]));
});
