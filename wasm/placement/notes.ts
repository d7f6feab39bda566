/** What the last cell was offered, for the steps: per place its x, y and value, and the cell that refused it or -1. */
export const MOST_NOTES: i32 = 64;
const FIELDS: i32 = 4;

const notes = new StaticArray<f64>(FIELDS * MOST_NOTES);
let count: i32 = 0;

export function clearNotes(): void {
  count = 0;
}

export function note(x: f64, y: f64, value: f64): void {
  const at = FIELDS * count++;
  notes[at] = x;
  notes[at + 1] = y;
  notes[at + 2] = value;
  notes[at + 3] = -1;
}

export function noteRefusal(index: i32, blocker: i32): void {
  notes[FIELDS * index + 3] = blocker;
}

export function noteCount(): i32 {
  return count;
}

export function notesAt(): usize {
  return changetype<usize>(notes);
}
