// Dual decomposition on overlapping strips. The wires are cut into bands, and each two neighbouring bands are a strip,
// solved exactly by a sweep. The two strips that share a band shift costs between them until they agree on it.
import { Beam } from './beam';
import { Move, TRANSITION } from './step';
import { Sweep } from './sweep';

let sweep = changetype<Sweep>(0);
let beam = changetype<Beam>(0);
let nextTransition: usize = 0;
let nextShift: usize = 0;

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

/** The moves that follow take their transitions and shifts in turn from these arrays. */
export function start(bands: i32, transitions: usize, shifts: usize): void {
  sweep = new Sweep(bands - 1);
  nextTransition = transitions;
  nextShift = shifts;
}

export function newMove(band: i32, count: i32, statesAfter: i32, labels: i32): usize {
  const move = new Move();
  move.band = band;
  move.first = nextTransition;
  move.end = nextTransition += TRANSITION * count;
  move.shifts = nextShift;
  move.statesAfter = statesAfter;
  move.labels = labels;
  nextShift += 2 * count;
  return changetype<usize>(move);
}

/** `taker` is 0 unless this is a hand-over. */
export function addStage(move: usize, taker: usize): void {
  sweep.add(changetype<Move>(move), changetype<Move | null>(taker));
}

/** Returns the number of stretches. */
export function finish(): i32 {
  sweep.finish();
  return sweep.starts.length - 1;
}

export function beginPass(isForward: bool): void {
  const tables = isForward ? sweep.firstTables : sweep.lastTables;
  for (let strip = 0; strip < sweep.strips; strip++) tables[strip].setToZero();
}

/** A rate of 0 shifts nothing, and so needs no earlier pass. */
export function cross(stretch: i32, isForward: bool, rate: i32): void {
  sweep.cross(stretch, isForward, rate);
}

/** After a pass: the least cost of a strip. */
export function costOf(strip: i32, isForward: bool): i32 {
  return (isForward ? sweep.lastTables : sweep.firstTables)[strip].at(0, 0);
}

/** After a backward pass. */
export function beginBeam(width: i32, limit: i32): void {
  beam = new Beam(sweep, width, limit);
}

/** Returns how many entries are left. */
export function advanceBeam(stretch: i32): i32 {
  beam.advance(stretch);
  return beam.size;
}

export function leastDropped(): i32 {
  return beam.leastDropped;
}

/** Writes a 16-bit label per stage. */
export function readBack(labels: usize): void {
  beam.readBack(changetype<StaticArray<u16>>(labels));
}
