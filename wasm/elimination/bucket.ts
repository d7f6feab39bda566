import { domainSize, factorCost, layerOfRank, Network, OUTSIDE, turnOfFactor } from './network';
import { MAX_SCOPE, releaseTables, Table, takeTable } from './table';

/** The fastest-running variables of a table, up to this many joint values, are handled in one tight loop. */
const BLOCK = 256;

const scope = memory.data(4 * MAX_SCOPE);
let width = 0;
const offsetsA = memory.data(4 * BLOCK);
const offsetsB = memory.data(4 * BLOCK);
const stridesA = memory.data(4 * MAX_SCOPE);
const stridesB = memory.data(4 * MAX_SCOPE);
const digits = memory.data(4 * MAX_SCOPE);

function at(list: usize, index: i32): i32 {
  return load<i32>(list + 4 * <usize>index);
}

function put(list: usize, index: i32, value: i32): void {
  store<i32>(list + 4 * <usize>index, value);
}

/** Keeps the scope sorted by turn, the latest first, so that the variable to eliminate runs slowest. */
function widenScope(network: Network, variable: i32): void {
  const turn = network.turn[variable];
  if (turn == OUTSIDE) return;
  for (let i = 0; i < width; i++) if (at(scope, i) == variable) return;
  let slot = width++;
  for (; slot > 0 && network.turn[at(scope, slot - 1)] < turn; slot--) put(scope, slot, at(scope, slot - 1));
  put(scope, slot, variable);
}

function tableOverScope(network: Network): Table {
  let size = 1;
  for (let i = 0; i < width; i++) size *= domainSize(network, at(scope, i));
  const table = takeTable(size);
  table.width = width;
  for (let i = 0; i < width; i++) table.scope[i] = at(scope, i);
  return table;
}

/** Steps the values of a table's variables to its next entry. */
function nextValues(network: Network, table: Table): void {
  for (let i = 0; i < table.width; i++) {
    const variable = table.scope[i];
    const higher = <i32>network.allowed[variable] & (-2 << (<i32>network.values[variable]));
    network.values[variable] = <u8>ctz(higher ? higher : <i32>network.allowed[variable]);
    if (higher) return;
  }
}

/** The costs that first come up at a variable's turn. Overwrites the values of window variables. */
export function ownTable(network: Network, variable: i32): Table {
  const first = network.firstFactor[variable];
  const end = network.firstFactor[variable + 1];
  let count = 0;
  width = 0;
  widenScope(network, variable);
  for (let i = first; i < end; i++) {
    const factor = network.factors[i];
    if (turnOfFactor(network, factor) != network.turn[variable]) continue;
    network.due[count++] = factor;
    if (network.rival[factor] >= 0) widenScope(network, network.rival[factor]);
    for (let a = network.firstArm[factor]; a < network.firstArm[factor + 1]; a++) {
      widenScope(network, network.arms[a] >> 1);
    }
  }
  return tableOfFactors(network, network.due, count, network.relaxed ? -1 : variable);
}

/** What some factors cost for each value of the given variables, which are all that they have. */
export function tableOver(network: Network, variables: usize, size: i32, factors: StaticArray<i32>, count: i32): Table {
  width = size;
  memory.copy(scope, variables, 4 * size);
  return tableOfFactors(network, factors, count, -1);
}

/** Over the scope. Unless `changing` is -1, that variable's cost of change counts too. */
function tableOfFactors(network: Network, factors: StaticArray<i32>, count: i32, changing: i32): Table {
  const table = tableOverScope(network);
  for (let i = 0; i < width; i++) network.values[table.scope[i]] = layerOfRank(network, table.scope[i], 0);
  for (let entry = 0; entry < table.size; entry++) {
    const isHome = changing < 0 || network.values[changing] == network.home[changing];
    let cost = isHome ? 0 : network.changeCost[changing];
    for (let i = 0; i < count; i++) cost += factorCost(network, factors[i]);
    store<f64>(table.costs + 8 * <usize>entry, cost);
    nextValues(network, table);
  }
  return table;
}

