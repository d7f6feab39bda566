// The subproblem under a short antenna limit. It has the costs and the rule of label-dp.ts, but tabulates every length
// where that keeps labels, which takes no sorting and few jumps.
//
// A wire has a *table* for each lane, with a *row* for each top: the highest layer on the way from the driver. Entry 0 of
// a row is the least cost of the wire and its subtree if the wire's piece holds no gate there, and entry 1 + k that if
// at most k wires of the piece lie there. A separator begins a piece of its own, so all its entries are the same.

import { MAX_LAYERS, NO_PIN, Parameter } from '../../src/engine/grid/constants';
import { cheaperLane, stackCost } from './label-dp';
import { enterTile } from './stack-costs';
import {
  antennaLimit,
  BARRED,
  driverPorts,
  edgeCosts,
  firstNodes,
  firstNotes,
  isOn,
  lanes,
  layerCount,
  nextLanes,
  nextSiblings,
  openLanes,
  parameters,
  pool,
  poolBytes,
  portLayers,
  spare,
  widthRows,
} from './state';
import { childCount, hasPin, layerOf, plainLane } from './trees';
import { splat } from './vectors';

/** Rows go through the registers three vectors at a time. */
const CHUNK: usize = 48;

/** The fields of an *option*: a choice of lanes for a vertex's children, four bits each, and their joint table. */
enum Option {
  Choice = 0,
  Table = 4,
  /** The span of their layers, and the cost of their stack with the wire in hand. */
  Low = 8,
  High = 12,
  Stack = 16,
}

const OPTION: usize = 20;

/** Of the tree in hand. */
let widthRow: i32 = 0;
let rowBytes: usize = 0;
let tableBytes: usize = 0;
/** In the pool: a leaf's table of zeros, the options and their tables, and then the tables of the wires. */
let firstOption: usize = 0;
let firstJoint: usize = 0;
let firstTable: usize = 0;

function tableOf(place: i32, lane: i32): usize {
  return firstTable + <usize>(place * openLanes + lane) * tableBytes;
}

/** Lays out the pool. False if the limit is too long for this DP, or the tree too large. */
export function fitsTables(tree: i32): bool {
  if (antennaLimit > <i32>parameters[Parameter.longestTabulated]) return false;
  rowBytes = ((<usize>(4 * (antennaLimit + 2)) + CHUNK - 1) / CHUNK) * CHUNK;
  tableBytes = <usize>layerCount * rowBytes;
  // A root may have four children, but needs only one row.
  const ofThree = <usize>(openLanes * openLanes * openLanes);
  firstOption = pool + tableBytes;
  firstJoint = firstOption + ((ofThree * MAX_LAYERS * OPTION + 15) & ~15);
  firstTable = firstJoint + ofThree * <usize>max(layerCount, openLanes) * rowBytes;
  const wires = <f64>(firstNodes[tree + 1] - firstNodes[tree]) * <f64>openLanes * <f64>tableBytes;
  return <f64>(firstTable - pool) + wires <= <f64>poolBytes;
}

/** Adds a further child's row to `joint`, which may be `row`: lengths add up, and no gate in either is none in both. */
function addRow(joint: usize, row: usize, other: usize): void {
  const gateless = load<f32>(row) + load<f32>(other);
  const last = <usize>(4 * (antennaLimit + 1));
  // The row from no wires on, behind as many barred entries, so that any shift can be read.
  const copy = spare + 512;
  for (let at: usize = 0; at < rowBytes; at += 16) {
    v128.store(copy - 16 - at, splat(BARRED));
    v128.store(copy + at, at == 0 ? f32x4.replace_lane(v128.load(row), 0, BARRED) : v128.load(row + at));
    v128.store(joint + at, splat(BARRED));
  }
  let before = BARRED;
  for (let entry: usize = 4; entry <= last; entry += 4) {
    const cost = load<f32>(other + entry);
    if (cost >= before) continue;
    before = cost;
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const sum = f32x4.add(v128.load(copy + at + 4 - entry), splat(cost));
      v128.store(joint + at, f32x4.pmin(v128.load(joint + at), sum));
    }
  }
  store<f32>(joint, gateless);
}

function isOpen(place: i32, lane: i32): bool {
  return edgeCosts[place * lanes + inline.always(cheaperLane(place, lane))] < BARRED;
}

