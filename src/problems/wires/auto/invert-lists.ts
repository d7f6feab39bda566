import { groupByKey, listCount } from '../../../core/lists.ts';
import type { Lists } from '../model/problem.ts';

/** For each of `count` items, the lists that hold it. */
export function invertLists(lists: Lists, count: number): Lists {
  const owners = new Int32Array(lists.items.length);
  for (let list = 0; list < listCount(lists); list++) owners.fill(list, lists.first[list], lists.first[list + 1]);
  return groupByKey(lists.items, count, owners);
}
