// Chooses where new vias may stand. Their pads clear every other net's wire, whichever layer that takes.
import { Box, BoxBins } from '../collections/box-bins';
import { Heap } from '../collections/heap';
import { List } from '../collections/list';
import { Metal } from '../collections/metal';
import { Rows, zeros } from '../collections/rows';
import { unset } from '../collections/unset';
import { fixedBins, fixedCount, partOf, shapeAt } from './fixed-metal';
import { addJoint, addLine, binsOf, joints, Piece, pieces, strands } from './skeleton';
import { leavesNotch, mayBeTooNear, mostSpacing, touches, wireMetal } from './spacing';

/** 2³² over the golden ratio. */
const SCATTER = <i32>0x9e3779b1;

/** Along a strand. */
class Stretch {
  from: f64 = 0;
  to: f64 = 0;
}

class Site {
  x: i32 = 0;
  y: i32 = 0;
  /** The one before it in its bucket, plus 1. */
  next: i32 = 0;
}

/** Of a new via, about its centre: left, bottom, right and top on the lower layer, and then on the upper. */
let padSides = unset<f64>();
let manufacturingGrid: f64 = 1;
/** Vias that are farther apart than this are never too near. */
let cellSize: f64 = 0;
let strandBins: BoxBins | null = null;
const sites = new Rows<Site>();
/** By a hash of their cell: the last site, plus 1. */
let buckets = unset<i32>();
let bucketBits = 0;
/** Free stretches that got no site, for another via was too near. */
let crowded = 0;

const pads: StaticArray<Metal> = [new Metal(), new Metal()];
const other = new Metal();
const swept = new Box();
const nearStrands = new List();
const nearShapes = new List();
const blocked = new Rows<Stretch>();
const blockedOrder = new Heap();
/** The places of the sites on the strand at hand, rising. */
const cuts = new List();

/** Without this, no site is added. */
export function allowSites(sides: usize, grid: f64, size: f64): void {
  padSides = changetype<StaticArray<f64>>(sides);
  manufacturingGrid = grid;
  cellSize = size;
  strandBins = binsOf(strands);
  bucketBits = 32 - clz(strands.size + 1);
  buckets = zeros<i32>(1 << bucketBits);
}

export function crowdedSites(): i32 {
  return crowded;
}

function padMetal(metal: Metal, layer: i32, x: i32, y: i32, net: i32): Metal {
  metal.left = <i32>(padSides[4 * layer] + x);
  metal.bottom = <i32>(padSides[4 * layer + 1] + y);
  metal.right = <i32>(padSides[4 * layer + 2] + x);
  metal.top = <i32>(padSides[4 * layer + 3] + y);
  metal.layer = layer;
  metal.net = net;
  metal.pad = 0;
  return metal;
}

/** Sets `pads`, and finds the strands near a via that slides from there to the right and up. */
function placeVia(x: i32, y: i32, net: i32, right: i32, up: i32): void {
  const lower = padMetal(pads[0], 0, x, y, net);
  const upper = padMetal(pads[1], 1, x, y, net);
  swept.left = min(lower.left, upper.left);
  swept.bottom = min(lower.bottom, upper.bottom);
  swept.right = max(lower.right, upper.right) + right;
  swept.top = max(lower.top, upper.top) + up;
  changetype<BoxBins>(strandBins).near(swept, 0, nearStrands);
}

/** Pads keep the spacing even from those of their own net's vias, which keeps the cuts apart, and leave no notch. */
function bars(pad: Metal, metal: Metal, isVia: bool): bool {
  return (isVia || metal.net !== pad.net || leavesNotch(pad, metal)) && mayBeTooNear(pad, metal);
}

function isBarred(pad: Metal): bool {
  for (let i = 0; i < nearStrands.size; i++)
    if (bars(pad, wireMetal(other, strands.at(nearStrands.items[i]), pad.layer), false)) return true;
  fixedBins.near(pad, pad.layer, nearShapes);
  for (let i = 0; i < nearShapes.size; i++)
    if (bars(pad, shapeAt(nearShapes.items[i]), nearShapes.items[i] >= fixedCount)) return true;
  return false;
}

/** The cells of a row take neighbouring buckets. */
function bucketOf(column: i32, row: i32): i32 {
  return (((row * SCATTER) >>> (32 - bucketBits)) + column) & ((1 << bucketBits) - 1);
}

function isNearSite(column: i32, row: i32): bool {
  for (let around = 0; around < 9; around++) {
    const bucket = bucketOf(column + (around % 3) - 1, row + around / 3 - 1);
    for (let at = buckets[bucket]; at > 0; at = sites.at(at - 1).next) {
      const site = sites.at(at - 1);
      for (let layer = 0; layer < 2; layer++)
        if (mayBeTooNear(pads[layer], padMetal(other, layer, site.x, site.y, -1))) return true;
    }
  }
  return false;
}

function claim(x: i32, y: i32, net: i32): bool {
  placeVia(x, y, net, 0, 0);
  const column = <i32>floor(<f64>x / cellSize);
  const row = <i32>floor(<f64>y / cellSize);
  if (isBarred(pads[0]) || isBarred(pads[1]) || isNearSite(column, row)) return false;
  const site = sites.add();
  site.x = x;
  site.y = y;
  site.next = buckets[bucketOf(column, row)];
  buckets[bucketOf(column, row)] = sites.size;
  return true;
}

