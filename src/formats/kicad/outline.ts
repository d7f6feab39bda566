import { addTo } from '../../core/groups.ts';
import type { Corner } from '../../problems/board/model/board.ts';
import { distanceOf } from '../../problems/board/model/shapes.ts';

/** Ends this near count as joined, in nanometres. */
const GAP = 20_000;
/** More cells of that size than a column of the largest board has. */
const COLUMN = 2 ** 20;
const AROUND = [-COLUMN, 0, COLUMN].flatMap((column) => [column - 1, column, column + 1]);

/** Joins lines end to end. A ring ends with its first corner. */
export function chained(lines: Corner[][]): Corner[][] {
  const cellOf = (at: Corner): number => Math.floor(at[0] / GAP) * COLUMN + Math.floor(at[1] / GAP);
  const cells = new Map<number, Corner[][]>();
  for (const line of lines) for (const end of [line[0], line[line.length - 1]]) addTo(cells, cellOf(end), line);
  const unused = new Set(lines);
  const extend = (chain: Corner[]): void => {
    for (;;) {
      const tip = chain[chain.length - 1];
      const gapTo = (line: Corner[]): number =>
        Math.min(distanceOf(tip, line[0]), distanceOf(tip, line[line.length - 1]));
      let next: Corner[] | undefined;
      for (const step of AROUND)
        for (const line of cells.get(cellOf(tip) + step) ?? [])
          if (unused.has(line) && (!next || gapTo(line) < gapTo(next))) next = line;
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
