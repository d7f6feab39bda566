/** Cells of one width that share no net do not affect each other, so a min-cost flow finds their best permutation. */
import { List } from '../collections/list';
import { FlowNetwork } from '../flow/network';
import { anchorCost, leastGain, stride } from './descent';
import { drop, lift, subrowOf } from './rows';
import { cellPins, cellX, cellY, displacement, firstCellPin, isFlipped, netOf, reach, width } from './state';
import { Trial } from './trial';

const MOST_CELLS: i32 = 16;
const SOURCE: i32 = 2 * MOST_CELLS;
const SINK: i32 = SOURCE + 1;

const network = new FlowNetwork(SINK + 1, MOST_CELLS * (MOST_CELLS + 2));
const trial = new Trial();
const group = new List();
/** Per arc from a cell to another's place: the arc, the cell, the subrow and x. */
const swaps = new List();

function sharesNet(cell: i32, other: i32): bool {
  for (let i = firstCellPin[cell]; i < firstCellPin[cell + 1]; i++)
    for (let k = firstCellPin[other]; k < firstCellPin[other + 1]; k++)
      if (netOf[cellPins[i]] === netOf[cellPins[k]]) return true;
  return false;
}

/** Returns whether it would gain anywhere. */
function addArcs(member: i32): bool {
  const cell = group.items[member];
  let gains = false;
  trial.take(cell);
  const here = trial.costHere() + anchorCost(cell, cellX[cell], cellY[cell]);
  network.addArc(SOURCE, member, 1, 0);
  network.addArc(member, MOST_CELLS + member, 1, 0);
  network.addArc(MOST_CELLS + member, SINK, 1, 0);
  for (let place = 0; place < group.size; place++) {
    const other = group.items[place];
    const x = cellX[other];
    const y = cellY[other];
    if (place === member || displacement(cell, x, y) > reach[cell]) continue;
    if (abs(x - cellX[cell]) + abs(y - cellY[cell]) > stride) continue;
    const change = trial.costAt(x, y, isFlipped[other] !== 0) + anchorCost(cell, x, y) - here + leastGain;
    gains = gains || change < 0;
    swaps.push(network.addArc(member, MOST_CELLS + place, 1, change));
    swaps.push(cell);
    swaps.push(subrowOf[other]);
    swaps.push(x);
  }
  return gains;
}

/** Returns the number of cells moved. */
function permuteGroup(): i32 {
  let gains = false;
  network.clear(SINK + 1);
  swaps.size = 0;
  for (let member = 0; member < group.size && group.size > 1; member++) gains = addArcs(member) || gains;
  if (gains) network.send(SOURCE, SINK, group.size);
  group.size = 0;
  let moved = 0;
  const items = swaps.items;
  for (let at = 0; at < swaps.size; at += 4) if (network.flowOn(items[at]) > 0) lift(items[at + 1]);
  for (let at = 0; at < swaps.size; at += 4) {
    if (network.flowOn(items[at]) === 0) continue;
    drop(items[at + 1], items[at + 2], items[at + 3]);
    moved++;
  }
  return moved;
}

/** `cells` come by width, and within a width neighbours together. Returns the number moved. */
export function permuteCells(cells: StaticArray<i32>, count: i32): i32 {
  let moved = 0;
  for (let i = 0; i < count; i++) {
    const cell = cells[i];
    if (group.size === MOST_CELLS || (group.size > 0 && width[group.items[0]] !== width[cell])) moved += permuteGroup();
    let isFree = reach[cell] >= 0;
    for (let member = 0; member < group.size && isFree; member++) isFree = !sharesNet(cell, group.items[member]);
    if (isFree) group.push(cell);
  }
  return moved + permuteGroup();
}
