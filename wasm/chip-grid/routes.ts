// Turns the guide or the detailed wires of one net after another into wires and vias on the grid.
import { List } from '../collections/list';
import { Rows } from '../collections/rows';
import { keepCheapTree } from './cheap-tree';
import {
  addSpanToCover,
  addToCover,
  BACK,
  clearCover,
  covers,
  hasFirstLayerWire,
  hasSpareVia,
  isCoverEmpty,
  isLoose,
  LINKS,
  loadCover,
  marks,
  memberAt,
  PIN,
  pieceOf,
  points,
  SINGLE,
  startCovers,
  strides,
  UP,
} from './cover';
import { accesses, chooseAccesses, clearPins, coverJoiningPins, pins, startPins } from './pin-access';
import { columns, EAST, layers, rows, tilesUnder } from './tiles';

class Segment {
  from: i32 = 0;
  to: i32 = 0;
}

class PinPlace {
  point: i32 = 0;
  x: i32 = 0;
  y: i32 = 0;
}

/** Of a net whose pins are not in one piece: a pin, or a point with a wire or via. */
class Fragment {
  net: i32 = 0;
  point: i32 = 0;
  piece: i32 = 0;
}

const segments = new Rows<Segment>();
const pinPlaces = new Rows<PinPlace>();
const fragments = new Rows<Fragment>();
/** Of the net at hand. */
const pinPoints = new List();
let askewGuides = 0;

export function startRoutes(hasCells: bool, pinCount: i32): void {
  startCovers(hasCells);
  startPins();
  pinPlaces.reserve(pinCount);
}

/** Each is left, bottom, right, top and layer. */
export function coverGuides(address: usize, length: i32): void {
  for (let at = address; at < address + 4 * length; at += 20) {
    const guide = changetype<StaticArray<i32>>(at);
    addSpanToCover(guide[4], tilesUnder(guide[0], guide[1], guide[2], guide[3]));
    const isBetweenColumns = columns.isBorder(guide[0]) && columns.isBorder(guide[2]);
    if (!(isBetweenColumns && rows.isBorder(guide[1]) && rows.isBorder(guide[3]))) askewGuides++;
  }
}

export function coverWire(layer: i32, x1: i32, y1: i32, x2: i32, y2: i32): void {
  addToCover(layer, columns.at(min(x1, x2)), rows.at(min(y1, y2)), columns.at(max(x1, x2)), rows.at(max(y1, y2)));
}

/** `layerBits` has a bit for each layer on which the via has metal. */
export function coverVia(layerBits: i32, x: i32, y: i32): void {
  const column = columns.at(x);
  const row = rows.at(y);
  for (let rest = layerBits; rest !== 0; rest &= rest - 1) addToCover(ctz(rest), column, row, column, row);
}

/**
 * After the net's pins, and its guide or wiring. Returns how many segments all nets have so far; or -1 if this one has
 * no route, or no pins to join.
 */
export function finishNet(net: i32, isGuide: bool): i32 {
  const isRouted = !isCoverEmpty() && pins.size > 1;
  if (isRouted) loadCover();
  if (isRouted && coverJoiningPins(isGuide)) loadCover();
  chooseAccesses(isRouted);
  placePins();
  if (isRouted) {
    const isWhole = arePinsInOnePiece();
    chooseLinks(isGuide, isWhole);
    writeSegments();
    if (!isWhole) writeFragments(net);
  }
  clearCover();
  clearPins();
  return isRouted ? segments.size : -1;
}

function placePins(): void {
  pinPoints.size = 0;
  for (let pin = 0; pin < pins.size; pin++) {
    const access = accesses.at(pins.at(pin).used);
    const place = pinPlaces.add();
    place.point = access.point;
    place.x = access.x;
    place.y = access.y;
    pinPoints.push(access.point);
  }
}

function arePinsInOnePiece(): bool {
  const piece = pieceOf(pinPoints.items[0]);
  for (let pin = 1; pin < pinPoints.size; pin++) if (pieceOf(pinPoints.items[pin]) !== piece) return false;
  return true;
}

function hasLooseEndOnFirstLayer(): bool {
  for (let member = 0; member < points.size; member++) {
    const mark = marks.items[member];
    if (points.items[member] % layers === 0 && !(mark & PIN) && popcnt(mark & LINKS) < 2) return true;
  }
  return false;
}

/** A patch above a wire or pin is no via. Members are in order, so the one below is the one before. */
function dropLooseVias(): void {
  for (let member = marks.size - 1; member > 0; member--) {
    if ((marks.items[member] & ~SINGLE) !== BACK << UP) continue;
    marks.items[member] &= SINGLE;
    marks.items[member - 1] &= ~(1 << UP);
  }
}

function chooseLinks(isGuide: bool, isWhole: bool): void {
  for (let pin = 0; pin < pinPoints.size; pin++)
    if (covers(pinPoints.items[pin])) marks.items[memberAt(pinPoints.items[pin])] |= PIN;
  const hasPatches = isGuide && hasFirstLayerWire && (hasSpareVia || hasLooseEndOnFirstLayer());
  if (isLoose || (hasPatches && isWhole)) keepCheapTree(pinPoints);
  else if (isWhole) dropLooseVias();
}

/** Cut at pins and branches. */
function writeSegments(): void {
  for (let member = 0; member < points.size; member++) {
    const mark = marks.items[member] & ~SINGLE;
    for (let axis = EAST; axis <= UP; axis++) {
      const straight = (1 | BACK) << axis;
      if (!(mark & (1 << axis)) || mark === straight) continue;
      const segment = segments.add();
      segment.from = points.items[member];
      segment.to = segment.from + strides[axis];
      while ((marks.items[memberAt(segment.to)] & ~SINGLE) === straight) segment.to += strides[axis];
    }
  }
}

function addFragment(net: i32, point: i32): void {
  const fragment = fragments.add();
  fragment.net = net;
  fragment.point = point;
  fragment.piece = pieceOf(point);
}

function writeFragments(net: i32): void {
  for (let pin = 0; pin < pinPoints.size; pin++) addFragment(net, pinPoints.items[pin]);
  for (let member = 0; member < points.size; member++)
    if (marks.items[member] & LINKS) addFragment(net, points.items[member]);
}

export function segmentTable(): usize {
  return changetype<usize>(segments);
}

export function pinTable(): usize {
  return changetype<usize>(pinPlaces);
}

export function fragmentTable(): usize {
  return changetype<usize>(fragments);
}

/** How many of the guides had a side that is no border of the tiles. */
export function askewGuideCount(): i32 {
  return askewGuides;
}