/** How many bytes a step in each variable of `result` moves in `table`, and where each entry of a block lies. */
function align(network: Network, table: Table, result: Table, lowWidth: i32, strides: usize, offsets: usize): void {
  let stride = 8;
  let own = 0;
  let filled = 1;
  put(offsets, 0, 0);
  for (let i = 0; i < result.width; i++) {
    const size = domainSize(network, result.scope[i]);
    const isShared = own < table.width && table.scope[own] == result.scope[i];
    const step = isShared ? stride : 0;
    put(strides, i, step);
    if (isShared) {
      stride *= size;
      own++;
    }
    if (i >= lowWidth) continue;
    for (let entry = filled; entry < filled * size; entry++) put(offsets, entry, at(offsets, entry - filled) + step);
    filled *= size;
  }
}

function sumBlock(a: usize, b: usize, out: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    store<f64>(out + 8 * <usize>i, load<f64>(a + at(offsetsA, i)) + load<f64>(b + at(offsetsB, i)));
  }
}

function lowerBlock(a: usize, b: usize, out: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const sum = v128.load_splat<f64>(a + at(offsetsA, i));
    const cost = f64x2.add(sum, v128.load_splat<f64>(b + at(offsetsB, i)));
    const slot = out + 8 * <usize>i;
    v128.store_lane<f64>(slot, f64x2.pmin(cost, v128.load_splat<f64>(slot)), 0);
  }
}

function lowerBlockNoting(a: usize, b: usize, out: usize, count: i32, choices: usize, rank: i32): void {
  for (let i = 0; i < count; i++) {
    const cost = f64x2.add(v128.load_splat<f64>(a + at(offsetsA, i)), v128.load_splat<f64>(b + at(offsetsB, i)));
    const slot = out + 8 * <usize>i;
    const old = v128.load_splat<f64>(slot);
    const isLower = i32x4.extract_lane(f64x2.lt(cost, old), 0);
    v128.store_lane<f64>(slot, f64x2.pmin(cost, old), 0);
    store<u8>(choices + i, max(<i32>load<u8>(choices + i), rank & isLower));
  }
}

/** An empty table over the variables of `a` and `b`, less the slowest one if it is to be eliminated. */
export function tableOverBoth(network: Network, a: Table, b: Table, eliminates: bool): Table {
  width = a.width;
  for (let i = 0; i < a.width; i++) put(scope, i, a.scope[i]);
  for (let i = 0; i < b.width; i++) widenScope(network, b.scope[i]);
  if (eliminates) width--;
  return tableOverScope(network);
}

/**
 * Fills `result` with the least of a + b over `ranks` values of their slowest variable, noting the best in `choices`
 * unless that is 0. With one rank it is their plain sum.
 */
export function combine(network: Network, a: Table, b: Table, result: Table, ranks: i32, choices: usize): void {
  let lowWidth = 0;
  let block = 1;
  while (lowWidth < result.width && block * domainSize(network, result.scope[lowWidth]) <= BLOCK) {
    block *= domainSize(network, result.scope[lowWidth++]);
  }
  align(network, a, result, lowWidth, stridesA, offsetsA);
  align(network, b, result, lowWidth, stridesB, offsetsB);
  memory.fill(digits, 0, 4 * MAX_SCOPE);
  if (choices) memory.fill(choices, 0, result.size);
  const stepA = 8 * (a.size / ranks);
  const stepB = 8 * (b.size / ranks);
  let fromA = a.costs;
  let fromB = b.costs;
  for (let entry = 0; entry < result.size; entry += block) {
    const out = result.costs + 8 * <usize>entry;
    sumBlock(fromA, fromB, out, block);
    for (let rank = 1; rank < ranks; rank++) {
      if (choices) lowerBlockNoting(fromA + rank * stepA, fromB + rank * stepB, out, block, choices + entry, rank);
      else lowerBlock(fromA + rank * stepA, fromB + rank * stepB, out, block);
    }
    for (let i = lowWidth; i < result.width; i++) {
      const wraps = at(digits, i) + 1 == domainSize(network, result.scope[i]);
      const move = wraps ? -at(digits, i) : 1;
      put(digits, i, at(digits, i) + move);
      fromA += move * at(stridesA, i);
      fromB += move * at(stridesB, i);
      if (!wraps) break;
    }
  }
}

/** The sum of two tables, which it uses up. */
export function addTables(network: Network, a: Table, b: Table): Table {
  const sum = tableOverBoth(network, a, b, false);
  combine(network, a, b, sum, 1, 0);
  a.next = b;
  b.next = null;
  releaseTables(a);
  return sum;
}
