import { boxIndex } from '../../../core/geometry/box-index.ts';
import type { Box } from '../../../core/geometry/geometry.ts';
import {
  ABSENT,
  boxOfCell,
  cellsWhere,
  FILLER,
  orientationOf,
  type PlacedChip,
  type Placement,
} from '../../../problems/placement/model/placement.ts';
import { subrowsOf } from '../../../problems/placement/model/subrows.ts';

export interface NewFiller {
  /** A filler of the input, whose master it has. */
  like: number;
  x: number;
  y: number;
  orientation: number;
}

/** Fills the sites that moved cells and `removed` fillers have left bare, with the design's own fillers, widest first. */
export function refill(chip: PlacedChip, placement: Placement, moved: number[], removed: number[]): NewFiller[] {
  const { input, width, siteWidth, rowHeight } = chip;
  const byWidth = new Map(cellsWhere(chip, (role) => role === FILLER).map((cell) => [width[cell], cell]));
  const masters = [...byWidth.values()].filter((cell) => width[cell] > 0).sort((a, b) => width[b] - width[a]);
  if (masters.length === 0) return [];
  const gone = new Set(removed);
  const left = [...moved, ...removed].map((cell) => boxOfCell(chip, input, cell));
  const there = cellsWhere(chip, (role, cell) => role !== ABSENT && !gone.has(cell)).map((cell) =>
    boxOfCell(chip, placement, cell),
  );
  const [leftAt, thereAt] = [left, there].map(boxIndex);

  return subrowsOf(chip).flatMap(({ left: start, right: end, y, isFlipped }) => {
    const box = { left: start, right: end, bottom: y, top: y + rowHeight };
    const vacated = leftAt(box);
    if (vacated.length === 0) return [];
    const isBare = new Uint8Array((end - start) / siteWidth);
    const mark = ({ left: from, right: to }: Box, value: number): unknown =>
      isBare.fill(value, Math.max(0, Math.floor((from - start) / siteWidth)), Math.ceil((to - start) / siteWidth));
    for (const i of vacated) mark(left[i], 1);
    for (const i of thereAt(box)) mark(there[i], 0);

    const fillers: NewFiller[] = [];
    for (let site = isBare.indexOf(1); site >= 0; site = isBare.indexOf(1, site)) {
      const taken = isBare.indexOf(0, site);
      const like = masters.find((cell) => width[cell] <= ((taken < 0 ? isBare.length : taken) - site) * siteWidth);
      if (like !== undefined)
        fillers.push({ like, x: start + site * siteWidth, y, orientation: orientationOf(isFlipped, false) });
      site += like === undefined ? 1 : Math.ceil(width[like] / siteWidth);
    }
    return fillers;
  });
}
