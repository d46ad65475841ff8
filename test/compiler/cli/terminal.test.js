import { expect } from 'chai';
import { Terminal } from '../../../compiler/cli/terminal.ts';

function failingWith(code) {
  const write = (_chunk, done) => done(Object.assign(new Error(code), { code }));
  return new Terminal({ stdout: { write } });
}

describe('standard output', () => {
  it('is closed once its reader has gone, however the system says so', async () => {
    for (const code of ['EPIPE', 'EOF', 'ECONNRESET']) {
      const terminal = failingWith(code);
      await terminal.print('a');
      expect(terminal.isClosed, code).to.equal(true);
    }
  });

  it('fails for any other error', async () => {
    const error = await failingWith('ENOSPC')
      .print('a')
      .catch((cause) => cause);
    expect(error.message).to.equal('cannot write the output: ENOSPC');
  });
});
