// The phrases that recur throughout a DEF.
import { UNPLACED, UNSTATED } from '../../src/engine/lefdef/constants';
import { expected } from './host';
import {
  acceptMark,
  atEnd,
  CLOSE,
  DASH,
  expectMark,
  next,
  OPEN,
  PLUS,
  readInteger,
  SEMICOLON,
  STAR,
  sees,
  skip,
  skipWord,
} from './words';

/** The point that was read last, and how far a wire reaches past it. */
export let x = 0;
export let y = 0;
export let extension = UNSTATED;

/** Passes `( x y )`. In a point that `follows` another, `*` repeats a coordinate. A wire's extension may come third. */
export function passPoint(follows: bool): void {
  expectMark(OPEN, '"("');
  if (!(follows && acceptMark(STAR))) x = readInteger('an x coordinate');
  if (!(follows && acceptMark(STAR))) y = readInteger('a y coordinate');
  extension = next.mark === CLOSE ? UNSTATED : readInteger('")"');
  expectMark(CLOSE, '")"');
}

export function skipToPoint(): void {
  while (next.mark !== OPEN) skipWord('"("');
}

const ORIENTATIONS: StaticArray<string> = ['N', 'W', 'S', 'E', 'FN', 'FW', 'FS', 'FE'];

/** UNPLACED if none comes next. */
export function readOrientation(): i32 {
  if (next.end - next.start > 2 || next.mark === SEMICOLON) return UNPLACED;
  for (let orientation = 0; orientation < ORIENTATIONS.length; orientation++) {
    if (!sees(ORIENTATIONS[orientation])) continue;
    skip();
    return orientation;
  }
  return UNPLACED;
}

export function seesFixed(): bool {
  return sees('FIXED') || sees('COVER');
}

/** Passes `PLACED ( x y ) N` or the like, and returns the orientation; UNPLACED if it does not come next. */
export function passPlacement(): i32 {
  if (!sees('PLACED') && !seesFixed()) return UNPLACED;
  skip();
  passPoint(false);
  const orientation = readOrientation();
  if (orientation === UNPLACED) expected('an orientation such as N or FS');
  return orientation;
}

/** Passes the `+` of an item's first option; or else the item's semicolon, and returns false. */
export function firstOption(): bool {
  if (acceptMark(PLUS)) return true;
  expectMark(SEMICOLON, '"+" or ";"');
  return false;
}

/** The same after passing what is left of the option at hand. */
export function nextOption(): bool {
  for (; next.mark !== PLUS && next.mark !== SEMICOLON; skip()) if (atEnd() || next.mark === DASH) expected('";"');
  return firstOption();
}
