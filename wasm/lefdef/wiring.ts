// The wiring of all nets. src/formats/lefdef/wiring-table.ts reads these tables, and says what their fields mean.
import { Rows } from '../collections/rows';

class Wire {
  layer: i32 = 0;
  x1: i32 = 0;
  y1: i32 = 0;
  x2: i32 = 0;
  y2: i32 = 0;
  width: i32 = 0;
  back: i32 = 0;
  ahead: i32 = 0;
}

class Via {
  kind: i32 = 0;
  x: i32 = 0;
  y: i32 = 0;
  orientation: i32 = 0;
}

class Patch {
  layer: i32 = 0;
  left: i32 = 0;
  bottom: i32 = 0;
  right: i32 = 0;
  top: i32 = 0;
}

/** The places in the other tables count their numbers, not their rows. */
export class Path {
  start: i32 = 0;
  end: i32 = 0;
  optionStart: i32 = 0;
  flags: i32 = 0;
  rule: i32 = 0;
  firstWire: i32 = 0;
  firstVia: i32 = 0;
  firstPatch: i32 = 0;
  endWire: i32 = 0;
  endVia: i32 = 0;
  endPatch: i32 = 0;
}

/** The layers of its first shape, and of the first on another layer. */
class ViaKind {
  first: i32 = 0;
  other: i32 = 0;
}

export const wires = new Rows<Wire>();
export const vias = new Rows<Via>();
export const patches = new Rows<Patch>();
export const paths = new Rows<Path>();
const viaKinds = new Rows<ViaKind>();

/** The host numbers the kinds in this order. A layer that the via does not have is below 0. */
export function addViaKind(first: i32, other: i32): void {
  const kind = viaKinds.add();
  kind.first = first;
  kind.other = other;
}

/** The layer on which a path goes on after a via. */
export function layerBeyond(kind: i32, layer: i32): i32 {
  const via = viaKinds.at(kind);
  const beyond = via.first === layer ? via.other : via.first;
  return beyond < 0 ? layer : beyond;
}

export function addVia(kind: i32, x: i32, y: i32, orientation: i32): void {
  const via = vias.add();
  via.kind = kind;
  via.x = x;
  via.y = y;
  via.orientation = orientation;
}

export function addPatch(layer: i32, x1: i32, y1: i32, x2: i32, y2: i32): void {
  const patch = patches.add();
  patch.layer = layer;
  patch.left = min(x1, x2);
  patch.bottom = min(y1, y2);
  patch.right = max(x1, x2);
  patch.top = max(y1, y2);
}
