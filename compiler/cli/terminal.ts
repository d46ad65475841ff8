import { styleText } from 'node:util';
import { describeSystemError, Failure } from './failure.ts';

export interface Output {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(data: string | Uint8Array, done: (error?: Error | null) => void): unknown;
}

export interface Streams {
  readonly stdin: AsyncIterable<Uint8Array>;
  readonly stdout: Output;
  readonly stderr: Output;
}

/** Windows reports a closed pipe as EOF, and the pipes that Node gives a child process are sockets. */
const readerHasGone: readonly unknown[] = ['EPIPE', 'EOF', 'ECONNRESET'];

/** The standard streams. Results go to standard output, and all that is said about them to standard error. */
export class Terminal {
  readonly streams: Streams;
  /** Whether the reader of the output has gone, as `head` does. */
  isClosed = false;
  /** Whether something that was said could not be written, which only the exit status can tell. */
  hasLostWords = false;

  constructor(streams: Streams) {
    this.streams = streams;
  }

  /** Resolves once the data is written, so that a slow reader holds back a batch. */
  async print(data: string | Uint8Array): Promise<void> {
    if (this.isClosed || data.length === 0) return;
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      this.streams.stdout.write(data, resolve),
    );
    if (!error) return;
    if (!readerHasGone.includes(error.code))
      throw new Failure(`cannot write the output: ${describeSystemError(error)}`);
    this.isClosed = true;
  }

  say(message: string): void {
    this.streams.stderr.write(
      `${message.replace(/[^\n]+/g, inertLine)}\n`,
      (error?: NodeJS.ErrnoException | null) => {
        if (error && !readerHasGone.includes(error.code)) this.hasLostWords = true;
      },
    );
  }
}

/** `1 file`, `2 files`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Control characters, and those that break a line or turn the direction of text. */
// eslint-disable-next-line no-control-regex
const unprintable = /[\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Text from a file, on one line and with nothing that could drive a terminal. The escapes are those of JSON. */
export function printable(text: string): string {
  return text.replace(unprintable, (character) =>
    character < ' '
      ? JSON.stringify(character).slice(1, -1)
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** GitHub Actions obeys a line that starts with two colons. */
export function inertLine(text: string): string {
  return printable(text).replace(/^(\s*):(?=:)/, '$1\\u003a');
}

/** For text that goes to a terminal. */
export function coloured(colour: Parameters<typeof styleText>[0], text: string): string {
  return process.env.NO_COLOR || process.env.TERM === 'dumb'
    ? text
    : styleText(colour, text, { validateStream: false });
}
