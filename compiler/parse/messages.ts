import { EOF, type TokenType } from 'chevrotain';
import { codePointName } from '../../runtime/base/characters.ts';
import { hintFor, type Mismatch } from './hints.ts';
import { failSyntax } from './syntax-error.ts';
import { PlainName, type Token, Unknown } from './tokens.ts';

export function failUnexpected(mismatch: Mismatch): never {
  const { file, previous, found, expected, wanted } = mismatch;
  // The end of the file may lie many blank lines past the place to mend.
  const start = found.tokenType === EOF ? previous.end : found.startOffset;
  const description = `expected ${wanted ?? describeExpected(expected)} but found ${describeFound(found)}`;
  failSyntax(file, start, description, hintFor(mismatch));
}

function describeExpected(types: readonly TokenType[]): string {
  // A repetition of expressions has no description of its own, and only an expression starts with this token.
  if (types.includes(PlainName) && types.length > 10) return 'an expression';
  const labels = [...new Set(types.map((type) => (type === EOF ? 'the end of the query' : type.LABEL!)))];
  return labels.length === 1 ? labels[0] : `${labels.slice(0, -1).join(', ')} or ${labels.at(-1)}`;
}

function describeFound({ tokenType, image }: Token): string {
  if (tokenType === EOF) return 'the end of the query';
  if (tokenType === Unknown && /[\p{Z}\p{C}]/u.test(image)) return `the character ${codePointName(image)}`;
  const shown = /^.{0,30}/u.exec(image)![0];
  return `\`${shown}${shown.length < image.length ? '...' : ''}\``;
}
