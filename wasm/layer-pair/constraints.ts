// Narrows each piece's layers, and finds the conflicts. The layers differ in width and spacing, so two pieces may be too
// near on one only. That is no conflict: one of them is barred from that layer. The input always stays legal.
import { BoxBins } from '../collections/box-bins';
import { List } from '../collections/list';
import { Metal } from '../collections/metal';
import { Rows, zeros } from '../collections/rows';
import { fixedBins, fixedCount, jointOfPad, partOf, shapeAt } from './fixed-metal';
import { addJoint, addLine, BOTH_LAYERS, binsOf, joints, Piece, pieces } from './skeleton';
import { leavesNotch, mayBeTooNear, touches, wireMetal } from './spacing';

/** Each is listed both ways round. */
class Conflict {
  piece: i32 = 0;
  rival: i32 = 0;
}

export const conflicts = new Rows<Conflict>();
let pieceBins!: BoxBins;
const found = new List();
const lower = new Metal();
const upper = new Metal();
const otherLower = new Metal();
const otherUpper = new Metal();

/** After the last strand is cut. Returns how many pieces there are. */
export function indexPieces(): i32 {
  pieceBins = binsOf(pieces);
  return pieces.size;
}

function keep(piece: Piece): void {
  piece.allowed = 1 << piece.layer;
}

function againstFixedOn(piece: Piece, layer: i32): void {
  const own = wireMetal(lower, piece, layer);
  fixedBins.near(own, layer, found);
  for (let i = 0; i < found.size; i++) {
    const id = found.items[i];
    const other = shapeAt(id);
    if (layer !== piece.layer) {
      if ((other.net !== own.net || leavesNotch(own, other)) && mayBeTooNear(own, other)) keep(piece);
    } else if (other.net === own.net && partOf[id] !== piece.part && touches(own, other)) {
      keep(piece);
      if (id >= fixedCount) jointOfPad(id).pins |= 1 << layer;
    }
  }
}

export function againstFixedMetal(id: i32): void {
  for (let layer = 0; layer < 2; layer++) againstFixedOn(pieces.at(id), layer);
}

/** A shape of another net that would be too near the piece on this layer, or -1. */
export function obstacleTo(id: i32, layer: i32): i32 {
  const own = wireMetal(lower, pieces.at(id), layer);
  fixedBins.near(own, layer, found);
  for (let i = 0; i < found.size; i++)
    if (shapeAt(found.items[i]).net !== own.net && mayBeTooNear(own, shapeAt(found.items[i]))) return found.items[i];
  return -1;
}

function againstPiece(a: i32, b: i32, own: Metal, other: Metal, isNearOnBoth: bool): void {
  const first = pieces.at(a);
  const second = pieces.at(b);
  const isOwn = first.net === second.net;
  const layer = own.layer;
  if (first.layer === layer && second.layer === layer) {
    // Between nets, this is a fault of the input, which is left alone.
    if (isOwn && (first.part === second.part || !touches(own, other))) return;
    keep(first);
    keep(second);
  } else if (!isOwn && first.layer !== second.layer && isNearOnBoth) {
    const conflict = conflicts.add();
    conflict.piece = layer === 0 ? a : b;
    conflict.rival = layer === 0 ? b : a;
  } else if ((!isOwn || leavesNotch(own, other)) && first.allowed & second.allowed & (1 << layer)) {
    keep(first.layer === layer ? second : first);
  }
}

/** Against the later ones, once all have been held against the fixed metal. */
export function againstPieces(a: i32): void {
  wireMetal(lower, pieces.at(a), 0);
  wireMetal(upper, pieces.at(a), 1);
  pieceBins.near(lower, 0, found);
  for (let i = 0; i < found.size; i++) {
    const b = found.items[i];
    // Two pieces at one joint touch on either layer.
    if (b <= a || pieces.at(b).from === pieces.at(a).to) continue;
    const isNearBelow = mayBeTooNear(lower, wireMetal(otherLower, pieces.at(b), 0));
    const isNearAbove = mayBeTooNear(upper, wireMetal(otherUpper, pieces.at(b), 1));
    if (isNearBelow) againstPiece(a, b, lower, otherLower, isNearAbove);
    if (isNearAbove) againstPiece(a, b, upper, otherUpper, isNearBelow);
  }
}

/** A via that is not needed for its net's wires may be for the area of their metal, so it stays. */
export function pinSpareVias(): void {
  const layersAt = zeros<i32>(joints.size);
  for (let id = pieces.size - 1; id >= 0; id--) {
    const piece = pieces.at(id);
    layersAt[piece.from] |= 1 << piece.layer;
    layersAt[piece.to] |= 1 << piece.layer;
  }
  for (let id = joints.size - 1; id >= 0; id--)
    if (joints.at(id).hasInputVia) joints.at(id).pins |= BOTH_LAYERS & ~layersAt[id];
}

function holdToPins(piece: Piece, id: i32, segmentAt: StaticArray<i32>): void {
  segmentAt[id] = piece.segment;
  if (joints.at(id).pins && !joints.at(id).isSite) piece.allowed &= joints.at(id).pins;
}

/**
 * A via may be stacked on a pin. So at a site, a pin is one more arm: a piece without length, held to its layer. From
 * then on a joint's `pins` is 1 if it ends on a pin, and else 0.
 */
export function addPins(): void {
  const count = joints.size;
  const segmentAt = zeros<i32>(count);
  for (let id = 0; id < pieces.size; id++) {
    holdToPins(pieces.at(id), pieces.at(id).from, segmentAt);
    holdToPins(pieces.at(id), pieces.at(id).to, segmentAt);
  }
  for (let id = 0; id < count; id++) {
    const joint = joints.at(id);
    // A via that joins nothing that is known here is left alone.
    const pins = joint.hasInputVia && joint.degree === 0 && joint.pins === 0 ? BOTH_LAYERS : joint.pins;
    const arms = joint.isSite ? pins : 0;
    joint.pins = <i32>(pins > arms);
    for (let layer = 0; layer < 2; layer++) if (arms & (1 << layer)) addPinArm(id, segmentAt[id], layer);
  }
}

function addPinArm(site: i32, segment: i32, layer: i32): void {
  const end = addJoint(joints.at(site).x, joints.at(site).y, joints.at(site).net, false, false);
  joints.at(end).pins = 1;
  addLine(pieces, site, end, segment, layer).allowed = 1 << layer;
}
