import { Rows } from './rows';

class Cell {
  value: i32 = 0;
}

const copy = new Rows<Cell>();

/** For `columnsIn` of src/engine/kernel-memory.ts: a table with one field of another, whose rows have `width` integers. */
export function column(table: usize, width: i32, field: i32): usize {
  const cells = changetype<Rows<Cell>>(table);
  const count = cells.size / width;
  copy.truncate(0);
  copy.reserve(count);
  copy.truncate(count);
  const to = changetype<StaticArray<i32>>(copy.address);
  const from = changetype<StaticArray<i32>>(cells.address);
  for (let row = 0; row < count; row++) to[row] = from[width * row + field];
  return changetype<usize>(copy);
}
