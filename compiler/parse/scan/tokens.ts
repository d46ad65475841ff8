import { createToken, EOF, type IToken, type TokenType } from 'chevrotain';
import type { Name } from '../ast/index.ts';

/** What the scanners make. `payload` is the decoded value, where that is not the image. */
export interface Token<Payload = unknown> extends IToken {
  /** Exclusive. */
  readonly end: number;
  readonly payload: Payload;
}

export const vocabulary: TokenType[] = [];

/** The label is how a message speaks of the token. */
function define(label: string, categories: TokenType[] = []): TokenType {
  const type = createToken({ name: `Token${vocabulary.length}`, label, categories });
  vocabulary.push(type);
  return type;
}

/** Any EQName, keywords included. The payload of each kind of name is a `Name`. */
export const AnyName = define('a name');
export const NonKeyword = define('a name', [AnyName]);

// Where an operand or a type starts, a name has one of these roles unless it is a keyword there.
export const PlainName = define('a name');
export const AxisName = define('an axis');
export const CalledName = define('a function name');
export const ReferencedName = define('a function name');

export const Wildcard = define('a wildcard');
export const StringLiteral = define('a string literal');
export const NumericLiteral = define('a number');
export const IntegerLiteral = define('an integer', [NumericLiteral]);
export const DecimalLiteral = define('a decimal', [NumericLiteral]);
export const DoubleLiteral = define('a double', [NumericLiteral]);
export const Pragma = define('a pragma');
export const Placeholder = define('`?`');
export const BinaryOperator = define('an operator');
export const Sign = define('a sign');
export const Slashes = define('`/`');
export const OccurrenceIndicator = define('an occurrence indicator');

export const StartTag = define('a start tag');
export const EndTag = define('an end tag');
export const AttributeQuote = define('a quotation mark');
export const LiteralText = define('text');
export const DirectComment = define('an XML comment');
export const DirectInstruction = define('a processing instruction');
export const StringConstructorStart = define('"``["');
export const StringConstructorEnd = define('"]``"');
export const InterpolationStart = define('"`{"');
export const InterpolationEnd = define('"}`"');
export const Backtick = define('"`"');
export const Unknown = define('an unknown character');

// prettier-ignore
const operatorSymbols = ['=', '!=', '<', '<=', '>', '>=', '<<', '>>', '||', '|', '+', '-', '*'] as const;

// prettier-ignore
const otherSymbols = [
  '(', ')', '[', ']', '{', '}', ',', ';', ':', '::', ':=', '$', '%', '#', '@', '.', '..', '/', '//', '/>', '!', '?',
  '=>',
] as const;

// prettier-ignore
const operatorKeywords = [
  'or', 'and', 'eq', 'ne', 'lt', 'le', 'gt', 'ge', 'is', 'to', 'div', 'idiv', 'mod', 'union', 'intersect', 'except',
  'otherwise',
] as const;

// prettier-ignore
const otherKeywords = [
  'after', 'allowing', 'array', 'as', 'ascending', 'at', 'attribute', 'base-uri', 'before', 'boundary-space', 'by',
  'case', 'cast', 'castable', 'catch', 'collation', 'comment', 'construction', 'context', 'copy', 'copy-namespaces',
  'count', 'decimal-format', 'declare', 'default', 'delete', 'descending', 'document', 'document-node', 'element',
  'else', 'empty', 'empty-sequence', 'encoding', 'end', 'every', 'external', 'first', 'for', 'function', 'greatest',
  'group', 'if', 'import', 'in', 'inherit', 'insert', 'instance', 'into', 'invoke', 'item', 'last', 'lax', 'least',
  'let', 'map', 'modify', 'module', 'namespace', 'namespace-node', 'next', 'no-inherit', 'no-preserve', 'node',
  'nodes', 'of', 'only', 'option', 'order', 'ordered', 'ordering', 'preserve', 'previous', 'processing-instruction',
  'record', 'rename', 'replace', 'return', 'revalidation', 'satisfies', 'schema', 'schema-attribute', 'schema-element', 'skip',
  'sliding', 'some', 'stable', 'start', 'strict', 'strip', 'switch', 'text', 'then', 'transform', 'treat', 'try',
  'tumbling', 'type', 'typeswitch', 'unordered', 'update', 'updating', 'validate', 'value', 'variable', 'version',
  'when', 'where', 'window', 'with', 'xquery',
] as const;

export type Keyword = (typeof operatorKeywords | typeof otherKeywords)[number];
export type Spelling = Keyword | (typeof operatorSymbols | typeof otherSymbols)[number];

function defineAll(
  spellings: readonly Spelling[],
  categoriesOf: (spelling: Spelling) => TokenType[],
): [string, TokenType][] {
  return spellings.map((spelling) => {
    const type = define(`\`${spelling}\``);
    // `createToken` would go through all the members of a category for each new one. The parser does so once.
    type.CATEGORIES = categoriesOf(spelling);
    return [spelling, type];
  });
}

function symbolCategories(symbol: Spelling): TokenType[] {
  return [
    ...(operatorSymbols.some((operator) => operator === symbol) ? [BinaryOperator] : []),
    ...(['+', '-'].includes(symbol) ? [Sign] : []),
    ...(['/', '//'].includes(symbol) ? [Slashes] : []),
    ...(['?', '*', '+'].includes(symbol) ? [OccurrenceIndicator] : []),
  ];
}

export const symbols: ReadonlyMap<string, TokenType> = new Map(
  defineAll([...operatorSymbols, ...otherSymbols], symbolCategories),
);

export const keywords: ReadonlyMap<string, TokenType> = new Map([
  ...defineAll(operatorKeywords, () => [AnyName, BinaryOperator]),
  ...defineAll(otherKeywords, () => [AnyName]),
]);

/** The terminals by their spelling: `t.return`, `t['(']`. */
export const t = Object.fromEntries([...symbols, ...keywords]) as Readonly<Record<Spelling, TokenType>>;

// prettier-ignore
const nodeKinds = [
  'element', 'attribute', 'namespace', 'processing-instruction', 'document', 'text', 'comment',
] as const;

/** The `text` of `text { ... }`, whereas `t.text` starts `text()`. */
export const constructors = Object.fromEntries(defineAll(nodeKinds, () => [])) as Readonly<
  Record<(typeof nodeKinds)[number], TokenType>
>;

export function makeToken<Payload>(
  type: TokenType,
  text: string,
  start: number,
  end: number,
  payload?: Payload,
): Token<Payload> {
  return {
    tokenType: type,
    tokenTypeIdx: type.tokenTypeIdx!,
    image: text.slice(start, end),
    startOffset: start,
    end,
    payload: payload!,
  };
}

export function endOfInput(text: string): Token {
  return makeToken(EOF, text, text.length, text.length);
}

export function retype(token: Token, type: TokenType): Token {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx!;
  return token;
}

export function isName(token: Token): token is Token<Name> {
  return token.tokenType.CATEGORIES?.[0] === AnyName;
}

export function nameOf(token: IToken): Name {
  return token.payload as Name;
}
