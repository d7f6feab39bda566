// Projects each net onto the plane, and makes a tree of it. The search is breadth first, so that a cycle loses its long way round.
import { ints } from '../collections/arrays';
import { rowAt } from '../collections/rows';
import { edge, firstNode, layers, NO_LAYER, parent, pinHigh, pinLow, tile } from './forest';

/**
 * A tile's cell has a bit for each way that the net leaves it: east, west, north, south. Above them are the layers of
 * its edges to the east and north, four bits each, and then a bit for each layer with a pin.
 */
const ARMS = 0b1111;
const LAYERS_AT = 4;
const PINS_AT = 12;

/** A tile that the search has reached. */
@unmanaged
class Place {
  cell: i32;
  tile: i32;
  /** The place before it, and the edge from there with its layer. */
  above: i32;
  edge: i32;
  layer: i32;
  /** The nodes that its subtree keeps; its own node, and where its next child goes. */
  size: i32;
  node: i32;
  nextChild: i32;
}

/** Per tile; all 0 between nets. */
let cells = ints(0);
let cellCount: i32 = 0;
let cols: i32 = 0;
let layerCount: i32 = 0;
let from = ints(0);
let to = ints(0);
let pinPoint = ints(0);
let places: usize = 0;

/** Of the net at hand: the edges that it crosses, with and without repeats, and the ends of those that close a cycle. */
let crossings: i32 = 0;
let edges: i32 = 0;
let cycleEnds: i32 = 0;
let placeCount: i32 = 0;

/** Of the last stretch, the sums of a `Cleanup`: merged, cycles, trimmed and detached. */
export const cleanup: usize = memory.data(16);

function note(figure: i32, amount: i32): void {
  ints(cleanup)[figure] += amount;
}

function tileOf(point: i32): i32 {
  return <i32>(<u32>point / <u32>layerCount);
}

export function setGrid(columns: i32, rows: i32, count: i32): void {
  cols = columns;
  layerCount = count;
  if (columns * rows <= cellCount) return;
  cellCount = columns * rows;
  cells = ints(heap.alloc(4 * cellCount));
}

function markWire(first: i32, last: i32): void {
  const direction = <i32>(last - first >= layerCount * cols);
  const step = 1 + direction * (cols - 1);
  const ahead = 1 << (2 * direction);
  let at = tileOf(first);
  const marks = ahead | ((first - at * layerCount) << (LAYERS_AT + 4 * direction));
  let cell = cells[at];
  for (let point = first; point < last; point += step * layerCount) {
    const isNew = (cell & ahead) === 0;
    crossings++;
    edges += <i32>isNew;
    cells[at] = cell | select(marks, 0, isNew);
    at += step;
    cell = cells[at] | (ahead << 1);
  }
  cells[at] = cell;
}

/** Returns the number of their tiles. */
function markPins(first: i32, end: i32): i32 {
  let tiles = 0;
  for (let pin = first; pin < end; pin++) {
    const at = tileOf(pinPoint[pin]);
    tiles += <i32>(cells[at] >> PINS_AT === 0);
    cells[at] |= 1 << (PINS_AT + pinPoint[pin] - at * layerCount);
  }
  return tiles;
}

/** Takes the tile's cell out of the grid. */
function reach(at: i32, cell: i32, above: i32, through: i32, layer: i32): void {
  const place = rowAt<Place>(places, placeCount++);
  cells[at] = 0;
  place.cell = cell;
  place.tile = at;
  place.above = above;
  place.edge = through;
  place.layer = layer;
  place.size = 0;
}

/** Returns the number of tiles with pins that it reaches. */
function search(root: i32): i32 {
  let pinTiles = 0;
  inline.always(reach(root, cells[root], -1, -1, NO_LAYER));
  for (let i = 0; i < placeCount; i++) {
    const place = rowAt<Place>(places, i);
    const cell = place.cell;
    pinTiles += <i32>(cell >> PINS_AT !== 0);
    for (let arms = cell & ARMS; arms !== 0; arms &= arms - 1) {
      const arm = ctz(arms);
      const direction = arm >> 1;
      const back = -(arm & 1);
      const step = 1 + direction * (cols - 1);
      const next = place.tile + (step ^ back) - back;
      const through = 2 * (place.tile - (step & back)) + direction;
      const found = cells[next];
      const layer = (((cell & ~back) | (found & back)) >> (LAYERS_AT + 4 * direction)) & 15;
      if (found === 0) cycleEnds++;
      else inline.always(reach(next, found & ~(1 << (arm ^ 1)), i, through, layer));
    }
  }
  return pinTiles;
}

