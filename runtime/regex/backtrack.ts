/** Does one thing, and gives the step after it: `null` to go back to the last choice, `true` for a match. */
type Step = (attempt: Attempt) => Next;
type Next = Step | true | null;

/** A piece of a pattern, which can be put before any step. */
type Part = (next: Next) => Next;

/** Keeps its choices in an array, since recursion would limit the length of a match. */
class Attempt {
  readonly text: string;
  position: number;
  /** The start and end of each group, then the count and start of each repetition. */
  readonly registers: (number | undefined)[] = [];
  /** A step with the position to try it at, or a register with the value to put back. */
  private readonly trail: [target: Next | number, value: number | undefined][] = [];

  constructor(text: string, position: number) {
    this.text = text;
    this.position = position;
  }

  set(register: number, value: number): void {
    this.trail.push([register, this.registers[register]]);
    this.registers[register] = value;
  }

  choose(first: Next, second: Next): Next {
    this.trail.push([second, this.position]);
    return first;
  }

  run(step: Next): boolean {
    while (step !== true) {
      if (step !== null) step = step(this);
      else if (this.trail.length === 0) return false;
      else {
        const [target, value] = this.trail.pop()!;
        if (typeof target === 'number') this.registers[target] = value;
        else [step, this.position] = [target, value!];
      }
    }
    return true;
  }
}

/** What leaves no choice, such as a class or a lookahead, is left to the engine. */
function atom(source: string): Part {
  const expression = new RegExp(source, 'uy');
  return (next) => (attempt) => {
    expression.lastIndex = attempt.position;
    if (!expression.test(attempt.text)) return null;
    attempt.position = expression.lastIndex;
    return next;
  };
}

function mark(register: number, next: Next): Next {
  return (attempt) => {
    attempt.set(register, attempt.position);
    return next;
  };
}

function backReference(group: number, ignoreCase: boolean): Part {
  const agree = (a: string, b: string): boolean =>
    a === b || (ignoreCase && (a.toLowerCase() === b.toLowerCase() || a.toUpperCase() === b.toUpperCase()));
  return (next) => (attempt) => {
    const { text, registers } = attempt;
    for (const character of text.slice(registers[group * 2] ?? 0, registers[group * 2 + 1] ?? 0)) {
      if (!agree(character, text.slice(attempt.position, (attempt.position += character.length))))
        return null;
    }
    return next;
  };
}

/** As in JavaScript, a round beyond the required ones must match something. */
function repetition(body: Part, quantifier: string, counter: number): Part {
  const [, sign, from, to = from, reluctant] = /^(?:([?*+])|\{(\d+)(?:,(\d*))?\})(\??)/.exec(quantifier)!;
  const least = Number(sign ? sign === '+' : from);
  const most = sign === '?' ? 1 : Number(to || Infinity);
  return (next) => {
    const continued = (attempt: Attempt, count: number): Next => {
      attempt.set(counter, count);
      if (count < least) return round;
      if (count === most) return next;
      return reluctant ? attempt.choose(next, round) : attempt.choose(round, next);
    };
    const round = mark(
      counter + 1,
      body((attempt) => {
        const count = attempt.registers[counter]!;
        const isIdle = count >= least && attempt.position === attempt.registers[counter + 1];
        return isIdle ? null : continued(attempt, count + 1);
      }),
    );
    return (attempt) => continued(attempt, 0);
  };
}

const token =
  /\((?:\?(?:[:=!]|<=|<g\d+>))?|\[(?:\\.|[^\\\]])*\]|\\\d+|\\[upP]\{\w+\}|(?:[?*+]|\{[\d,]+\})\??|\\?./gsu;

/** The start and end of each group, from 0, where the pattern matches at this position. */
export type Matcher = (text: string, position: number) => ([number, number] | undefined)[] | null;

/** Reads a source that `translatePattern` wrote. Unlike JavaScript's, the matcher never clears a group. */
export function backtrackingMatcher(source: string, ignoreCase: boolean): Matcher {
  const tokens = source.match(token)!;
  let index = 0;
  let groups = 0;
  let repetitions = 0;

  function readAlternatives(): Part {
    const branches: Part[][] = [[]];
    while (index < tokens.length && tokens[index] !== ')') {
      if (tokens[index] === '|') {
        branches.push([]);
        index++;
      } else branches.at(-1)!.push(readPiece());
    }
    index++;
    return (next) =>
      branches
        .map((parts) => parts.reduceRight((rest: Next, part) => part(rest), next))
        .reduceRight((second, first) => (attempt) => attempt.choose(first, second));
  }

  function readPiece(): Part {
    const body = readAtom();
    if (!/^[?*+{]/.test(tokens[index] ?? '')) return body;
    return repetition(body, tokens[index++], (lastGroup + ++repetitions) * 2);
  }

  function readAtom(): Part {
    const start = index++;
    const first = tokens[start];
    if (/^\\\d/.test(first)) return backReference(Number(first.slice(1)), ignoreCase);
    if (first[0] !== '(') return atom(first);
    const group = isCapturing(first) ? ++groups : 0;
    const body = readAlternatives();
    if (group > 0) return (next) => mark(group * 2, body(mark(group * 2 + 1, next)));
    return first === '(?:' ? body : atom(tokens.slice(start, index).join(''));
  }

  const lastGroup = tokens.filter(isCapturing).length;
  const entry = mark(0, readAlternatives()(mark(1, true)));
  return (text, position) => {
    const attempt = new Attempt(text, position);
    if (!attempt.run(entry)) return null;
    return Array.from({ length: lastGroup + 1 }, (_, group) => {
      const [start, end] = attempt.registers.slice(group * 2, group * 2 + 2);
      return end === undefined ? undefined : [start!, end];
    });
  };
}

function isCapturing(text: string): boolean {
  return text === '(' || text.startsWith('(?<g');
}
