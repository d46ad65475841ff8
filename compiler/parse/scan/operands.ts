import { tokenMatcher, type TokenType } from 'chevrotain';
import type { SourceFile } from '../../diagnostics/source-file.ts';
import { failSyntax } from './characters.ts';
import { scanMarkup } from './markup.ts';
import { scanWildcard } from './names.ts';
import { scanTerminal } from './terminals.ts';
import {
  AxisName,
  BinaryOperator,
  CalledName,
  constructors,
  isName,
  type Keyword,
  makeToken,
  Placeholder,
  PlainName,
  ReferencedName,
  retype,
  type Spelling,
  t,
  type Token,
  Wildcard,
} from './tokens.ts';
import { skipTrivia } from './trivia.ts';

// XQuery reserves no word. These scanners look past a name to settle its role, and so the grammar is LL(1).

/** A word starts an expression only before one of these tokens. */
const expressionKeywords = new Map<string, readonly Spelling[]>(
  Object.entries({
    for: ['$', 'tumbling', 'sliding'],
    let: ['$'],
    some: ['$'],
    every: ['$'],
    copy: ['$'],
    if: ['('],
    switch: ['('],
    typeswitch: ['('],
    function: ['('],
    insert: ['node', 'nodes'],
    delete: ['node', 'nodes'],
    replace: ['node', 'nodes', 'value'],
    rename: ['node', 'nodes'],
    invoke: ['updating'],
    validate: ['{', 'lax', 'strict', 'type'],
    try: ['{'],
    ordered: ['{'],
    unordered: ['{'],
    map: ['{'],
    array: ['{'],
    document: ['{'],
    text: ['{'],
    comment: ['{'],
    element: ['{'],
    attribute: ['{'],
    namespace: ['{'],
    'processing-instruction': ['{'],
  } satisfies Partial<Record<Keyword, Spelling[]>>),
);

const constructorKeywords = new Map(Object.entries(constructors));

/** These also start an expression before a name and a `{`. */
const namedConstructors = new Set(['element', 'attribute', 'namespace', 'processing-instruction']);

const kindTests = new Set([
  'attribute',
  'comment',
  'document-node',
  'element',
  'namespace-node',
  'node',
  'processing-instruction',
  'schema-attribute',
  'schema-element',
  'text',
]);
const typeKeywords = new Set(['array', 'empty-sequence', 'function', 'item', 'map']);
const reservedFunctionNames = new Set([...kindTests, ...typeKeywords, 'if', 'switch', 'typeswitch']);

/** XQuery A.3. */
export function checkFunctionName(file: SourceFile, token: Pick<Token, 'image' | 'startOffset'>): void {
  if (!reservedFunctionNames.has(token.image)) return;
  failSyntax(file, token.startOffset, `\`${token.image}\` cannot name a function unless it has a prefix`);
}

/** For where an expression, an operand or a step starts. */
export function scanOperand(file: SourceFile, offset: number): Token {
  const { text } = file;
  const token = scanNameOrWildcard(file, offset);
  if (isName(token)) return retype(token, roleOfName(file, token));
  if (token.tokenType === t['<']) return scanMarkup(file, token.startOffset);
  if (token.tokenType === t['?']) {
    const next = text[skipTrivia(file, token.end)];
    if (next === ',' || next === ')') return retype(token, Placeholder);
  }
  return token;
}

function roleOfName(file: SourceFile, token: Token): TokenType {
  if (startsExpression(file, token)) return constructorKeywords.get(token.image) ?? token.tokenType;
  const { text } = file;
  const next = skipTrivia(file, token.end);
  if (text.startsWith('::', next)) return AxisName;
  if (text[next] === '(' && kindTests.has(token.image)) return token.tokenType;
  if (text[next] !== '(' && text[next] !== '#') return PlainName;
  checkFunctionName(file, token);
  return text[next] === '(' ? CalledName : ReferencedName;
}

function startsExpression(file: SourceFile, token: Token): boolean {
  const followers = expressionKeywords.get(token.image);
  if (followers === undefined) return false;
  const next = scanTerminal(file, token.end);
  if (followers.includes(next.image as Spelling)) return true;
  return namedConstructors.has(token.image) && isName(next) && file.text[skipTrivia(file, next.end)] === '{';
}

/** For where a node test or a type starts. */
export function scanTest(file: SourceFile, offset: number): Token {
  const token = scanNameOrWildcard(file, offset);
  if (!isName(token)) return token;
  // `record` is no reserved function name, since it is none in XQuery 3.1.
  const isKeyword = kindTests.has(token.image) || typeKeywords.has(token.image) || token.image === 'record';
  return isKeyword && file.text[skipTrivia(file, token.end)] === '(' ? token : retype(token, PlainName);
}

function scanNameOrWildcard(file: SourceFile, offset: number): Token {
  const { text } = file;
  const token = scanTerminal(file, offset);
  const mayBeWildcard = token.image === '*' || token.image === 'Q' || text[token.end] === ':';
  const wildcard = mayBeWildcard ? scanWildcard(file, token.startOffset) : null;
  return wildcard ? makeToken(Wildcard, text, wildcard.start, wildcard.end, wildcard) : token;
}

const declarationKeywords = new Set(['xquery', 'module', 'declare', 'import']);
const postfixOperators = new Set(['instance', 'treat', 'castable', 'cast', 'transform', 'update']);

/** For where either a declaration or the query body starts: `declare div 2` is a division. */
export function scanDeclaration(file: SourceFile, offset: number): Token {
  const token = scanTerminal(file, offset);
  if (declarationKeywords.has(token.image)) {
    const next = scanTerminal(file, token.end);
    const isOperator = tokenMatcher(next, BinaryOperator) || postfixOperators.has(next.image);
    if (next.image === '%' || (isName(next) && !isOperator)) return token;
  }
  return scanOperand(file, offset);
}
