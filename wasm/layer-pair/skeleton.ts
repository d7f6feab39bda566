// The centre lines of the input, and the pieces that they are cut into.
import { BoxBins } from '../collections/box-bins';
import { Metal } from '../collections/metal';
import { Rows } from '../collections/rows';
import { UnionFind } from '../collections/union-find';
import { Line, wireMetal } from './spacing';

export const BOTH_LAYERS = 0b11;

/** The host reads the first five fields. Joint v is that of via v of the input. */
export class Joint {
  x: i32 = 0;
  y: i32 = 0;
  isSite: i32 = 0;
  hasInputVia: i32 = 0;
  /** Bit mask of the layers on which something fixed is joined here. */
  pins: i32 = 0;
  net: i32 = 0;
  /** How many strands end here. */
  degree: i32 = 0;
  /** Its net may not change. */
  isHeld: i32 = 0;
}

/** A strand is a part of one segment, from a joint of the input to the next. Sites cut it into pieces. */
export class Piece extends Line {
  from: i32 = 0;
  to: i32 = 0;
  segment: i32 = 0;
  /** In the input. */
  layer: i32 = 0;
  /** Bit mask. */
  allowed: i32 = 0;
  /** The same for all that centre lines join. */
  part: i32 = 0;
}

export const joints = new Rows<Joint>();
export const strands = new Rows<Piece>();
export const pieces = new Rows<Piece>();
const parts = new UnionFind();
/** How far from a wire on the lower layer anything may have to stay, whichever layer the wire takes. */
let wireReach = 0;
const wire = new Metal();

export function startSkeleton(segments: i32, reach: i32): void {
  wireReach = reach;
  joints.reserve(4 * segments);
  strands.reserve(2 * segments);
  pieces.reserve(4 * segments);
}

export function addJoint(x: i32, y: i32, net: i32, hasInputVia: bool, isHeld: bool): i32 {
  const joint = joints.add();
  joint.x = x;
  joint.y = y;
  joint.isSite = joint.hasInputVia = <i32>hasInputVia;
  joint.pins = joint.degree = 0;
  joint.net = net;
  joint.isHeld = <i32>isHeld;
  return joints.size - 1;
}

export function addLine(table: Rows<Piece>, from: i32, to: i32, segment: i32, layer: i32): Piece {
  const start = joints.at(from);
  const piece = table.add();
  piece.x1 = start.x;
  piece.y1 = start.y;
  piece.x2 = joints.at(to).x;
  piece.y2 = joints.at(to).y;
  piece.net = start.net;
  piece.from = from;
  piece.to = to;
  piece.segment = segment;
  piece.layer = layer;
  piece.allowed = start.isHeld ? 1 << layer : BOTH_LAYERS;
  piece.part = -1;
  return piece;
}

export function addStrand(from: i32, to: i32, segment: i32, layer: i32): void {
  addLine(strands, from, to, segment, layer);
  joints.at(from).degree++;
  joints.at(to).degree++;
}

/** After the last strand. */
export function findParts(): void {
  parts.reset(joints.size);
  for (let id = 0; id < strands.size; id++) parts.union(strands.at(id).from, strands.at(id).to);
  for (let id = 0; id < strands.size; id++) strands.at(id).part = parts.find(strands.at(id).from);
}

/** Of a joint of the input. */
export function partOfJoint(joint: i32): i32 {
  return parts.find(joint);
}

/** Finds wires that may take either layer. One search, on layer 0, serves both. */
export function binsOf(lines: Rows<Piece>): BoxBins {
  const bins = new BoxBins(lines.size);
  for (let id = 0; id < lines.size; id++) bins.add(wireMetal(wire, lines.at(id), 0), 0, wireReach);
  bins.build();
  return bins;
}
