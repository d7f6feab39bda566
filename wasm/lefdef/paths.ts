// A net's paths, as in `ROUTED met1 ( 0 0 ) ( 900 * ) M1M2 ( * 500 ) NEW …`.
import {
  DEFAULT_RULE,
  FIXED_PATH,
  LAYER,
  NO_RULE,
  NOT_ROUTING,
  PLAIN,
  RULE,
  UNSTATED,
  VIA,
  VIA_ARRAY,
} from '../../src/engine/lefdef/constants';
import { expected, readPhrase } from './host';
import { readName } from './names';
import { extension, passPoint, readOrientation, seesFixed, skipToPoint, x, y } from './phrases';
import { addPatch, addVia, layerBeyond, Path, patches, paths, vias, wires } from './wiring';
import {
  accept,
  atEnd,
  CLOSE,
  DASH,
  expectMark,
  next,
  OPEN,
  PLUS,
  readInteger,
  readNumber,
  SEMICOLON,
  sees,
  skip,
} from './words';

/** In place of the start of an option, for the paths of a SUBNET. */
export const NO_OPTION = -1;

export function seesWiring(): bool {
  return sees('ROUTED') || seesFixed() || sees('NOSHIELD');
}

function readWire(layer: i32, width: i32): void {
  const fromX = x;
  const fromY = y;
  const back = extension;
  passPoint(true);
  if (layer === NOT_ROUTING) return;
  const wire = wires.add();
  wire.layer = layer;
  wire.x1 = fromX;
  wire.y1 = fromY;
  wire.x2 = x;
  wire.y2 = y;
  wire.width = width;
  wire.back = back;
  wire.ahead = extension;
}

function readPatch(layer: i32): void {
  expectMark(OPEN, '"("');
  const x1 = x + readInteger('an offset');
  const y1 = y + readInteger('an offset');
  const x2 = x + readInteger('an offset');
  const y2 = y + readInteger('an offset');
  expectMark(CLOSE, '")"');
  if (layer !== NOT_ROUTING) addPatch(layer, x1, y1, x2, y2);
}

/** Returns their kind. */
function readVias(): i32 {
  const kind = readName(VIA);
  const orientation = max(0, readOrientation());
  if (sees('DO')) readPhrase(VIA_ARRAY, kind, orientation);
  else addVia(kind, x, y, orientation);
  return kind;
}

/** After a via, a path goes on on the via's other layer. Returns whether it has nothing but points, vias and rectangles. */
function readPath(path: Path, isSpecial: bool): bool {
  let layer = readName(LAYER);
  const width = isSpecial ? readInteger('a width') : UNSTATED;
  let isPlain = next.mark === OPEN;
  path.rule = isPlain ? NO_RULE : accept('TAPER') ? DEFAULT_RULE : accept('TAPERRULE') ? readName(RULE) : NO_RULE;
  skipToPoint();
  passPoint(false);
  for (;;) {
    if (extension !== UNSTATED) isPlain = false;
    if (next.mark === OPEN) {
      readWire(layer, width);
      if (layer === NOT_ROUTING) isPlain = false;
    } else if (sees('NEW') || next.mark === SEMICOLON || next.mark === PLUS || seesWiring()) break;
    else if (accept('RECT')) readPatch(layer);
    else if (accept('MASK')) {
      readNumber('a mask');
      isPlain = false;
    } else if (accept('VIRTUAL')) {
      passPoint(true);
      isPlain = false;
    } else if (atEnd() || next.mark === DASH) expected('";"');
    else layer = layerBeyond(readVias(), layer);
  }
  return isPlain;
}

/**
 * Reads a word such as ROUTED and its paths, and returns whether there are fixed ones. A special net may have shapes
 * there instead, as options of their own.
 */
export function readPaths(isSpecial: bool, optionStart: i32): bool {
  const isFree = optionStart !== NO_OPTION && sees('ROUTED');
  const isFixed = seesFixed();
  skip();
  if (next.mark === PLUS) return false;
  do {
    const path = paths.add();
    path.start = next.start;
    path.optionStart = optionStart === NO_OPTION ? next.start : optionStart;
    path.firstWire = wires.bytes >> 2;
    path.firstVia = vias.bytes >> 2;
    path.firstPatch = patches.bytes >> 2;
    path.flags = (readPath(path, isSpecial) && isFree ? PLAIN : 0) | (isFixed ? FIXED_PATH : 0);
    path.end = next.previousEnd;
    path.endWire = wires.bytes >> 2;
    path.endVia = vias.bytes >> 2;
    path.endPatch = patches.bytes >> 2;
  } while (accept('NEW'));
  return isFixed;
}
