import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { describeSystemError, Failure } from '../failure.ts';
import { damaged } from '../gzip.ts';

/** What one piece gives is held until it is written, and may be many times its size. */
const pieceBytes = 2 ** 18;

/** An input that is read piece by piece: a pipe, or a file that may not fit in memory. */
export class ChunkedInput {
  /** How many of its bytes have been passed on. */
  position = 0;
  hasEnded = false;
  private readonly name: string;
  private readonly source: AsyncIterator<Uint8Array>;
  private held: Uint8Array[] = [];
  private heldBytes = 0;

  constructor(name: string, source: AsyncIterable<Uint8Array>) {
    this.name = name;
    this.source = source[Symbol.asyncIterator]();
  }

  static ofFile(name: string, path: string): ChunkedInput {
    // It is not opened unless it is read.
    async function* chunks(): AsyncGenerator<Uint8Array> {
      yield* createReadStream(path, { highWaterMark: pieceBytes });
    }
    return new ChunkedInput(name, chunks());
  }

  /** Reads ahead to the end, or until there are more than `limit` bytes. Returns whether it has ended. */
  async readAhead(limit: number): Promise<boolean> {
    for (let chunk; this.heldBytes <= limit && (chunk = await this.read()); this.heldBytes += chunk.length)
      this.held.push(chunk);
    return this.hasEnded;
  }

  /** What has been read ahead. */
  get start(): Uint8Array {
    if (this.held.length !== 1) this.held = [Buffer.concat(this.held)];
    return this.held[0];
  }

  /** Its content from the start. `see` gets the bytes as they are in the file. */
  async *content(isPacked: boolean, see?: (bytes: Uint8Array) => void): AsyncGenerator<Uint8Array> {
    if (!isPacked) return yield* this.bytes(see);
    try {
      yield* pipeline(
        Readable.from(this.bytes(see), { objectMode: false }),
        createGunzip({ chunkSize: pieceBytes }),
        () => {},
      );
    } catch (error) {
      throw error instanceof Failure ? error : new Failure(`cannot read ${this.name}: ${damaged(error)}`);
    }
  }

  /** An open pipe would keep the process alive. */
  close(): void {
    this.source.return?.().catch(() => {});
  }

  private async *bytes(see?: (bytes: Uint8Array) => void): AsyncGenerator<Uint8Array> {
    for (let chunk; (chunk = this.held.shift() ?? (await this.read()));) {
      for (let start = 0; start < chunk.length; start += pieceBytes) {
        const piece = chunk.subarray(start, start + pieceBytes);
        this.position += piece.length;
        see?.(piece);
        yield piece;
      }
    }
  }

  private async read(): Promise<Uint8Array | undefined> {
    try {
      const next = this.hasEnded ? undefined : await this.source.next();
      this.hasEnded = !next || Boolean(next.done);
      return next?.value;
    } catch (error) {
      throw new Failure(`cannot read ${this.name}: ${describeSystemError(error)}`);
    }
  }
}