/** The rows of the first `count` children together, for the tops from `from` up to `to`, in bytes. */
function joinRows(node: i32, root: i32, choice: i32, count: i32, joint: usize, from: usize, to: usize): usize {
  let table = tableOf(node + 1 - root, choice & 15);
  for (let i = 1, child = node + 1; i < count; i++, table = joint) {
    child = nextSiblings[child];
    const other = tableOf(child - root, (choice >> (4 * i)) & 15);
    for (let row = from; row < to; row += rowBytes) addRow(joint + row, table + row, other + row);
  }
  return table;
}

/** Returns the end of a vertex's options, whose tables are filled for these tops. */
function listOptions(node: i32, root: i32, from: usize, to: usize): usize {
  if (isOn(Parameter.pricesTiles)) enterTile(node, widthRow);
  const children = childCount(node);
  let end = firstOption;
  let joint = firstJoint - from;
  for (let choice = 0; choice >> (4 * children) == 0; ) {
    let low = NO_PIN;
    let high = 0;
    let i = 0;
    for (let child = node + 1; i < children; child = ++i < children ? nextSiblings[child] : 0) {
      const lane = (choice >> (4 * i)) & 15;
      if (!inline.always(isOpen(child - root, lane))) break;
      low = min(low, layerOf(child, lane));
      high = max(high, layerOf(child, lane));
    }
    if (i == children) {
      const table = children == 0 ? pool : inline.always(joinRows(node, root, choice, children, joint, from, to));
      store<i32>(end, choice, Option.Choice);
      store<usize>(end, table, Option.Table);
      store<i32>(end, low, Option.Low);
      store<i32>(end, high, Option.High);
      end += OPTION;
      joint += to - from;
    }
    // Counts in base `openLanes`.
    for (i = 0; ((choice >> i) & 15) == openLanes - 1; i += 4) choice &= ~(15 << i);
    choice += 1 << i;
  }
  return end;
}

function priceStacks(node: i32, root: i32, layer: i32, end: usize): void {
  for (let at = firstOption; at < end; at += OPTION) {
    const low = min(layer, load<i32>(at, Option.Low));
    const high = max(layer, load<i32>(at, Option.High));
    store<f32>(at, inline.always(stackCost(node, node - root, low, high)), Option.Stack);
  }
}

/** `entry` is in bytes from the start of a table, here and below. */
function costAt(option: usize, entry: usize): f32 {
  return load<f32>(load<usize>(option, Option.Table) + entry) + load<f32>(option, Option.Stack);
}

function cheapestChoice(entry: usize, end: usize): i32 {
  let best = firstOption;
  for (let at = firstOption + OPTION; at < end; at += OPTION)
    best = select(at, best, costAt(at, entry) < costAt(best, entry));
  return load<i32>(best, Option.Choice);
}

function leastAt(entry: usize, end: usize): f32 {
  let least = splat(BARRED);
  for (let at = firstOption; at < end; at += OPTION) least = f32x4.pmin(least, splat(costAt(at, entry)));
  return f32x4.extract_lane(least, 0);
}

/** The entry of a row that a separator above the vertex takes: a piece within the limit, or else one without a gate. */
function separatedEntry(node: i32, row: usize, end: usize): usize {
  const within = row + <usize>(4 * (antennaLimit + 1));
  return !hasPin(node) && leastAt(row, end) < leastAt(within, end) ? row : within;
}

/** For a wire that lies below the top, and so makes its piece one longer. */
function fillRow(table: usize, row: usize, end: usize, edgeCost: v128, gateCost: v128): void {
  const barred = splat(BARRED);
  let carried = barred;
  for (let part = row; part < row + rowBytes; part += CHUNK) {
    let first = barred;
    let second = barred;
    let third = barred;
    for (let at = firstOption; at < end; at += OPTION) {
      const entries = load<usize>(at, Option.Table) + part;
      const stack = v128.load32_splat(at, Option.Stack);
      first = f32x4.pmin(first, f32x4.add(v128.load(entries), stack));
      second = f32x4.pmin(second, f32x4.add(v128.load(entries, 16), stack));
      third = f32x4.pmin(third, f32x4.add(v128.load(entries, 32), stack));
    }
    const start =
      part == row
        ? f32x4.add(v128.shuffle<f32>(first, first, 0, 0, 1, 2), gateCost)
        : v128.shuffle<f32>(carried, first, 3, 4, 5, 6);
    v128.store(table + part, f32x4.add(start, edgeCost));
    v128.store(table + part, f32x4.add(v128.shuffle<f32>(first, second, 3, 4, 5, 6), edgeCost), 16);
    v128.store(table + part, f32x4.add(v128.shuffle<f32>(second, third, 3, 4, 5, 6), edgeCost), 32);
    carried = third;
  }
}

