// The words of LEF, DEF and guide files, and the parts of them that hold millions: shapes, components, nets and guides.
// The host reads all else word by word, and is called back for names and for rare phrases.
import {
  COMPONENT_NAMES,
  COMPONENTS,
  CONNECTIONS,
  LEF_POINTS,
  NETS,
  PATCHES,
  PATHS,
  VIAS,
  WIRES,
} from '../../src/engine/lefdef/constants';
import { componentNames, components, indexComponents, readComponent } from './components';
import { guides } from './guides';
import { lefPoints } from './lef-shapes';
import { connections, nets, readNet } from './nets';
import { x, y } from './phrases';
import { patches, paths, vias, wires } from './wiring';
import { acceptMark, DASH } from './words';

export { column } from '../collections/column';
export { reserveComponents } from './components';
export { readGuideBlock, reserveGuides } from './guides';
export { readLefPoint, readRectangles, skipModifiers } from './lef-shapes';
export { forgetNames } from './names';
export { connect } from './nets';
export { firstOption, nextOption, passPlacement, passPoint, readOrientation, skipToPoint } from './phrases';
export { addPatch, addVia, addViaKind } from './wiring';
export { open, plainNumber, skip, skipToEnd } from './words';

/** A call keeps the slow code that it started in, so it reads only so many items. */
const BATCH = 64;
/** In bytes: few paths take less. */
const SHORT_PATH = 40;
const MOST_RESERVED = 1 << 20;

/** Reads on from after an item's dash, and returns how many items it has read. */
export function readComponents(): i32 {
  let count = 0;
  do readComponent();
  while (++count < BATCH && acceptMark(DASH));
  indexComponents();
  return count;
}

/** Likewise. */
export function readNets(isSpecial: bool): i32 {
  let count = 0;
  do readNet(isSpecial);
  while (++count < BATCH && acceptMark(DASH));
  return count;
}

/** Makes room for the wiring that so many bytes may hold, so that its tables need seldom move. */
export function reserveWiring(bytes: i32): void {
  const rows = min(bytes / SHORT_PATH, MOST_RESERVED);
  paths.reserve(paths.size + rows);
  wires.reserve(wires.size + rows);
  vias.reserve(vias.size + rows);
}

export function lastX(): i32 {
  return x;
}

export function lastY(): i32 {
  return y;
}

export function table(which: i32): usize {
  if (which === COMPONENTS) return changetype<usize>(components);
  if (which === COMPONENT_NAMES) return changetype<usize>(componentNames);
  if (which === LEF_POINTS) return changetype<usize>(lefPoints);
  if (which === NETS) return changetype<usize>(nets);
  if (which === CONNECTIONS) return changetype<usize>(connections);
  if (which === WIRES) return changetype<usize>(wires);
  if (which === VIAS) return changetype<usize>(vias);
  if (which === PATCHES) return changetype<usize>(patches);
  return which === PATHS ? changetype<usize>(paths) : changetype<usize>(guides);
}
