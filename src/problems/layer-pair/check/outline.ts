import type { Box } from '../../../core/geometry/geometry.ts';

/** The area that boxes cover together, and by how many the pieces that they form outnumber the holes in them. */
export function coverOf(boxes: Box[]): { area: number; piecesLessHoles: number } {
  const levels = [...new Set(boxes.flatMap(({ bottom, top }) => [bottom, top]))].sort((a, b) => a - b);
  const sorted = boxes.toSorted((a, b) => a.left - b.left);
  let [area, piecesLessHoles] = [0, 0];
  let below: number[][] = [];
  for (let level = 1; level < levels.length; level++) {
    const runs: number[][] = [];
    for (const { left, bottom, right, top } of sorted) {
      if (bottom >= levels[level] || top < levels[level]) continue;
      const last = runs.at(-1);
      if (last && left <= last[1]) last[1] = Math.max(last[1], right);
      else runs.push([left, right]);
    }
    // Euler's formula, on the graph of the strips and their contacts.
    for (const [left, right] of runs) {
      area += (right - left) * (levels[level] - levels[level - 1]);
      piecesLessHoles += 1 - below.filter(([from, to]) => from <= right && left <= to).length;
    }
    below = runs;
  }
  return { area, piecesLessHoles };
}

/** Whether they share some area, and not just an edge. */
export function overlaps(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;
}

export function isCovered(box: Box, boxes: Box[]): boolean {
  const parts = boxes.filter((other) => overlaps(box, other));
  return coverOf([box, ...parts]).area === coverOf(parts).area;
}
