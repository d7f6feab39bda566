import { encodeName } from './names.ts';

const MAX_DIGITS = 17;

/** Short ASCII texts that are written many times, four bytes at a stroke. */
export class Phrases {
  /** For each: its length, then its bytes, in `stride` words together. */
  readonly words: Int32Array;
  readonly stride: number;

  constructor(texts: string[]) {
    this.stride = 1 + Math.ceil(texts.reduce((most, { length }) => Math.max(most, length), 0) / 4);
    this.words = new Int32Array(this.stride * texts.length);
    texts.forEach((text, index) => {
      this.words[index * this.stride] = text.length;
      for (let i = 0; i < text.length; i++)
        this.words[index * this.stride + 1 + (i >> 2)] |= text.charCodeAt(i) << (8 * (i & 3));
    });
  }
}

/** Builds a large file without a string per line. */
export class ByteWriter {
  length = 0;
  private buffer: Uint8Array;
  private data: DataView;

  constructor(expectedLength: number) {
    this.buffer = new Uint8Array(expectedLength);
    this.data = new DataView(this.buffer.buffer);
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

  phrase({ words, stride }: Phrases, index: number): this {
    this.reserve(4 * stride);
    const first = index * stride;
    for (let i = 1, { data, length } = this; i < stride; i++) data.setInt32(length + 4 * i - 4, words[first + i], true);
    this.length += words[first];
    return this;
  }

  /** Without a copy, so its buffer may be longer. */
  view(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  finish(): Uint8Array {
    return this.length === this.buffer.length ? this.buffer : this.buffer.slice(0, this.length);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(Math.ceil(1.5 * (this.length + count)));
    larger.set(this.buffer);
    this.buffer = larger;
    this.data = new DataView(larger.buffer);
  }
}
