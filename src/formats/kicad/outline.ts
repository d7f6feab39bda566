import { addTo } from '../../core/groups.ts';
import type { Corner } from '../../problems/board/model/board.ts';
import { distanceOf } from '../../problems/board/model/shapes.ts';

/** Ends this near count as joined, in nanometres. */
const GAP = 20_000;

/** Joins lines end to end. A ring ends with its first corner. */
export function chained(lines: Corner[][]): Corner[][] {
  const cellOf = ([x, y]: Corner, dx = 0, dy = 0): string => `${Math.floor(x / GAP) + dx},${Math.floor(y / GAP) + dy}`;
  const cells = new Map<string, Corner[][]>();
  for (const line of lines) for (const end of [line[0], line[line.length - 1]]) addTo(cells, cellOf(end), line);
  const unused = new Set(lines);
  const extend = (chain: Corner[]): void => {
    for (;;) {
      const tip = chain[chain.length - 1];
      const gapTo = (line: Corner[]): number =>
        Math.min(distanceOf(tip, line[0]), distanceOf(tip, line[line.length - 1]));
      const near = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].flatMap((dy) => cells.get(cellOf(tip, dx, dy)) ?? []));
      const [next] = near.filter((line) => unused.has(line)).sort((a, b) => gapTo(a) - gapTo(b));
      if (!next || gapTo(next) > GAP || (chain.length > 2 && distanceOf(tip, chain[0]) <= gapTo(next))) return;
      unused.delete(next);
      const onward = distanceOf(tip, next[0]) === gapTo(next) ? next : next.toReversed();
      for (const corner of onward.slice(gapTo(next) === 0 ? 1 : 0)) chain.push(corner);
    }
  };
  const chains: Corner[][] = [];
  for (const line of unused) {
    unused.delete(line);
    const chain = [...line];
    extend(chain);
    extend(chain.reverse());
    const gap = distanceOf(chain[0], chain[chain.length - 1]);
    chains.push(gap > 0 && gap <= GAP ? [...chain, chain[0]] : chain);
  }
  return chains;
}
