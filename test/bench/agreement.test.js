import { expect } from 'chai';
import { outputsAgree } from './agreement.js';
import { plans } from './sampling.js';
import { runWorkload } from './run-workload.js';

describe('comparing benchmark outputs', () => {
  const output = '<a xmlns="urn:a" x="1" y="2"><b/><c>0.3 &amp; 12345678901234567</c> </a>';

  it('accepts another spelling of the same XML', () => {
    const respelt = `<?xml version="1.0"?>\n<a y='2' x='1' xmlns="urn:a"><b xmlns="urn:a"></b><c>0.3 &#38; 12345678901234567</c> </a>\n`;
    expect(outputsAgree(respelt, output)).to.equal(true);
  });

  const faults = {
    'a missing element': ['<b/>', ''],
    'an extra comment': ['<b/>', '<b/><!---->'],
    'another attribute value': ['x="1"', 'x="2"'],
    'a missing attribute': [' y="2"', ''],
    'another namespace': ['urn:a', 'urn:b'],
    'another decimal': ['0.3', '0.3000001'],
    'another long integer': ['4567<', '4568<'],
    'lost white space': ['</c> ', '</c>'],
    'malformed XML': ['</a>', ''],
    'no output': [output, ''],
  };
  for (const [fault, [from, to]] of Object.entries(faults)) {
    it(`rejects ${fault}, also from an inexact engine`, () => {
      expect(outputsAgree(output.replace(from, to), output)).to.equal(false);
      expect(outputsAgree(output.replace(from, to), output, true)).to.equal(false);
    });
  }

  it('rejects elements in another order', () => {
    expect(outputsAgree('<a><b/><c/></a>', '<a><c/><b/></a>')).to.equal(false);
  });

  it('forgives the rounding of a double only to an inexact engine', () => {
    const rounded = output.replace('0.3', String(0.1 + 0.2));
    expect(outputsAgree(rounded, output)).to.equal(false);
    expect(outputsAgree(rounded, output, true)).to.equal(true);
  });
});

describe('counting a benchmark workload', () => {
  const timing = { median: 1 };
  const engine = (name, output, traits) => ({
    name,
    runs: () => true,
    measure: async () => (output instanceof Error ? Promise.reject(output) : { timing, output }),
    ...traits,
  });
  const xqup = (output) => engine('xqup', output, { own: true });
  const run = (engines, peers = engines.slice(1)) =>
    runWorkload({ name: 'g/w' }, { engines, peers, modes: ['tree'], plan: plans.once });

  it('keeps the times of outputs that agree', async () => {
    expect(await run([xqup('<a/>'), engine('peer', '<a></a>')])).to.deep.equal({
      times: { tree: { xqup: timing, peer: timing } },
      checkedBy: 'peer',
      problems: [],
      notes: [],
    });
  });

  it('fails and drops the time when xqup differs from the most trusted peer', async () => {
    const { times, problems } = await run([xqup('<a/>'), engine('first', '<b/>'), engine('second', '<a/>')]);
    expect(times.tree.xqup).to.deep.equal({ fault: 'differs' });
    expect(problems).to.deep.equal([
      'g/w, tree: xqup differs from first at offset 1, "<a/>" instead of "<b/>"',
    ]);
  });

  it('fails when xqup raises an error', async () => {
    const { problems } = await run([xqup(new Error('XPTY0004')), engine('peer', '<a/>')]);
    expect(problems).to.deep.equal(['g/w, tree: xqup fails: XPTY0004']);
  });

  it('only notes a less trusted peer that differs, and drops its time', async () => {
    const { times, problems, notes } = await run([
      xqup('<a/>'),
      engine('first', '<a/>'),
      engine('second', '<b/>'),
    ]);
    expect(times.tree).to.deep.equal({ xqup: timing, first: timing, second: { fault: 'differs' } });
    expect(problems).to.deep.equal([]);
    expect(notes).to.have.length(1);
  });

  it('asks a peer that is not being timed when the others cannot run the workload', async () => {
    const unable = engine('unable', new Error('not supported'));
    const { times, checkedBy, problems } = await run(
      [xqup('<a/>'), unable],
      [unable, engine('spare', '<a/>')],
    );
    expect(checkedBy).to.equal('spare');
    expect(times.tree).to.deep.equal({ xqup: timing, unable: { fault: 'fails' } });
    expect(problems).to.deep.equal([]);
  });

  it('fails and keeps no time when no peer gives an output', async () => {
    const { times, problems } = await run([xqup('<a/>')]);
    expect(times.tree.xqup).to.deep.equal({ fault: 'unchecked' });
    expect(problems).to.have.length(1);
  });
});
