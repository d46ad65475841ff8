import {
  EmbeddedActionsParser,
  EOF,
  type IOrAlt,
  type IToken,
  type OrMethodOpts,
  type Rule as Production,
  type TokenType,
} from 'chevrotain';
import { SourceFile, type Span } from '../../diagnostics/source-file.ts';
import { staticError } from '../../diagnostics/static-error.ts';
import type * as ast from '../ast/index.ts';
import { scanDeclaration } from '../scan/operands.ts';
import type { Scanner } from '../scan/terminals.ts';
import { TokenStream } from '../scan/token-stream.ts';
import { endOfInput, type Spelling, t, type Token, vocabulary } from '../scan/tokens.ts';
import { type Choices, type Lookahead, lookaheadFor, tabulate } from './choices.ts';
import { failUnexpected, type Mismatch } from './messages.ts';
import { Nesting } from './nesting.ts';
import type { Recovery } from './recovery.ts';

export type Rule<Node, Arguments extends unknown[] = []> = (...parameters: Arguments) => Node;

/** How far the parser has come. */
export interface Progress {
  /** Where the current declaration starts, or the body. */
  region: number;
  /** The number of tokens. */
  consumed: number;
  mismatch: Mismatch | undefined;
}

type Base = EmbeddedActionsParser;

/**
 * Chevrotain's parser, fed from a `TokenStream`. Chevrotain runs each rule once with dummy tokens and results
 * to record the grammar, so a rule keeps inside `ACTION` whatever looks into a result or may throw.
 */
export class Parser extends EmbeddedActionsParser {
  // Public, because the rules stand in other files.
  declare ACTION: Base['ACTION'];
  declare RULE: Base['RULE'];
  declare CONSUME: Base['CONSUME'];
  declare CONSUME2: Base['CONSUME'];
  declare SUBRULE: Base['SUBRULE'];
  declare SUBRULE2: Base['SUBRULE'];
  declare OPTION: Base['OPTION'];
  declare OPTION2: Base['OPTION'];
  declare OPTION3: Base['OPTION'];
  declare OR: Base['OR'];
  declare OR2: Base['OR'];
  declare MANY: Base['MANY'];
  declare MANY_SEP: Base['MANY_SEP'];
  declare AT_LEAST_ONE: Base['AT_LEAST_ONE'];
  declare AT_LEAST_ONE_SEP: Base['AT_LEAST_ONE_SEP'];
  declare private readonly lookAheadFuncsCache: Map<number, Lookahead>;

  tokens = new TokenStream(new SourceFile('', ''));
  nesting = new Nesting(this.tokens);
  /** The token that the one being consumed should close, for the message if it does not. */
  #opener: IToken | undefined;
  /** The parser that has recorded the grammar, if this one has not. */
  #recorder: (() => Parser) | undefined;
  #recovery: Recovery | undefined;
  progress: Progress = { region: 0, consumed: 0, mismatch: undefined };

  /** The checks of the grammar take longer than building the parser, so only a test asks for them. */
  constructor(checksGrammar: boolean) {
    super(vocabulary, {
      maxLookahead: 1,
      skipValidations: !checksGrammar,
      // These throw the error instead of returning a message.
      errorMessageProvider: {
        buildMismatchTokenMessage: ({ expected }) => this.#fail([expected]),
        buildNotAllInputParsedMessage: () => this.#fail([EOF]),
        buildNoViableAltMessage: ({ expectedPathsPerAlt, customUserDescription }) =>
          this.#fail(expectedPathsPerAlt.flat(2), customUserDescription),
        buildEarlyExitMessage: ({ expectedIterationPaths, customUserDescription }) =>
          this.#fail(expectedIterationPaths.flat(), customUserDescription),
      },
    });
  }

  /** Has Chevrotain record the grammar. Call this or `prepare` once, when all rules are defined. */
  record(): void {
    this.performSelfAnalysis();
  }

  /** Those of the recorded grammar. */
  get choices(): Choices {
    return tabulate(this.lookAheadFuncsCache);
  }

  /** Makes it ready to parse without a recording, which only the message for a syntax error needs. */
  prepare(choices: Choices, recorder: () => Parser): void {
    this.#recorder = recorder;
    for (const [key, row] of choices) this.lookAheadFuncsCache.set(key, lookaheadFor(row));
    this.performSelfAnalysis();
  }

  /** Chevrotain's hook around each step of the analysis. */
  protected TRACE_INIT<Result>(step: string, run: () => Result): Result | undefined {
    return this.#recorder && step === 'Grammar Recording' ? undefined : run();
  }

  override getGAstProductions(): Record<string, Production> {
    return this.#recorder ? this.#recorder().getGAstProductions() : super.getGAstProductions();
  }

