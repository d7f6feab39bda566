// Derives the two-layer problem of a chip's layer pair from its rectangles: the sites of vias, the layers that each piece
// of wire may take, and the conflicts. See docs/methods/wires.md. src/problems/layer-pair/model/derive.ts calls the steps in order.
import { conflicts } from './constraints';
import { joints, pieces } from './skeleton';

export { column } from '../collections/column';
export { addPins, againstFixedMetal, againstPieces, indexPieces, obstacleTo, pinSpareVias } from './constraints';
export { adoptPart, pinIfTouching, setMetal, tie } from './fixed-metal';
export { allowSites, crowdedSites, cutStrand, tryJoint } from './sites';
export { addJoint, addStrand, findParts, startSkeleton } from './skeleton';
export { setWidths } from './spacing';

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

export function jointTable(): usize {
  return changetype<usize>(joints);
}

export function pieceTable(): usize {
  return changetype<usize>(pieces);
}

export function conflictTable(): usize {
  return changetype<usize>(conflicts);
}
