/** Non-critical cell relocation: Algorithm 5 of Livramento's thesis. A net's weight is its driver's delay per length. */
import { Heap } from '../collections/heap';
import { List } from '../collections/list';
import { NODE, PIN, X, Y } from '../steiner/tree';
import { nodeCount, nodes, treeOf } from './forest';
import { clearNotes, note } from './notes';
import { commit, isAt, plan, snap, snappedSubrow, snappedX, subrows } from './rows';
import { cellOf, cellX, cellY, driver, isFlipped, netOf, pinSlack, pinX, pinY, reach } from './state';
import { Trial } from './trial';

/** In ps. A smaller potential is rounding. */
const LEAST_POTENTIAL: f64 = 1e-9;
/** In a tree of more nodes, a cell looks only at the Steiner points within its reach. */
const MANY_NODES: i32 = 100;

const trial = new Trial();
const queue = new Heap();
/** Per movement: a pin, a subrow and x. */
const movements = new List();
let isDone!: StaticArray<bool>;

export function clearMovements(cells: i32): void {
  if (movements.size === 0) isDone = new StaticArray<bool>(cells);
  isDone.fill(false);
  movements.size = queue.size = 0;
}

/** Queues a movement towards each Steiner point of the pin's net that would unload its driver. */
export function rankMovements(pin: i32): bool {
  const cell = cellOf[pin];
  const count = nodeCount[netOf[pin]];
  const before = queue.size;
  trial.take(cell, pin);
  const here = trial.costHere();
  for (let at = treeOf(netOf[pin]), end = at + NODE * count; at < end; at += NODE) {
    const dx = nodes[at + X] - pinX[pin];
    const dy = nodes[at + Y] - pinY[pin];
    if (nodes[at + PIN] >= 0 || (count > MANY_NODES && abs(dx) + abs(dy) > reach[cell])) continue;
    if (!snap(cell, cellX[cell] + dx, cellY[cell] + dy)) continue;
    const potential = here - trial.costAt(snappedX, subrows[snappedSubrow].y, subrows[snappedSubrow].isFlipped);
    if (potential <= LEAST_POTENTIAL) continue;
    queue.push(-potential, movements.size);
    movements.push(pin);
    movements.push(snappedSubrow);
    movements.push(snappedX);
  }
  return queue.size > before;
}

export function queuedMovements(): i32 {
  return queue.size;
}

/** As things stand now; 0 if another net of the cell would lose more than its slack. */
function potentialOf(pin: i32, subrow: i32, x: i32): f64 {
  const cell = cellOf[pin];
  let potential: f64 = 0;
  trial.take(cell);
  for (let i = 0; i < trial.count; i++) {
    const added =
      trial.netCostAt(i, x, subrows[subrow].y, subrows[subrow].isFlipped) -
      trial.netCostAt(i, cellX[cell], cellY[cell], isFlipped[cell] !== 0);
    if (trial.pinOf(i) === pin) potential = -added;
    else if (added > max(0, pinSlack[driver[netOf[trial.pinOf(i)]]])) return 0;
  }
  return potential;
}

/** Makes the best movement that is still allowed, and notes its potential. Returns its pin, or -1 if none is left. */
export function relocateNext(): i32 {
  while (queue.size > 0) {
    const at = queue.pop();
    const pin = movements.items[at];
    const subrow = movements.items[at + 1];
    const x = movements.items[at + 2];
    const cell = cellOf[pin];
    if (isDone[cell] || isAt(cell, subrow, x) || !plan(cell, subrow, x)) continue;
    const potential = potentialOf(pin, subrow, x);
    if (potential <= LEAST_POTENTIAL) continue;
    commit(cell, subrow, x);
    isDone[cell] = true;
    clearNotes();
    note(x, subrows[subrow].y, potential);
    return pin;
  }
  return -1;
}
