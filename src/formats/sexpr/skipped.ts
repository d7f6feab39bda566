import { digits } from '../../core/words.ts';
import { baseName } from '../../io/names.ts';
import type { List } from './list.ts';

/** Gathers what a reader leaves out or simplifies: one warning for each reason, with its first place. */
export class Skipped {
  private readonly places = new Map<string, { first: List; count: number }>();

  add(list: List, reason: string): void {
    const entry = this.places.get(reason) ?? { first: list, count: 0 };
    entry.count++;
    this.places.set(reason, entry);
  }

  unknown(list: List): void {
    this.add(list, `(${list.head.slice(0, 40)} …) is not understood, and no clearance is kept from it.`);
  }

  warnings(): string[] {
    return Array.from(this.places, ([reason, { first, count }]) => {
      const place = `${baseName(first.file)}:${first.line}`;
      return `${place}${count > 1 ? ` and ${digits(count - 1)} more` : ''}: ${reason}`;
    });
  }
}
