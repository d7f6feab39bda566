// The words of LEF, DEF and guide files, and the parts of them that hold millions: components, nets and guides.
// The host reads all else word by word, and is called back for names and for rare phrases.
import { COMPONENTS, CONNECTIONS, NETS, PATCHES, PATHS, VIAS, WIRES } from '../../src/engine/lefdef/constants';
import { components, readComponent } from './components';
import { guides } from './guides';
import { connections, nets, readNet } from './nets';
import { x, y } from './phrases';
import { patches, paths, vias, wires } from './wiring';
import { acceptMark, DASH } from './words';

export { reserveComponents } from './components';
export { readGuideBlock, reserveGuides } from './guides';
export { forgetNames } from './names';
export { connect } from './nets';
export { firstOption, nextOption, passPlacement, passPoint, readOrientation, skipToPoint } from './phrases';
export { addPatch, addVia, addViaKind } from './wiring';
export { open, plainNumber, skip, skipToEnd } from './words';

/** A call keeps the slow code that it started in, so it reads only so many items. */
const BATCH = 64;

/** Reads on from after an item's dash, and returns how many items it has read. */
export function readComponents(): i32 {
  let count = 0;
  do readComponent();
  while (++count < BATCH && acceptMark(DASH));
  return count;
}

/** Likewise. */
export function readNets(isSpecial: bool): i32 {
  let count = 0;
  do readNet(isSpecial);
  while (++count < BATCH && acceptMark(DASH));
  return count;
}

export function lastX(): i32 {
  return x;
}

export function lastY(): i32 {
  return y;
}

export function table(which: i32): usize {
  if (which === COMPONENTS) return changetype<usize>(components);
  if (which === NETS) return changetype<usize>(nets);
  if (which === CONNECTIONS) return changetype<usize>(connections);
  if (which === WIRES) return changetype<usize>(wires);
  if (which === VIAS) return changetype<usize>(vias);
  if (which === PATCHES) return changetype<usize>(patches);
  return which === PATHS ? changetype<usize>(paths) : changetype<usize>(guides);
}
