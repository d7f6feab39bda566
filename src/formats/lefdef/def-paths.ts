import { clamp } from '../../core/numbers.ts';
import { readCopies } from './common-syntax.ts';
import type { Net } from './def.ts';
import type { DefTokens } from './def-tokens.ts';
import { NOT_ROUTING, type Via } from './library.ts';
import { MAX_COORDINATE } from './tokens.ts';
import { FIXED_PATH, PLAIN, UNSTATED, type WiringTable } from './wiring-table.ts';

/** The layer on which a path goes on after a via. */
function layerBeyond({ shapes }: Via, layer: number): number {
  for (let i = 0; i < shapes.length; i++) if (shapes[i].layer !== layer) return shapes[i].layer;
  return layer;
}

function readPatch(tokens: DefTokens, wiring: WiringTable, layer: number): void {
  const { x, y } = tokens;
  tokens.expect('(');
  const x1 = x + tokens.integer('an offset');
  const y1 = y + tokens.integer('an offset');
  const x2 = x + tokens.integer('an offset');
  const y2 = y + tokens.integer('an offset');
  tokens.expect(')');
  if (layer !== NOT_ROUTING) wiring.addPatch(layer, x1, y1, x2, y2);
}

function readVias(tokens: DefTokens, wiring: WiringTable): Via {
  const { x, y } = tokens;
  const via = tokens.via();
  const orientation = tokens.orientation() ?? 0;
  if (tokens.sees('DO')) {
    const whole = (place: number): number => clamp(Math.round(place), -MAX_COORDINATE, MAX_COORDINATE);
    for (const copy of readCopies(tokens)) wiring.addVia(via, whole(x + copy.x), whole(y + copy.y), orientation);
  } else wiring.addVia(via, x, y, orientation);
  return via;
}

export function seesWiring(tokens: DefTokens): boolean {
  return tokens.sees('ROUTED') || tokens.sees('FIXED') || tokens.sees('COVER') || tokens.sees('NOSHIELD');
}

/**
 * One path, as in `met1 ( 0 0 ) ( 900 * ) M1M2 ( * 500 )`: after a via, it goes on on the via's other layer. Returns
 * whether it has nothing but points, vias and rectangles.
 */
function readPath(tokens: DefTokens, wiring: WiringTable, isSpecial: boolean): boolean {
  let layer = tokens.layer();
  const width = isSpecial ? tokens.integer('a width') : UNSTATED;
  let isPlain = tokens.sees('(');
  if (!isPlain) {
    if (tokens.accept('TAPER')) wiring.taper(null);
    else if (tokens.accept('TAPERRULE')) wiring.taper(tokens.word('a rule'));
    tokens.skipToPoint();
  }
  tokens.passPoint();
  for (;;) {
    const { x, y, extension } = tokens;
    if (extension !== UNSTATED) isPlain = false;
    if (tokens.sees('(')) {
      tokens.passPoint(true);
      if (layer === NOT_ROUTING) isPlain = false;
      else wiring.addWire(layer, x, y, tokens.x, tokens.y, width, extension, tokens.extension);
    } else if (tokens.sees('NEW') || tokens.sees(';') || tokens.sees('+') || seesWiring(tokens)) return isPlain;
    else if (tokens.accept('RECT')) readPatch(tokens, wiring, layer);
    else if (tokens.accept('MASK')) {
      tokens.number('a mask');
      isPlain = false;
    } else if (tokens.accept('VIRTUAL')) {
      tokens.passPoint(true);
      isPlain = false;
    } else if (tokens.atEnd || tokens.sees('-')) tokens.expected('";"');
    else layer = layerBeyond(readVias(tokens, wiring), layer);
  }
}

/** Reads what follows a word such as ROUTED. A special net may have shapes there instead, as options of their own. */
export function readPaths(
  tokens: DefTokens,
  wiring: WiringTable,
  net: Net,
  isSpecial: boolean,
  optionStart: number | null,
): void {
  const isFree = optionStart !== null && tokens.sees('ROUTED');
  const isFixed = tokens.sees('FIXED') || tokens.sees('COVER');
  tokens.skip();
  if (tokens.sees('+')) return;
  net.hasFixedPath ||= isFixed;
  do {
    wiring.startPath(tokens.start, optionStart ?? tokens.start);
    const isPlain = readPath(tokens, wiring, isSpecial);
    wiring.endPath(tokens.previousEnd, (isPlain && isFree ? PLAIN : 0) | (isFixed ? FIXED_PATH : 0));
  } while (tokens.accept('NEW'));
}