function fillTables(node: i32, root: i32): void {
  const place = node - root;
  const end = listOptions(node, root, 0, tableBytes);
  const gateCost = f32x4(hasPin(node) ? BARRED : 0, BARRED, 0, 0);
  for (let lane = 0; lane < openLanes; lane++) {
    const edgeCost = edgeCosts[place * lanes + inline.always(cheaperLane(place, lane))];
    if (edgeCost >= BARRED) continue;
    const layer = layerOf(node, lane);
    const table = tableOf(place, lane);
    const own = <usize>layer * rowBytes;
    inline.always(priceStacks(node, root, layer, end));
    let separated = splat(inline.always(leastAt(own + <usize>(4 * (antennaLimit + 1)), end)));
    if (!hasPin(node)) separated = f32x4.pmin(separated, splat(inline.always(leastAt(own, end))));
    separated = f32x4.add(separated, splat(edgeCost));
    for (let at = table; at <= table + own + rowBytes - CHUNK; at += CHUNK) {
      v128.store(at, separated);
      v128.store(at, separated, 16);
      v128.store(at, separated, 32);
    }
    for (let row = own + rowBytes; row < tableBytes; row += rowBytes)
      inline.always(fillRow(table, row, end, splat(edgeCost), gateCost));
  }
}

/** Gives the children their lanes, and in `firstNotes` their entries, whose lengths add up to that of `entry`. */
function shareOut(node: i32, root: i32, choice: i32, row: usize, entry: usize): void {
  for (let count = childCount(node); count > 0; count--) {
    let child = node + 1;
    for (let i = 1; i < count; i++) child = nextSiblings[child];
    const lane = (choice >> (4 * (count - 1))) & 15;
    let own = entry;
    if (count > 1 && entry > row) {
      const earlier = joinRows(node, root, choice, count - 1, firstJoint, row, row + rowBytes) + entry + row + 4;
      const table = tableOf(child - root, lane);
      for (let at = row + 4; at < entry; at += 4)
        if (load<f32>(table + at) + load<f32>(earlier - at) < load<f32>(table + own) + load<f32>(earlier - own))
          own = at;
      entry += row + 4 - own;
    }
    nextLanes[child] = <u8>cheaperLane(child - root, lane);
    firstNotes[child - root] = <i32>own;
  }
}

function traceNode(node: i32, root: i32): void {
  const layer = layerOf(node, plainLane(nextLanes[node]));
  let entry = <usize>firstNotes[node - root];
  const top = entry - (entry % rowBytes);
  const row = max(top, <usize>layer * rowBytes);
  const end = listOptions(node, root, row, row + rowBytes);
  priceStacks(node, root, layer, end);
  if (<usize>layer * rowBytes >= top) entry = separatedEntry(node, row, end);
  else if (entry > row) entry -= 4;
  shareOut(node, root, cheapestChoice(entry, end), row, entry);
}

/** After `fitsTables`. Like `chooseByLabels`, writes the cheapest safe lanes and returns their cost, or returns BARRED. */
export function chooseByLengths(tree: i32): f32 {
  const root = firstNodes[tree];
  widthRow = widthRows[tree];
  memory.fill(pool, 0, tableBytes);
  for (let node = firstNodes[tree + 1] - 1; node > root; node--) fillTables(node, root);
  // Nothing lies above the driver, so each of its wires is a separator.
  const end = listOptions(root, root, 0, rowBytes);
  priceStacks(root, root, portLayers[driverPorts[tree]], end);
  const least = leastAt(0, end);
  if (least >= BARRED / 2) return BARRED;
  shareOut(root, root, cheapestChoice(0, end), 0, 0);
  for (let node = root + 1; node < firstNodes[tree + 1]; node++) if (childCount(node) > 0) traceNode(node, root);
  return least;
}
