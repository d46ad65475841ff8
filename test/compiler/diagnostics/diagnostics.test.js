import { expect } from 'chai';
import { closestName } from '../../../compiler/diagnostics/closest-name.ts';
import { formatDiagnostic } from '../../../compiler/diagnostics/format-diagnostic.ts';
import { SourceFile } from '../../../compiler/diagnostics/source-file.ts';
import { staticError } from '../../../compiler/diagnostics/static-error.ts';
import { XQueryError } from '../../../runtime/base/error.ts';

describe('SourceFile', () => {
  it('counts LF, CRLF and CR as one line end each', () => {
    const file = new SourceFile('a.xq', 'a\nb\r\nc\rde');
    const positions = [0, 2, 5, 8, 9].map((offset) => Object.values(file.position(offset)).join(':'));
    expect(positions).to.deep.equal(['1:1', '2:1', '3:1', '4:2', '4:3']);
  });

  it('gives a byte-order mark no column', () => {
    expect(new SourceFile('a.xq', '\uFEFFab').position(2)).to.deep.equal({ line: 1, column: 2 });
  });
});

describe('formatDiagnostic', () => {
  function linesAtQuestionMark(text, hint) {
    const error = staticError(
      'XPST0003',
      'wrong',
      new SourceFile('a.xq', text),
      { start: text.indexOf('?') },
      hint,
    );
    return formatDiagnostic(error, text).split('\n');
  }

  it('shows the place, the code, the line with a caret, and the hint', () => {
    expect(linesAtQuestionMark('1,\r\n2 ? 3\r\n', 'mend it')).to.deep.equal([
      'a.xq:2:3: XPST0003: wrong',
      '  2 | 2 ? 3',
      '    |   ^',
      '  hint: mend it',
    ]);
  });

  it('keeps the caret in place after tabs and wide characters', () => {
    expect(linesAtQuestionMark('\t名?').slice(1)).to.deep.equal(['  1 |     名?', '    |       ^']);
  });

  it('shows only the surroundings in a very long line', () => {
    const [, line, caret] = linesAtQuestionMark(`${'a'.repeat(5000)}?${'b'.repeat(5000)}`);
    expect(line).to.match(/^ {2}1 \| \.{3}a{60}\?b{59}\.{3}$/);
    expect(caret.indexOf('^')).to.equal(line.indexOf('?'));
  });

  it('does not send control characters to the terminal', () => {
    expect(linesAtQuestionMark('\u001B[2J?')[1]).to.equal('  1 | \uFFFD[2J?');
  });

  it("writes an error without a position, in a user's namespace", () => {
    const error = Object.assign(new XQueryError('late', 'too late'), { namespace: 'urn:a' });
    expect(formatDiagnostic(error, '1')).to.equal('Q{urn:a}late: too late');
  });
});

describe('closestName', () => {
  const names = ['count', 'concat', 'string-join', 'dateTime', 'for'];

  it('finds a name that is a slip away', () => {
    const found = ['cuont', 'stringjoin', 'datetime', 'fro'].map((name) => closestName(name, names));
    expect(found).to.deep.equal(['count', 'string-join', 'dateTime', 'for']);
  });

  it('suggests nothing far-fetched', () => {
    expect(closestName('total', names)).to.equal(undefined);
    expect(closestName('a', ['b'])).to.equal(undefined);
  });
});