/** Makes a bend, junction or pin a site, if there is room. */
export function tryJoint(id: i32): void {
  const joint = joints.at(id);
  if (strandBins === null || joint.isHeld || joint.isSite || joint.degree + <i32>(joint.pins > 0) < 2) return;
  joint.isSite = <i32>claim(joint.x, joint.y, joint.net);
}

/** Notes where a pad that slides on from `first` is too near some metal. */
function block(pad: Metal, metal: Metal, isLevel: bool, first: i32): void {
  const spacing = <f64>mostSpacing(pad, metal);
  const across = isLevel
    ? max(metal.bottom - pad.top, pad.bottom - metal.top)
    : max(metal.left - pad.right, pad.left - metal.right);
  const aside = <f64>max(0, across);
  if (aside >= spacing) return;
  const reach = sqrt(spacing * spacing - aside * aside);
  const stretch = blocked.add();
  stretch.from = <f64>first + (isLevel ? metal.left - pad.right : metal.bottom - pad.top) - reach;
  stretch.to = <f64>first + (isLevel ? metal.right - pad.left : metal.top - pad.bottom) + reach;
  blockedOrder.push(stretch.from, blocked.size - 1);
}

function findBlocked(strand: Piece, isLevel: bool, first: i32, last: i32): void {
  const right = isLevel ? last - first : 0;
  const up = isLevel ? 0 : last - first;
  blocked.truncate(0);
  placeVia(isLevel ? first : strand.x1, isLevel ? strand.y1 : first, strand.net, right, up);
  for (let layer = 0; layer < 2; layer++) {
    const pad = pads[layer];
    for (let i = 0; i < nearStrands.size; i++) {
      const wire = strands.at(nearStrands.items[i]);
      if (wire.net !== strand.net) block(pad, wireMetal(other, wire, layer), isLevel, first);
    }
    swept.left = pad.left;
    swept.bottom = pad.bottom;
    swept.right = pad.right + right;
    swept.top = pad.top + up;
    fixedBins.near(swept, layer, nearShapes);
    for (let i = 0; i < nearShapes.size; i++) {
      const id = nearShapes.items[i];
      // Its own net's pins, which a wire may have to touch, part stretches as other nets do.
      if (shapeAt(id).net !== strand.net || (partOf[id] !== strand.part && touches(swept, shapeAt(id))))
        block(pad, shapeAt(id), isLevel, first);
    }
  }
}

/** Whether a via could slide to a site at this end, or off it. */
function serves(id: i32): bool {
  const joint = joints.at(id);
  return joint.isSite || (joint.degree === 1 && joint.pins === 0);
}

function claimStep(strand: Piece, step: f64): bool {
  const place = <i32>(step * manufacturingGrid);
  const isLevel = strand.y1 === strand.y2;
  if (!claim(isLevel ? place : strand.x1, isLevel ? strand.y1 : place, strand.net)) return false;
  cuts.push(place);
  return true;
}

/** A site in the middle of a free stretch, or else at an end of it. The strand runs from `first` up to `last`. */
function placeSite(strand: Piece, first: f64, last: f64, from: f64, to: f64): void {
  const rises = strand.x1 < strand.x2 || strand.y1 < strand.y2;
  if (from === first && serves(rises ? strand.from : strand.to)) return;
  if (to === last && serves(rises ? strand.to : strand.from)) return;
  const least = ceil(max(from, first + 1) / manufacturingGrid);
  const most = floor(min(to, last - 1) / manufacturingGrid);
  if (least > most || claimStep(strand, floor((least + most) / 2))) return;
  if (!claimStep(strand, least) && !claimStep(strand, most)) crowded++;
}

function placeSites(strand: Piece): void {
  const isLevel = strand.y1 === strand.y2;
  const first = isLevel ? min(strand.x1, strand.x2) : min(strand.y1, strand.y2);
  const last = isLevel ? max(strand.x1, strand.x2) : max(strand.y1, strand.y2);
  findBlocked(strand, isLevel, first, last);
  let from: f64 = first;
  while (blockedOrder.size > 0) {
    const stretch = blocked.at(blockedOrder.pop());
    if (stretch.from >= from && from <= last) placeSite(strand, first, last, from, min<f64>(stretch.from, last));
    from = max(from, stretch.to);
  }
  if (from <= last) placeSite(strand, first, last, from, last);
}

/** Adds the pieces between its sites. */
export function cutStrand(id: i32): void {
  const strand = strands.at(id);
  cuts.size = 0;
  if (strandBins !== null && !joints.at(strand.from).isHeld) placeSites(strand);
  const isLevel = strand.y1 === strand.y2;
  const rises = strand.x1 < strand.x2 || strand.y1 < strand.y2;
  let from = strand.from;
  for (let i = 0; i < cuts.size; i++) {
    const place = cuts.items[rises ? i : cuts.size - 1 - i];
    const site = addJoint(isLevel ? place : strand.x1, isLevel ? strand.y1 : place, strand.net, false, false);
    joints.at(site).isSite = 1;
    addLine(pieces, from, site, strand.segment, strand.layer).part = strand.part;
    from = site;
  }
  addLine(pieces, from, strand.to, strand.segment, strand.layer).part = strand.part;
}
