import Flatbush from 'flatbush';
import type { Box } from './geometry.ts';

/** What gives the indices of those boxes that share some area with a box; to touch is not enough. */
export function boxIndex(boxes: Box[]): (box: Box) => number[] {
  if (boxes.length === 0) return () => [];
  const index = new Flatbush(boxes.length);
  for (const { left, bottom, right, top } of boxes) index.add(left, bottom, right, top);
  index.finish();
  return ({ left, bottom, right, top }) =>
    index.search(left, bottom, right, top, (i) => {
      const other = boxes[i];
      return other.left < right && other.right > left && other.bottom < top && other.top > bottom;
    });
}
