import type { Box } from '../../../core/geometry/geometry.ts';
import { countBelow, countUpTo } from '../../../core/numbers.ts';
import { boxOfCell, cellsWhere, isMovable, type PlacedChip, type Row, takesRoom } from './placement.ts';

/** The rows, cut at blockages and at cells that cannot move, down to whole sites. In the order of the rows. */
export function subrowsOf(chip: PlacedChip): Row[] {
  const { rows, rowHeight, siteWidth, input } = chip;
  const fixed = cellsWhere(chip, (role) => takesRoom(role) && !isMovable(role));
  const ys = rows.map(({ y }) => y);
  const cuts = rows.map((): Box[] => []);
  for (const box of [...chip.blockages, ...fixed.map((cell) => boxOfCell(chip, input, cell))]) {
    for (let row = countUpTo(ys, box.bottom - rowHeight); row < countBelow(ys, box.top); row++)
      if (box.left < rows[row].right && box.right > rows[row].left) cuts[row].push(box);
  }
  return rows.flatMap((row, index) => {
    const onSite = (x: number, round: typeof Math.floor): number =>
      row.left + siteWidth * round((x - row.left) / siteWidth);
    const subrows: Row[] = [];
    let left = row.left;
    for (const cut of [...cuts[index].sort((a, b) => a.left - b.left), { left: row.right, right: row.right }]) {
      const right = onSite(cut.left, Math.floor);
      if (right > left) subrows.push({ ...row, left, right });
      left = Math.max(left, onSite(cut.right, Math.ceil));
    }
    return subrows;
  });
}
