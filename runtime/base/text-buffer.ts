const piecesPerChunk = 512;

/**
 * Collects output. A string that grows by `+=` keeps every piece alive until it is read, and collecting that
 * garbage took half of the time; pieces that are joined early die young.
 */
export class TextBuffer {
  private joined = '';
  private pieces: string[] = [];

  get isEmpty(): boolean {
    return this.joined === '' && this.pieces.length === 0;
  }

  write(text: string): void {
    if (this.pieces.push(text) === piecesPerChunk) this.join();
  }

  toString(): string {
    this.join();
    return this.joined;
  }

  private join(): void {
    this.joined += this.pieces.join('');
    this.pieces = [];
  }
}
