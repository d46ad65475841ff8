/** A character encoding. Byte-order marks are U+FEFF in the text, in both directions. */
export interface Encoding {
  /** In lower case, such as `utf-16le` or `shift_jis`. */
  readonly name: string;
  /** Whether it has every character. */
  readonly isUnicode: boolean;
  /** Whether `encode` gives back the very bytes that `decode` was given. */
  readonly roundTrips: boolean;
  /** Gives `undefined` for bytes that do not fit. With `isPrefix`, they may end within a character. */
  decode(bytes: Uint8Array, isPrefix?: boolean): string | undefined;
  canEncode(codePoint: number): boolean;
  /** Raises SERE0008 for a character that it lacks. */
  encode(text: string): Uint8Array;
}

export function strictDecoder(label: string): Encoding['decode'] {
  return (bytes, isPrefix) => {
    try {
      const decoder = new TextDecoder(label, { fatal: true, ignoreBOM: true });
      return isPrefix ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes);
    } catch (error) {
      // Not `instanceof`: under a test runner, the host's errors are of another realm.
      if ((error as Error).name === 'TypeError') return undefined;
      throw error;
    }
  };
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
