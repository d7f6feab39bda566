// The 3D route that the layers of a tree stand for.
import { bytes, ints } from '../collections/arrays';
import { rowAt } from '../collections/rows';
import { edge, firstNode, layers, NO_LAYER, parent, pinHigh, pinLow, tile } from './forest';

/** As in src/problems/grid/model/wire-types.ts. */
const WIDENED = 1;
const PILLARS = 2;

@unmanaged
class Junction {
  /** A bit for each layer that the node's via stack must reach, and for each on which a widened wire meets it. */
  reached: u16;
  landings: u16;
  /** Its children that have a layer. */
  branches: i32;
}

/** Per node. */
let junctions: usize = 0;
let widening = bytes(0);
let isWidened = false;
/** Per layer, the tracks of a widened wire. */
let tracks = bytes(0);

let from = ints(0);
let to = ints(0);
let sizes = bytes(0);
let segmentCount: i32 = 0;
let sizeBits: i32 = 0;

let hasKept = false;
let firstKept = ints(0);
let keptFrom = ints(0);
let keptTo = ints(0);
let areKeptSized = false;
let keptSizes = bytes(0);

function junctionAt(node: i32): Junction {
  return rowAt<Junction>(junctions, node);
}

function widthAt(node: i32): i32 {
  return isWidened ? widening[node] & WIDENED : 0;
}

/** Of all nets of the stretch. A root has no layer, whatever `layers` says. */
export function findJunctions(firstOfAll: i32, end: i32, scratch: usize): void {
  junctions = scratch;
  for (let node = firstOfAll; node < end; node++) {
    const junction = junctionAt(node);
    const hasWire = parent[node] >= 0 && layers[node] !== NO_LAYER;
    const own = select(1 << layers[node], 0, hasWire);
    junction.reached = <u16>(own | select((1 << pinLow[node]) | (1 << pinHigh[node]), 0, pinLow[node] !== NO_LAYER));
    junction.landings = <u16>(own * widthAt(node));
    junction.branches = 0;
    const above = junctionAt(select(parent[node], node, hasWire));
    above.reached |= <u16>own;
    above.landings |= junction.landings;
    above.branches += <i32>hasWire;
  }
}

function bottomOf(node: i32): i32 {
  return ctz(<i32>junctionAt(node).reached);
}

function topOf(node: i32): i32 {
  return 31 - clz(<i32>junctionAt(node).reached);
}

export function countStacks(first: i32, end: i32, vias: usize): void {
  for (let node = first; node < end; node++) bytes(vias)[node] = <u8>max(0, topOf(node) - bottomOf(node));
}

export function setWidening(given: bool, perNode: usize, perLayer: usize): void {
  isWidened = given;
  widening = bytes(perNode);
  tracks = bytes(perLayer);
}

export function setSegments(count: i32, starts: usize, ends: usize, ownSizes: usize): void {
  segmentCount = count;
  from = ints(starts);
  to = ints(ends);
  sizes = bytes(ownSizes);
}

/** Without a branch, it counts only if its ends differ in that order. */
function add(first: i32, last: i32, size: i32): void {
  from[segmentCount] = first;
  to[segmentCount] = last;
  sizes[segmentCount] = <u8>size;
  sizeBits |= size;
  segmentCount += <i32>(first < last);
}

function addPillars(node: i32, base: i32): void {
  const landings = <i32>junctionAt(node).landings;
  for (let layer = bottomOf(node); layer < topOf(node); layer++) {
    const below = ((landings >> layer) & 1) * (tracks[layer] - 1);
    const above = ((landings >> (layer + 1)) & 1) * (tracks[layer + 1] - 1);
    add(base + layer, base + layer + 1, below + (above << 2));
  }
}

/** Whether a straight wire goes on through the node. In preorder, an only child is the next node. */
function goesOn(node: i32): bool {
  const isOnlyWay = <i32>(junctionAt(node).branches === 1) & <i32>(pinLow[node] === NO_LAYER);
  const isAlike = <i32>(layers[node + 1] === layers[node]) & ~(edge[node + 1] ^ edge[node]);
  return (isOnlyWay & isAlike) !== 0 && widthAt(node + 1) === widthAt(node);
}

function addTree(net: i32, layerCount: i32): void {
  for (let node = firstNode[net], end = firstNode[net + 1]; node < end; node++) {
    const layer = <i32>layers[node];
    if (parent[node] >= 0 && layer !== NO_LAYER) {
      const start = tile[parent[node]];
      while (inline.always(goesOn(node))) node++;
      const size = widthAt(node) ? tracks[layer] - 1 : 0;
      inline.always(
        add(min(start, tile[node]) * layerCount + layer, max(start, tile[node]) * layerCount + layer, size),
      );
    }
    const base = tile[node] * layerCount;
    if (junctionAt(node).landings !== 0 && widening[node] & PILLARS) addPillars(node, base);
    else inline.always(add(base + bottomOf(node), base + topOf(node), 0));
  }
}

export function setKept(given: bool, firsts: usize, starts: usize, ends: usize, isSized: bool, ownSizes: usize): void {
  hasKept = given;
  firstKept = ints(firsts);
  keptFrom = ints(starts);
  keptTo = ints(ends);
  areKeptSized = isSized;
  keptSizes = bytes(ownSizes);
}

/** Stores where each net's segments end; its kept ones come first. Returns whether any has a size. */
export function addSegments(first: i32, end: i32, layerCount: i32, ends: usize): bool {
  sizeBits = 0;
  for (let net = first; net < end; net++) {
    for (let i = hasKept ? firstKept[net] : 0; hasKept && i < firstKept[net + 1]; i++)
      add(keptFrom[i], keptTo[i], areKeptSized ? keptSizes[i] : 0);
    addTree(net, layerCount);
    ints(ends)[net - first] = segmentCount;
  }
  return sizeBits !== 0;
}
