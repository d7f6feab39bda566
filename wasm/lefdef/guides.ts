// The rectangles of route guides; see src/formats/lefdef/read-guides.ts.
import { LAYER, NOT_ROUTING, STRAY_GUIDE } from '../../src/engine/lefdef/constants';
import { Rows } from '../collections/rows';
import { readPhrase } from './host';
import { readName } from './names';
import { acceptMark, CLOSE, next, readInteger } from './words';

class Guide {
  left: i32 = 0;
  bottom: i32 = 0;
  right: i32 = 0;
  top: i32 = 0;
  layer: i32 = 0;
}

export const guides = new Rows<Guide>();

export function reserveGuides(count: i32): void {
  guides.reserve(count);
}

/** Reads a net's block up to its closing bracket, for a die of these sides. Returns how many rectangles the file has had. */
export function readGuideBlock(left: i32, bottom: i32, right: i32, top: i32): i32 {
  while (!acceptMark(CLOSE)) {
    const line = next.line;
    const x1 = readInteger('an x coordinate or ")"');
    const y1 = readInteger('a y coordinate');
    const x2 = readInteger('an x coordinate or ")"');
    const y2 = readInteger('a y coordinate');
    const guide = guides.add();
    guide.left = min(x1, x2);
    guide.bottom = min(y1, y2);
    guide.right = max(x1, x2);
    guide.top = max(y1, y2);
    guide.layer = readName(LAYER);
    const isOutside = guide.left > right || guide.bottom > top || guide.right < left || guide.top < bottom;
    if (guide.layer === NOT_ROUTING || isOutside) readPhrase(STRAY_GUIDE, line, guide.layer);
  }
  return guides.size;
}
