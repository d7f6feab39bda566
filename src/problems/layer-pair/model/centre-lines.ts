import type { Line } from '../../../core/geometry/geometry.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import { groupByKey } from '../../../core/lists.ts';

/** A level or upright wire. Only those of one tag meet. */
export interface TaggedLine extends Line {
  tag: number;
}

/**
 * Adds the lines' ends to `nodes`, and cuts each line at the nodes of its tag that lie on it. The parts are visited
 * from the line's first end to its second. A stretch that several lines cover is visited once.
 */
export function cutAtNodes(
  lines: TaggedLine[],
  nodes: PointTable,
  visit: (from: number, to: number, line: number) => void,
): void {
  const tracks = new PointTable(lines.length);
  const trackOf = lines.map(({ x1, y1, x2, y2, tag }) => {
    nodes.add(x1, y1, tag);
    nodes.add(x2, y2, tag);
    return y1 === y2 ? tracks.add(y1, 0, tag) : tracks.add(x1, 1, tag);
  });
  // Entry 2n is node n on its level track, and 2n + 1 on its upright one. A last track takes those that lie on none.
  const keys = new Int32Array(2 * nodes.size);
  for (let entry = 0; entry < keys.length; entry++) {
    const track = tracks.find((entry & 1 ? nodes.x : nodes.y).at(entry >> 1), entry & 1, nodes.tag.at(entry >> 1));
    keys[entry] = track < 0 ? tracks.size : track;
  }
  const { first, items } = groupByKey(keys, tracks.size + 1);
  const along = (entry: number): number => (entry & 1 ? nodes.y : nodes.x).at(entry >> 1);
  for (let track = 0; track < tracks.size; track++) {
    const start = first[track];
    const count = first[track + 1] - start;
    if (count > 2 || along(items[start]) > along(items[start + 1]))
      items.subarray(start, start + count).sort((a, b) => along(a) - along(b));
  }

  const isTaken = new Uint8Array(items.length);
  lines.forEach(({ x1, y1, x2, y2 }, line) => {
    const from = y1 === y2 ? x1 : y1;
    const to = y1 === y2 ? x2 : y2;
    const step = Math.sign(to - from);
    let at = first[trackOf[line]];
    while (along(items[at]) !== from) at++;
    for (; along(items[at]) !== to; at += step) {
      const stretch = Math.min(at, at + step);
      if (!isTaken[stretch]) visit(items[at] >> 1, items[at + step] >> 1, line);
      isTaken[stretch] = 1;
    }
  });
}
