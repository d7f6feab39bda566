// The rectangles of a pair of layers, and the space that they need between them.
import { Box, isWithin } from '../collections/box-bins';
import { Metal } from '../collections/metal';
import { rowAt, zeros } from '../collections/rows';
import { spacingBetween } from './host';

const ANSWER_BITS = 10;
/** 2³² over the golden ratio. */
const SCATTER = <i32>0x9e3779b1;

/** What the host has said lately; a spacing of 0 marks a free place. */
class Answer {
  width: i32 = 0;
  otherWidth: i32 = 0;
  run: i32 = 0;
  layer: i32 = 0;
  spacing: i32 = 0;
}

const answers = changetype<usize>(zeros<u8>((<i32>offsetof<Answer>()) << ANSWER_BITS));
/** Of wires, per layer. */
const widths = new StaticArray<i32>(2);

export function setWidths(lower: i32, upper: i32): void {
  widths[0] = lower;
  widths[1] = upper;
}

/** A level or upright stretch of centre line. */
export class Line {
  x1: i32 = 0;
  y1: i32 = 0;
  x2: i32 = 0;
  y2: i32 = 0;
  net: i32 = 0;
}

/** Makes `metal` that of a wire, which reaches half its width past each end. */
export function wireMetal(metal: Metal, line: Line, layer: i32): Metal {
  const width = widths[layer];
  metal.left = min(line.x1, line.x2) - (width >> 1);
  metal.bottom = min(line.y1, line.y2) - (width >> 1);
  metal.right = metal.left + abs(line.x2 - line.x1) + width;
  metal.top = metal.bottom + abs(line.y2 - line.y1) + width;
  metal.layer = layer;
  metal.net = line.net;
  metal.pad = -1;
  return metal;
}

export function touches(a: Box, b: Box): bool {
  return isWithin(a, b, 1);
}

/** Shapes of one net that are near without touching, and not just apart along one straight wire. */
export function leavesNotch(a: Box, b: Box): bool {
  const isInLine = a.left + a.right === b.left + b.right || a.bottom + a.top === b.bottom + b.top;
  return !isInLine && !touches(a, b);
}

function widthOf(box: Box): i32 {
  return min(box.right - box.left, box.top - box.bottom);
}

/** A piece of wire may go on for any length. */
function longestRun(metal: Metal): i32 {
  const isWire = metal.pad < 0 && widthOf(metal) === widths[metal.layer];
  return isWire ? i32.MAX_VALUE : max(metal.right - metal.left, metal.top - metal.bottom);
}

function between(layer: i32, width: i32, otherWidth: i32, run: i32): i32 {
  const hash = (((((width * SCATTER) ^ otherWidth) * SCATTER) ^ run) * 2 + layer) * SCATTER;
  const known = rowAt<Answer>(answers, hash >>> (32 - ANSWER_BITS));
  const isSame = known.width === width && known.otherWidth === otherWidth && known.run === run && known.layer === layer;
  if (isSame && known.spacing > 0) return known.spacing;
  known.width = width;
  known.otherWidth = otherWidth;
  known.run = run;
  known.layer = layer;
  known.spacing = spacingBetween(layer, width, otherWidth, run);
  return known.spacing;
}

/** What is enough wherever the two lie. It includes a NONDEFAULTRULE's. */
export function mostSpacing(a: Metal, b: Metal): i32 {
  const ofTables = between(a.layer, widthOf(a), widthOf(b), min(longestRun(a), longestRun(b)));
  return max(ofTables, max(a.clearance, b.clearance));
}

export function mayBeTooNear(a: Metal, b: Metal): bool {
  return isWithin(a, b, mostSpacing(a, b));
}
