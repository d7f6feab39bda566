import type { Lists } from '../problems/wires/model/problem.ts';
import { IntList } from './int-list.ts';

/** A view of list `index`. In a hot loop, run from first[index] to first[index + 1] instead. */
export function listAt({ first, items }: Lists, index: number): Int32Array {
  return items.subarray(first[index], first[index + 1]);
}

export function listSize({ first }: Lists, index: number): number {
  return first[index + 1] - first[index];
}

export function listCount({ first }: Lists): number {
  return first.length - 1;
}

export function packLists(lists: readonly ArrayLike<number>[]): Lists {
  const first = offsetsOf(lists.map(({ length }) => length));
  const items = new Int32Array(first[lists.length]);
  for (let i = 0; i < lists.length; i++) {
    const list = lists[i];
    // Calling `set` costs as much as copying a dozen items.
    if (list.length > 12) items.set(list, first[i]);
    else for (let k = 0; k < list.length; k++) items[first[i] + k] = list[k];
  }
  return { first, items };
}

/** List k holds, in order, each index whose key is k; or that index's entry in `values`. */
export function groupByKey(keys: ArrayLike<number>, count: number, values?: ArrayLike<number>): Lists {
  const first = new Int32Array(count + 1);
  for (let i = 0; i < keys.length; i++) first[keys[i] + 1]++;
  for (let key = 0; key < count; key++) first[key + 1] += first[key];
  const next = first.slice();
  const items = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) items[next[keys[i]]++] = values ? values[i] : i;
  return { first, items };
}

/** As `groupByKey`, for a few keys out of very many: what gives a key's values. It takes no room for the other keys. */
export function groupBySparseKey(keys: Int32Array, values: Int32Array): (key: number) => Int32Array {
  const buckets = keys.length + 1;
  const lists = groupByKey(
    keys.map((key) => key % buckets),
    buckets,
  );
  return (key) =>
    listAt(lists, key % buckets)
      .filter((i) => keys[i] === key)
      .map((i) => values[i]);
}

/** Collects the items of many lists in any order. */
export class ListsBuilder {
  private readonly owners: IntList;
  private readonly items: IntList;

  constructor(expectedItems = 16) {
    this.owners = new IntList(expectedItems);
    this.items = new IntList(expectedItems);
  }

  add(list: number, item: number): void {
    this.owners.push(list);
    this.items.push(item);
  }

  build(count: number): Lists {
    return groupByKey(this.owners.view(), count, this.items.view());
  }
}

/** Where each of several lists starts when they lie end to end, and then where the last one ends. */
export function offsetsOf(lengths: number[]): Int32Array {
  const first = new Int32Array(lengths.length + 1);
  for (let i = 0; i < lengths.length; i++) first[i + 1] = first[i] + lengths[i];
  return first;
}

/** For each of `count` items, the lists that hold it. */
export function invertLists(lists: Lists, count: number): Lists {
  const owners = new Int32Array(lists.items.length);
  for (let list = 0; list < listCount(lists); list++) owners.fill(list, lists.first[list], lists.first[list + 1]);
  return groupByKey(lists.items, count, owners);
}
