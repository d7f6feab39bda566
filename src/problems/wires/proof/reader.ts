import { refuseUnless } from '../../../core/proof.ts';

/** Reads one list of the evidence from left to right. A list within it is its length, and then its items. */
export class Reader {
  private at = 0;

  constructor(private readonly numbers: Int32Array) {}

  get isDone(): boolean {
    return this.at === this.numbers.length;
  }

  any(): number {
    refuseUnless(!this.isDone, 'one of its lists ends too early.');
    return this.numbers[this.at++];
  }

  /** From 0 up to, but not including, `end`. */
  below(end: number): number {
    const number = this.any();
    refuseUnless(number >= 0 && number < end, `the number ${number} in it is out of range.`);
    return number;
  }

  list<Item>(read: () => Item): Item[] {
    const found: Item[] = [];
    for (let left = this.below(this.numbers.length); left > 0; left--) found.push(read());
    return found;
  }
}
