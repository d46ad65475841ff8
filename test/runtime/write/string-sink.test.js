import { expect } from 'chai';
import { StringSink } from '../../../runtime/write/string-sink.ts';

describe('the sink for an edited string', () => {
  it('keeps the order of a few pieces, and of very many', () => {
    for (const count of [3, 120_001]) {
      const sink = new StringSink('<a/>');
      const numbers = Array.from({ length: count }, (_, number) => String(number));
      for (const number of numbers) {
        sink.keep(1, 2);
        sink.add(number);
      }
      expect(sink.finish() === `a${numbers.join('a')}`).to.equal(true);
    }
  });
});
