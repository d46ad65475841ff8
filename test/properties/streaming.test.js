import { expect } from 'chai';
import { randomOf } from '../random.js';
import { loadStreaming } from '../runtime/stream/in-parts.js';
import { randomFeed, randomFeedQuery } from './random-feeds.js';

const first = Number(process.env.SEED ?? 1);
const count = Number(process.env.SEEDS ?? 60);

/** The output with what was stored, or else that there was an error. Which of several comes first may differ. */
function outcomeOf(run, matchIndent) {
  const stored = {};
  const put = (_node, uri, _parameters, content) => (stored[uri] = content);
  try {
    return { output: Buffer.from(run({ matchIndent, put })), stored };
  } catch (error) {
    if (error.name !== 'XQueryError') throw error;
    return { error };
  }
}

function difference(found, wanted) {
  if (found.error || wanted.error)
    return found.error && wanted.error ? '' : `${found.error?.message} instead of ${wanted.error?.message}`;
  if (found.output.equals(wanted.output)) return '';
  let at = 0;
  while (found.output[at] === wanted.output[at]) at++;
  const around = ({ output }) => JSON.stringify(output.toString('latin1', Math.max(0, at - 150), at + 100));
  return `at ${at}\n${around(found)} instead of\n${around(wanted)}`;
}

describe('a random query on a random feed, in chunks of random lengths', () => {
  it('gives the bytes of transform', function () {
    this.timeout(0);
    let streamed = 0;
    for (let seed = first; seed < first + count; seed++) {
      const random = randomOf(seed);
      const { text, edits } = randomFeedQuery(random);
      const module = loadStreaming(text);
      if (module.verdict.obstacle) continue;
      // The writer looks a long way to either side, so an edit needs a larger input to be cut at all.
      const input = randomFeed(random, edits ? 70_000 : 12_000);
      const matchIndent = random.chance(0.5);
      const [size, longest] = [edits ? 2000 + random.below(6000) : 100, random.pick([30, 3000, 100_000])];
      const nextLength = () => 1 + random.below(longest);
      const about = `Seed ${seed}${matchIndent ? ' with matchIndent' : ''}: ${text.split('\n').slice(3).join('\n')}\n`;
      const wanted = outcomeOf((options) => module.atOnce(input, options), matchIndent);
      const found = outcomeOf((options) => {
        const result = module.inParts(input, { size, nextLength, options });
        if (edits)
          expect(result.input.equals(input), `${about}the pieces stand for the input`).to.equal(true);
        return result.output;
      }, matchIndent);
      expect(difference(found, wanted), about).to.equal('');
      expect(found.stored, about).to.deep.equal(wanted.stored);
      if (!wanted.error) streamed++;
    }
    expect(streamed, 'the queries that streamed').to.be.at.least(Math.floor(count / 2));
  });
});
