import { encodeName } from './names.ts';

const MAX_DIGITS = 17;

/** Builds a large file without a string per line. */
export class ByteWriter {
  length = 0;
  private buffer: Uint8Array;

  constructor(expectedLength: number) {
    this.buffer = new Uint8Array(expectedLength);
  }

  bytes(bytes: Uint8Array): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  text(text: string): this {
    this.reserve(text.length);
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 0x80) return this.bytes(encodeName(text));
      this.buffer[this.length + i] = code;
    }
    this.length += text.length;
    return this;
  }

  integer(value: number): this {
    if (value < 0) return this.text('-').integer(-value);
    this.reserve(MAX_DIGITS);
    for (let power = 10; power <= value; power *= 10) this.length++;
    let at = this.length++;
    let rest = value;
    do {
      const tens = Math.floor(rest / 10);
      this.buffer[at--] = 0x30 + rest - 10 * tens;
      rest = tens;
    } while (rest > 0);
    return this;
  }

  finish(): Uint8Array {
    return this.length === this.buffer.length ? this.buffer : this.buffer.slice(0, this.length);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(Math.ceil(1.5 * (this.length + count)));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
