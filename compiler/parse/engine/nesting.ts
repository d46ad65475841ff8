import { staticError } from '../../diagnostics/static-error.ts';
import type { TokenStream } from '../scan/token-stream.ts';
import type { Token } from '../scan/tokens.ts';

/** How deep expressions, direct elements and types may nest. */
export const nestingLimit = 500;

// A level costs Chevrotain up to 80 stack frames, so the stack holds only about a hundred levels. When it
// holds `ceiling`, the level at `midway` is abandoned and parsed first, on its own, from `floor`. What
// encloses it is then parsed again, and steps over it. A query that stays under `ceiling` is read once.
const floor = 20;
const midway = 35;
const ceiling = 50;

/** Many deep branches side by side are each a reason to parse again; this keeps the total linear. */
const rereadsPerCharacter = 30;

interface Level {
  readonly rule: () => unknown;
  readonly previous: Token;
  readonly depth: number;
}

const stackIsFull = new Error('The stack holds as many levels as it may.');

export class Nesting {
  readonly #tokens: TokenStream;
  #depth = 0;
  #levelsOnStack = 0;
  #midwayLevel: Level | undefined;
  readonly #parsedAhead = new Map<number, { rule: () => unknown; node: unknown; last: Token }>();
  #rereadsLeft: number;

  constructor(tokens: TokenStream) {
    this.#tokens = tokens;
    this.#rereadsLeft = rereadsPerCharacter * tokens.file.text.length;
  }

  /** Runs a rule that may reach itself again. */
  enter<Node>(rule: () => Node): Node {
    const { previous } = this.#tokens;
    const parsed = this.#parsedAhead.get(previous.end);
    if (parsed?.rule === rule) {
      this.#tokens.movePast(parsed.last);
      return parsed.node as Node;
    }
    this.check(1);
    const depth = ++this.#depth;
    const levels = ++this.#levelsOnStack;
    if (levels === ceiling) throw stackIsFull;
    if (levels === midway) this.#midwayLevel = { rule, previous, depth };
    try {
      return levels === floor ? (this.#parseInPieces({ rule, previous, depth }) as Node) : rule();
    } finally {
      this.#depth = depth - 1;
      this.#levelsOnStack = levels - 1;
    }
  }

  /** A chain such as `a => f() => g()` is read in a loop, yet makes the tree deeper by its links. */
  check(links: number): void {
    if (this.#depth + links > nestingLimit)
      this.#refuse(`the query nests more than ${nestingLimit} levels deep`);
  }

  #parseInPieces(outermost: Level): unknown {
    const unfinished = [outermost];
    for (;;) {
      const { rule, previous, depth } = unfinished.at(-1)!;
      this.#tokens.movePast(previous);
      this.#depth = depth;
      this.#levelsOnStack = floor;
      try {
        const node = rule();
        unfinished.pop();
        if (unfinished.length === 0) return node;
        this.#parsedAhead.set(previous.end, { rule, node, last: this.#tokens.previous });
      } catch (error) {
        if (error !== stackIsFull) throw error;
        this.#rereadsLeft -= this.#tokens.previous.end - previous.end;
        if (this.#rereadsLeft < 0) this.#refuse('the query nests deeply in too many places');
        unfinished.push(this.#midwayLevel!);
      }
    }
  }

  #refuse(description: string): never {
    const hint = 'move inner parts into variables or functions';
    throw staticError('XPDY0130', description, this.#tokens.file, { start: this.#tokens.previous.end }, hint);
  }
}
