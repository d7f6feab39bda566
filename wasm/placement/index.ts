// Incremental placement. A pass takes a list that the host has written, and returns how many of its items moved.
import { improveCell } from './descent';
import { insert } from './legalise';
import { permuteCells } from './permutation';
import { pullNode } from './registers';
import { rankMovements, relocateNext } from './relocation';
import { searchCell } from './search';
import { width } from './state';

export { setBins, setDensityPrice } from './density';
export { setDescent } from './descent';
export { rebuildTrees, setForest } from './forest';
export { noteCount, notesAt } from './notes';
export { beginTree } from './registers';
export { clearMovements, queuedMovements, relocateNext } from './relocation';
export { place, restore, setSubrows } from './rows';
export { setCells, setNets, setWeights } from './state';

let list!: StaticArray<i32>;

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

export function setList(address: usize): void {
  list = changetype<StaticArray<i32>>(address);
}

/** Once a cell has found no room, none as wide is tried. */
export function insertAll(count: i32): i32 {
  let inserted = 0;
  for (let i = 0, tooWide = i32.MAX_VALUE; i < count; i++) {
    if (width[list[i]] < tooWide && insert(list[i])) inserted++;
    else tooWide = min(tooWide, width[list[i]]);
  }
  return inserted;
}

/** The list has nodes of the tree of `beginTree`. */
export function pullAll(count: i32, alpha: f64, hasSiblings: bool): i32 {
  let moved = 0;
  for (let i = 0; i < count; i++) moved += i32(pullNode(list[i], alpha, hasSiblings));
  return moved;
}

export function searchAll(count: i32, samples: i32): i32 {
  let moved = 0;
  for (let i = 0; i < count; i++) moved += i32(searchCell(list[i], samples));
  return moved;
}

/** The list has pins. Returns how many of them have a movement. */
export function rankAll(count: i32): i32 {
  let ranked = 0;
  for (let i = 0; i < count; i++) ranked += i32(rankMovements(list[i]));
  return ranked;
}

export function relocateAll(): i32 {
  let moved = 0;
  while (relocateNext() >= 0) moved++;
  return moved;
}

export function improveAll(count: i32): i32 {
  let moved = 0;
  for (let i = 0; i < count; i++) moved += i32(improveCell(list[i]));
  return moved;
}

export function permuteAll(count: i32): i32 {
  return permuteCells(list, count);
}