/** Clears the cells that the search did not reach. */
function erase(firstSegment: i32, endSegment: i32, firstPin: i32, endPin: i32): void {
  for (let segment = firstSegment; segment < endSegment; segment++) {
    const stride = to[segment] - from[segment] < layerCount * cols ? layerCount : layerCount * cols;
    for (let point = from[segment]; point <= to[segment]; point += stride) cells[tileOf(point)] = 0;
  }
  for (let pin = firstPin; pin < endPin; pin++) cells[tileOf(pinPoint[pin])] = 0;
}

/** A subtree without a pin is a stub, and keeps no node. */
function sizeSubtrees(): void {
  for (let i = placeCount - 1; i > 0; i--) {
    const place = rowAt<Place>(places, i);
    place.size += <i32>((place.size | (place.cell >> PINS_AT)) !== 0);
    rowAt<Place>(places, place.above).size += place.size;
  }
  rowAt<Place>(places, 0).size++;
}

function appendNode(place: Place, node: i32, above: i32): void {
  const pins = place.cell >> PINS_AT;
  place.node = node;
  place.nextChild = node + 1;
  parent[node] = above;
  tile[node] = place.tile;
  edge[node] = place.edge;
  layers[node] = <u8>place.layer;
  pinLow[node] = <u8>select(ctz(pins), NO_LAYER, pins !== 0);
  pinHigh[node] = <u8>(31 - clz(pins | 1));
}

function appendInPreorder(root: i32): void {
  inline.always(appendNode(rowAt<Place>(places, 0), root, -1));
  for (let i = 1; i < placeCount; i++) {
    const place = rowAt<Place>(places, i);
    if (place.size === 0) continue;
    const above = rowAt<Place>(places, place.above);
    const node = above.nextChild;
    const aboveNode = above.node;
    above.nextChild += place.size;
    inline.always(appendNode(place, node, aboveNode));
  }
}

/** Returns the number of nodes, or -1 if the projection does not join the pins. */
function flattenNet(firstSegment: i32, endSegment: i32, firstPin: i32, endPin: i32, root: i32): i32 {
  crossings = edges = cycleEnds = placeCount = 0;
  for (let i = firstSegment; i < endSegment; i++) if (to[i] - from[i] >= layerCount) markWire(from[i], to[i]);
  const pinTiles = markPins(firstPin, endPin);
  const isJoined = pinTiles === 0 || search(tileOf(pinPoint[firstPin])) === pinTiles;
  const detached = edges - max(0, placeCount - 1) - (cycleEnds >> 1);
  if (!isJoined || detached > 0) erase(firstSegment, endSegment, firstPin, endPin);
  if (!isJoined) return -1;
  note(3, detached);
  if (pinTiles === 0) return 0;
  sizeSubtrees();
  appendInPreorder(root);
  const size = rowAt<Place>(places, 0).size;
  note(0, crossings - edges);
  note(1, cycleEnds >> 1);
  note(2, placeCount - size);
  return size;
}

export function setRoute(starts: usize, ends: usize, pins: usize, scratch: usize): void {
  from = ints(starts);
  to = ints(ends);
  pinPoint = ints(pins);
  places = scratch;
}

/** Fills the trees, whose `firstNode[first]` is given. Lists the nets that are not joined in `broken`, and returns their number. */
export function flatten(first: i32, end: i32, segments: usize, pins: usize, broken: usize): i32 {
  const firstSegment = ints(segments);
  const firstPin = ints(pins);
  let brokenCount = 0;
  memory.fill(cleanup, 0, 16);
  for (let net = first; net < end; net++) {
    const isRouted = firstSegment[net + 1] > firstSegment[net];
    const size = isRouted
      ? flattenNet(firstSegment[net], firstSegment[net + 1], firstPin[net], firstPin[net + 1], firstNode[net])
      : 0;
    if (size < 0) ints(broken)[brokenCount++] = net;
    firstNode[net + 1] = firstNode[net] + max(0, size);
  }
  return brokenCount;
}
