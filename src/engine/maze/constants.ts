// Compiled by the kernel too.

/** Costs are in tenths of a cell. A bend is an eighth of a turn. */
export const STRAIGHT = 10;
export const DIAGONAL = 14;
export const BEND = 10;
/** How a cell is entered, if not by a step: from a gate, or by a via from the sheet that is added to this. */
export const FROM_GATE = 8;
export const FROM_SHEET = 9;

/** An entrance is an open cell beside a gate. `TAKEN` marks a start that was queued; `NEXT` links the exits of a cell. */
export const CELL = 0;
export const COST = 1;
export const LENGTH = 2;
export const VIAS = 3;
export const TAKEN = 4;
export const NEXT = 4;
export const ENTRANCE = 5;