  /** Defines a rule for all the rest of a text. */
  entryRule<Node>(name: string, body: () => Node): (tokens: TokenStream, recovery?: Recovery) => Node {
    const rule = this.RULE(name, () => {
      try {
        const node = body();
        this.CONSUME(EOF);
        return node;
      } finally {
        // Chevrotain looks for unread tokens even after an error, and scanning one could raise another.
        this.tokens.movePast(endOfInput(this.file.text));
      }
    });
    return (tokens, recovery) => {
      this.reset();
      this.tokens = tokens;
      this.nesting = new Nesting(tokens);
      this.#recovery = recovery;
      this.#opener = undefined;
      this.progress = { region: tokens.previous.end, consumed: 0, mismatch: undefined };
      return rule.call(this);
    };
  }

  /** Throws the error, unless the parser recovers. */
  recoveryFrom(error: unknown): Recovery {
    if (!this.#recovery) throw error;
    return this.#recovery;
  }

  /** One of several kinds of expression. Where the parser recovers, it is `invalid` if it fails. */
  expressionOf<Node>(choice: OrMethodOpts<Node>, isOperand: boolean): Node | ast.Invalid {
    const { previous } = this.tokens;
    try {
      return this.OR(choice);
    } catch (error) {
      return this.recoveryFrom(error).expression(error, previous, isOperand);
    }
  }

  /** Where the parser recovers, there is none if it fails. */
  declarationOf<Node>(parse: () => Node): Node | undefined {
    return this.#recovery ? this.#recovery.declaration(parse) : parse();
  }

  /** One or more clauses. Where the parser recovers, there may be none. */
  clausesOf<Node>(rule: Rule<Node>): Node[] {
    const { previous } = this.tokens;
    const clauses: Node[] = [];
    try {
      this.AT_LEAST_ONE(() => clauses.push(this.SUBRULE(rule)));
    } catch (error) {
      if (this.tokens.previous !== previous) throw error;
      this.recoveryFrom(error).note(error);
    }
    return clauses;
  }

  /** Marks a place where a declaration or the body starts. */
  betweenDeclarations(): void {
    const mark = (): void => {
      this.progress.region = this.end;
      if (this.#recovery) this.#recovery.region = this.end;
      this.scanWith(scanDeclaration);
    };
    mark();
    if (!this.#recovery) return;
    this.#recovery.strayText();
    mark();
  }

  /** Fails, unless the parser recovers. It can go on from here as if all were well. */
  complain(span: Span, description: string, hint?: string): void {
    const error = staticError('XPST0003', description, this.file, span, hint);
    this.recoveryFrom(error).note(error);
  }

  /** Defines a rule that counts as a level of nesting. Every cycle in the grammar passes through one. */
  nestingRule<Node>(name: string, body: () => Node): Rule<Node> {
    const level = this.RULE(`${name}Level`, body);
    const parseLevel = (): Node => this.SUBRULE(level);
    return this.RULE(name, () => (this.RECORDING_PHASE ? parseLevel() : this.nesting.enter(parseLevel)));
  }

  /** Alternatives that are one rule each. Those of other files are given lazily, as they may not exist yet. */
  choiceOf<Node>(...rules: (() => Rule<Node>)[]): IOrAlt<Node>[] {
    return rules.map((rule) => ({ ALT: () => this.SUBRULE(rule()) }));
  }

  /** Alternatives that are one token each, and give its text. */
  wordOf<Word extends Spelling>(...words: Word[]): IOrAlt<Word>[] {
    return words.map((word) => ({ ALT: () => this.CONSUME(t[word]).image as Word }));
  }

  get file(): SourceFile {
    return this.tokens.file;
  }

  /** Where the next token starts. */
  get start(): number {
    return this.tokens.peek().startOffset;
  }

  /** Where the last token consumed ends. */
  get end(): number {
    return this.tokens.previous.end;
  }

  scanWith(scanner: Scanner): void {
    this.tokens.scanWith(scanner);
  }

  /** Consumes the token that closes `opener`. */
  close(opener: IToken, closer: TokenType): IToken {
    this.#opener = opener;
    try {
      return this.CONSUME(closer);
    } finally {
      this.#opener = undefined;
    }
  }

  // The next four are how Chevrotain 12 gets its tokens. Its types declare only the first two.

  protected override LA(distance: number): Token {
    return distance === 0 ? this.tokens.previous : this.tokens.peek();
  }

  protected override LA_FAST(): Token {
    return this.tokens.peek();
  }

  protected consumeToken(): void {
    this.tokens.movePast(this.tokens.peek());
    this.progress.consumed++;
    this.#recovery?.tokenConsumed();
  }

  protected exportLexerState(): number {
    return this.end;
  }

  /** Chevrotain's hook for a token that does not match. */
  protected consumeInternalRecovery(type: TokenType, _index: number, error: unknown): Token {
    return this.recoveryFrom(error).supply(type, error);
  }

  #fail(expected: readonly TokenType[], wanted?: string): never {
    const { file, previous } = this.tokens;
    const found = this.tokens.peek();
    if (found.payload instanceof Error) throw found.payload;
    this.progress.mismatch = { file, previous, found, expected, wanted, opener: this.#opener };
    failUnexpected(this.progress.mismatch);
  }
}
