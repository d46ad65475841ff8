import type { XQueryError } from '../base/error.ts';
import { describeInvalidBytes, detectEncoding, maximumBytes } from './decode.ts';
import { type Encoding, joinBytes } from './encoding.ts';

export interface TextReceiver {
  /** The bytes are the caller's again afterwards. */
  take(text: string, bytes: Uint8Array): void;
  /** An error at the place after all that it has taken. */
  errorAtEnd(code: string, description: string): XQueryError;
}

/** No character has more bytes. */
const longestSequence = 4;
/** Fewer bytes wait for more, so that tiny chunks cost no more than large ones. */
const fewestBytes = 1024;

/** Decodes XML that comes in chunks, as `decodeXml` would decode the whole. */
export class ChunkDecoder {
  /** Known once the first text has been handed on. */
  encoding: Encoding | undefined = undefined;
  private readonly uri: string | undefined;
  private readonly receiver: TextReceiver;
  private advice = '';
  private waiting: Uint8Array[] = [];
  private waitingLength = 0;
  private wanted = fewestBytes;
  /** Of the first waiting byte in the input. */
  private offset = 0;

  constructor(uri: string | undefined, receiver: TextReceiver) {
    this.uri = uri;
    this.receiver = receiver;
  }

  write(chunk: Uint8Array, isLast: boolean): void {
    this.waitingLength += chunk.length;
    if (this.waitingLength < this.wanted && !isLast) return void this.waiting.push(new Uint8Array(chunk));
    const bytes = this.waiting.length === 0 ? chunk : joinBytes([...this.waiting, chunk]);
    // The XML declaration ends at the first ">".
    if (!this.encoding && (isLast || bytes.subarray(0, -1).includes(0x3e) || bytes.length > maximumBytes))
      ({ encoding: this.encoding, advice: this.advice } = detectEncoding(bytes, this.uri));
    const used = this.encoding ? this.decode(this.encoding, bytes, isLast) : 0;
    this.offset += used;
    this.waitingLength = bytes.length - used;
    this.waiting = used === bytes.length ? [] : [new Uint8Array(bytes.subarray(used))];
    this.wanted = Math.max(fewestBytes, Math.min(2 * this.waitingLength, maximumBytes + 1));
  }

  /** Returns how many of the bytes it has handed on. */
  private decode(encoding: Encoding, bytes: Uint8Array, isLast: boolean): number {
    // What its bytes mean depends on escape sequences any distance before them.
    if (encoding.name === 'iso-2022-jp' && !isLast) {
      if (bytes.length <= maximumBytes) return 0;
      this.receiver.take('', bytes.subarray(0, 0));
      throw this.receiver.errorAtEnd('FODC0006', 'The input is larger than the limit of 500 MB.');
    }
    let end = bytes.length;
    // A guess at the start of the last character, which spares UTF-8 a failed attempt.
    if (!isLast && encoding.name === 'utf-8')
      while (end > bytes.length - longestSequence && bytes[end - 1] >= 0x80 && bytes[--end] < 0xc0);
    for (const least = isLast ? end : end - longestSequence + 1; end >= least; end--) {
      const text = encoding.decode(bytes.subarray(0, end));
      if (text === undefined) continue;
      this.receiver.take(text, bytes.subarray(0, end));
      return end;
    }
    const { prefix, cause } = describeInvalidBytes(bytes, encoding, this.offset);
    this.receiver.take(prefix, bytes.subarray(0, 0));
    throw this.receiver.errorAtEnd('FODC0006', cause + this.advice);
  }
}
