// Bucket elimination over a window of a cost network: each variable in turn is replaced by a table of its best
// cost for every value of its neighbours, and the choices are then read back in reverse.
import { addTables, combine, ownTable, tableOver, tableOverBoth } from './bucket';
import { domainSize, factorCost, layerOfRank, Network, OUTSIDE, rankOfLayer } from './network';
import { releaseTables, resetTables, Table, takeTable } from './table';

let network = changetype<Network>(0);
let order = changetype<StaticArray<i32>>(0);
let buckets = changetype<StaticArray<Table | null>>(0);
/** Per turn: the scope of its table, with the best rank for each entry as bytes in place of the costs. */
let choices = changetype<StaticArray<Table | null>>(0);
let latest = changetype<Table>(0);
let turnCount = 0;
let nextTurn = 0;
let total: f64 = 0;

/** Forgets the network and all memory. */
export function reset(): void {
  heap.reset();
  resetTables();
  turnCount = 0;
}

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

export function setVariables(count: i32, allowed: usize, home: usize, changeCost: usize, values: usize): void {
  network = new Network();
  network.variableCount = count;
  network.allowed = changetype<StaticArray<u16>>(allowed);
  network.home = changetype<StaticArray<u8>>(home);
  network.changeCost = changetype<StaticArray<f64>>(changeCost);
  network.values = changetype<StaticArray<u8>>(values);
  network.turn = new StaticArray<i32>(count).fill(OUTSIDE);
  order = new StaticArray<i32>(count);
  buckets = new StaticArray<Table | null>(count);
  choices = new StaticArray<Table | null>(count);
}

export function setFactors(firstArm: usize, arms: usize, rival: usize, weight: usize, viaLayers: usize): void {
  network.firstArm = changetype<StaticArray<i32>>(firstArm);
  network.arms = changetype<StaticArray<i32>>(arms);
  network.rival = changetype<StaticArray<i32>>(rival);
  network.weight = changetype<StaticArray<f64>>(weight);
  network.viaLayers = changetype<StaticArray<u16>>(viaLayers);
}

export function setIncidence(firstFactor: usize, factors: usize): void {
  network.firstFactor = changetype<StaticArray<i32>>(firstFactor);
  network.factors = changetype<StaticArray<i32>>(factors);
  let most = 0;
  for (let v = 0; v < network.variableCount; v++) most = max(most, network.firstFactor[v + 1] - network.firstFactor[v]);
  network.due = new StaticArray<i32>(most);
}

export function setRules(violationCost: f64, adjacentOnly: bool): void {
  network.violationCost = violationCost;
  network.adjacentOnly = adjacentOnly;
}

/** Drops the last window, finished or not, and returns the address at which to write the next one's order. */
export function closeWindow(): usize {
  for (let turn = 0; turn < turnCount; turn++) {
    network.turn[order[turn]] = OUTSIDE;
    releaseTables(buckets[turn]);
    releaseTables(choices[turn]);
    buckets[turn] = null;
    choices[turn] = null;
  }
  turnCount = 0;
  return changetype<usize>(order);
}

export function openWindow(count: i32, relaxed: bool): void {
  turnCount = count;
  nextTurn = 0;
  total = 0;
  network.relaxed = relaxed;
  for (let turn = 0; turn < count; turn++) network.turn[order[turn]] = turn;
}

/** Empties a bucket into two tables: its largest, which is returned, and behind that the sum of the others. */
function gatherBucket(turn: i32): Table {
  let largest = ownTable(network, order[turn]);
  let rest = takeTable(domainSize(network, order[turn]));
  rest.width = 1;
  rest.scope[0] = order[turn];
  memory.fill(rest.costs, 0, 8 * rest.size);
  let isRestEmpty = true;
  let table = buckets[turn];
  buckets[turn] = null;
  while (table) {
    const next: Table | null = table.next;
    const smaller = table.size > largest.size ? largest : table;
    if (smaller == largest) largest = table;
    if (isRestEmpty) releaseTables(rest);
    rest = isRestEmpty ? smaller : addTables(network, rest, smaller);
    isRestEmpty = false;
    table = next;
  }
  largest.next = rest;
  rest.next = null;
  return largest;
}

function roomForChoices(turn: i32, result: Table): usize {
  const table = takeTable((result.size + 7) >> 3);
  table.width = result.width;
  for (let i = 0; i < result.width; i++) table.scope[i] = result.scope[i];
  choices[turn] = table;
  return table.costs;
}

function eliminate(turn: i32): void {
  const largest = gatherBucket(turn);
  const rest = changetype<Table>(largest.next);
  latest = tableOverBoth(network, largest, rest, true);
  const notes = network.relaxed ? <usize>0 : roomForChoices(turn, latest);
  combine(network, largest, rest, latest, domainSize(network, order[turn]), notes);
  releaseTables(largest);
  if (latest.width == 0) total += load<f64>(latest.costs);
  // A finished table stays in its own bucket until the window closes.
  const target = latest.width == 0 ? turn : network.turn[latest.scope[latest.width - 1]];
  latest.next = buckets[target];
  buckets[target] = latest;
}

/** Eliminates variables until about `entries` table entries are filled. Returns how many have had their turn. */
export function advance(entries: i32): i32 {
  for (let left = entries; left > 0 && nextTurn < turnCount; left -= 100 + latest.size) eliminate(nextTurn++);
  return nextTurn;
}

/** The window's least cost. Unless it is relaxed, its variables take the values that reach it. */
export function finish(): f64 {
  for (let turn = turnCount - 1; turn >= 0 && !network.relaxed; turn--) {
    const table = changetype<Table>(choices[turn]);
    let entry = 0;
    for (let i = table.width - 1; i >= 0; i--) {
      entry = entry * domainSize(network, table.scope[i]) + rankOfLayer(network, table.scope[i]);
    }
    network.values[order[turn]] = layerOfRank(network, order[turn], load<u8>(table.costs + entry));
  }
  return total;
}

/** Writes what each factor costs at the current values. */
export function priceFactors(count: i32, out: usize): void {
  network.relaxed = false;
  for (let factor = 0; factor < count; factor++) store<f64>(out + 8 * <usize>factor, factorCost(network, factor));
}

/** Makes the latest table that of some factors, whose numbers follow those of their variables at `list`. */
export function tabulate(list: usize, width: i32, count: i32): void {
  network.relaxed = false;
  latest = tableOver(network, list, width, changetype<StaticArray<i32>>(list + 4 * <usize>width), count);
  releaseTables(latest);
}

export function latestWidth(): i32 {
  return latest.width;
}

export function latestScope(): usize {
  return changetype<usize>(latest.scope);
}

export function latestSize(): i32 {
  return latest.size;
}

export function latestCosts(): usize {
  return latest.costs;
}
