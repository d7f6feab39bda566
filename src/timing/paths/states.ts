import { UserError } from '../../core/errors.ts';
import { IntList } from '../../core/int-list.ts';
import type { PerSide } from '../inputs/corners.ts';
import { FALSE_PATH } from './tags.ts';

const MOST_LINKS = 50_000_000;

/** As an offset, it makes a link void on that side. */
export const NEVER: PerSide<number> = { early: Infinity, late: -Infinity };

/** A state is a tag at a vertex. States are numbered after all that lead to them. */
export interface States {
  vertex: Int32Array;
  tag: Int32Array;
  firstLink: Int32Array;
  /** Per link into a state: the state before, and the arc between them or, for a fixed time, ~index into `offsets`. */
  linkFrom: Int32Array;
  linkArc: Int32Array;
  offsets: PerSide<number>[];
}

/** Takes the links into a vertex, and makes a state of those of each tag. */
export class StateList {
  readonly tag: IntList;
  private readonly vertex: IntList;
  private readonly firstLink: IntList;
  private readonly linkFrom: IntList;
  private readonly linkArc: IntList;
  private readonly offsets: PerSide<number>[] = [];
  /** Of the links since the last `close`. */
  private readonly linkTags = new IntList();

  constructor(expected: number) {
    [this.tag, this.vertex, this.firstLink, this.linkFrom, this.linkArc] = Array.from(
      { length: 5 },
      () => new IntList(expected),
    );
  }

  get length(): number {
    return this.tag.length;
  }

  link(tag: number, from: number, arc: number): void {
    if (tag === FALSE_PATH) return;
    this.linkTags.push(tag);
    this.linkFrom.push(from);
    this.linkArc.push(arc);
  }

  linkAfter(tag: number, from: number, offset: PerSide<number>): void {
    this.link(tag, from, ~(this.offsets.push(offset) - 1));
  }

  close(vertex: number): void {
    const { linkTags, linkFrom } = this;
    const { length, items } = linkTags;
    const first = linkFrom.length - length;
    let isSorted = true;
    for (let i = 1; i < length; i++) isSorted &&= items[i - 1] <= items[i];
    if (!isSorted) this.sortLinks(first);
    for (let i = 0; i < length; i++) {
      if (i > 0 && items[i] === items[i - 1]) continue;
      this.vertex.push(vertex);
      this.tag.push(items[i]);
      this.firstLink.push(first + i);
    }
    linkTags.length = 0;
    if (linkFrom.length > MOST_LINKS)
      throw new UserError(
        'The clocks and path exceptions split the design into more cases than can be timed. Give an SDC with fewer -through exceptions or clocks.',
      );
  }

  /** As `close`, and returns the new states. */
  take(vertex: number): number[] {
    const first = this.length;
    this.close(vertex);
    const made: number[] = [];
    for (let state = first; state < this.length; state++) made.push(state);
    return made;
  }

  finish(): States {
    this.firstLink.push(this.linkFrom.length);
    const [vertex, tag, firstLink, linkFrom, linkArc] = [
      this.vertex,
      this.tag,
      this.firstLink,
      this.linkFrom,
      this.linkArc,
    ].map((list) => list.view());
    return { vertex, tag, firstLink, linkFrom, linkArc, offsets: this.offsets };
  }

  private sortLinks(first: number): void {
    const tags = this.linkTags.view();
    const order = Array.from(tags.keys()).sort((a, b) => tags[a] - tags[b]);
    for (const items of [tags, this.linkFrom.view().subarray(first), this.linkArc.view().subarray(first)])
      items.set(order.map((i) => items[i]));
  }
}
