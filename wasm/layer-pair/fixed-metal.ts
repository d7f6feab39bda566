// The metal that wires must reckon with wherever they go: what is fixed, and then the two pads of each via of the input.
import { BoxBins } from '../collections/box-bins';
import { List } from '../collections/list';
import { Metal } from '../collections/metal';
import { rowAt, zeros } from '../collections/rows';
import { unset } from '../collections/unset';
import { Joint, joints, partOfJoint } from './skeleton';
import { touches } from './spacing';

let shapes: usize = 0;
let shapeCount = 0;
export let fixedCount = 0;
export let fixedBins!: BoxBins;
/**
 * Per shape: the part of its net to which a centre line ties it, or -1. Where metal of two parts touches, that touch may
 * be all that connects them, so it has to stay.
 */
export let partOf = unset<i32>();
/** Per fixed shape: 1 if it is centred on a joint. */
let isTied = unset<u8>();
const found = new List();

export function shapeAt(id: i32): Metal {
  return rowAt<Metal>(shapes, id);
}

/** Of a via's pad. */
export function jointOfPad(id: i32): Joint {
  return joints.at((id - fixedCount) >> 1);
}

/** Once the parts are known. */
export function setMetal(address: usize, count: i32, fixed: i32): void {
  shapes = address;
  shapeCount = count;
  fixedCount = fixed;
  partOf = zeros<i32>(count);
  isTied = zeros<u8>(fixed);
  fixedBins = new BoxBins(count);
  for (let id = 0; id < count; id++) {
    fixedBins.add(shapeAt(id), shapeAt(id).layer, shapeAt(id).reach);
    partOf[id] = id < fixed ? -1 : partOfJoint((id - fixed) >> 1);
  }
  fixedBins.build();
}

/** The fixed shape is centred on the joint. */
export function tie(id: i32, joint: i32): void {
  isTied[id] = 1;
  partOf[id] = partOfJoint(joint);
  joints.at(joint).pins |= 1 << shapeAt(id).layer;
}

function touchesOwn(own: Metal, other: Metal): bool {
  return other.net === own.net && touches(own, other);
}

/** After all ties: a shape such as the patch that a router adds to a pad, for its area, has the part of that pad. */
export function adoptPart(id: i32): void {
  const own = shapeAt(id);
  if (partOf[id] >= 0 || own.net < 0) return;
  fixedBins.near(own, own.layer, found);
  let first = shapeCount;
  for (let i = 0; i < found.size; i++) {
    const other = found.items[i];
    if (other < fixedCount && isTied[other] && touchesOwn(own, shapeAt(other))) first = min(first, other);
  }
  if (first < shapeCount) partOf[id] = partOf[first];
}

/** A via stays where its pad touches another part of its net. */
export function pinIfTouching(id: i32): void {
  const pad = shapeAt(id);
  fixedBins.near(pad, pad.layer, found);
  for (let i = 0; i < found.size; i++) {
    const other = found.items[i];
    if (partOf[other] !== partOf[id] && touchesOwn(pad, shapeAt(other))) jointOfPad(id).pins |= 1 << pad.layer;
  }
}
