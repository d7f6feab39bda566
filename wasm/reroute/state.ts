// The host sets these globals in every thread; src/engine/reroute/arena.ts lays out the arrays and says what they hold.
// biome-ignore-all lint/style/useConst: only the host assigns them

import { Parameter, VIA } from '../../src/engine/reroute/constants';

function unset<T>(): StaticArray<T> {
  return changetype<StaticArray<T>>(0);
}

export let cols: i32 = 0;
export let rows: i32 = 0;
export let layerCount: i32 = 0;
/** Of a row of costs, which is one vector up to eight layers; of a cell, as a power of two; and of a line of cells. */
export let rowBytes: usize = 0;
export let cellShift: usize = 0;
export let lineBytes: usize = 0;
/** The cell of GCell (0, 0). */
export let firstCell: usize = 0;
export let resourceCount: i32 = 0;
export let partsPerTrack: i32 = 1;
export let isTimed: bool = false;

export let parameters = unset<f32>();
export let tally = unset<i32>();
export let log = unset<i32>();
export let logLength: i32 = 0;

export let rooms = unset<i16>();
export let prices = unset<f32>();
export let widths = unset<i32>();
export let wireKiloOhms = unset<f32>();
export let wireFf = unset<f32>();
export let stackKiloOhms = unset<f32>();

export let firstWires = unset<i32>();
export let sizes = unset<i32>();
export let keys = unset<i32>();
export let boxes = unset<u16>();
export let widthRows = unset<i32>();
export let streaks = unset<u8>();
export let skips = unset<u8>();
export let isRerouted = unset<u8>();
export let firstPins = unset<i32>();
export let drivers = unset<u32>();
export let loadWeights = unset<f32>();

export let storedWires = unset<u32>();
export let pins = unset<u32>();
export let pinWeights = unset<f32>();
export let pinFf = unset<f32>();

// This thread's scratch.
export let scratch: usize = 0;
export let wires = unset<u32>();
export let branches = unset<u32>();
export let oldPath = unset<u32>();
export let newPath = unset<u32>();
export let members = unset<u32>();
export let subtreeCosts: usize = 0;
export let subtreeSpans: usize = 0;
export let queue: usize = 0;
export let queueBytes: usize = 0;
export let aheadInX: usize = 0;
export let aheadInY: usize = 0;
export let weightsBelow = unset<f32>();
export let loadsBelow = unset<f32>();
export let kiloOhmsAbove = unset<f32>();
export let weightedAbove = unset<f32>();
export let delays = unset<f32>();
export let sharedKiloOhms = unset<f32>();
export let tapCosts = unset<f32>();

export function isOn(parameter: Parameter): bool {
  return parameters[parameter] != 0;
}

/** A parameter in the units of the rows. */
export function costOf(parameter: Parameter): i32 {
  return <i32>nearest(parameters[parameter] * <f32>VIA);
}
