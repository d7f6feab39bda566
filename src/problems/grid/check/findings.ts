// What the checker may find of a net, a bit each. wasm/tally compiles this file too.
export const OPEN = 1;
export const LOOSE = 2;
export const MOVED = 4;
export const SIZED = 8;
export const ANTENNA = 16;
