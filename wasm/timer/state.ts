// The host sets these globals; src/engine/timer/arena.ts lays out the arrays and says what they hold.
// biome-ignore-all lint/style/useConst: only the host assigns them

import { unset } from '../collections/unset';

export let pins: i32 = 0;
export let states: i32 = 0;
export let firstData: i32 = 0;
/** The slew of a step after an RC of one time constant, and the time from rail to rail of a slew. */
export let slewPerElmore: f64 = 0;
export let rampPerSlew: f64 = 0;

export let patches = unset<f64>();
export let pinKinds = unset<u8>();
export let netOf = unset<i32>();
export let firstPin = unset<i32>();
export let otherStarts = unset<i32>();
export let order = unset<i32>();
export let firstArc = unset<i32>();
export let arcFrom = unset<i32>();
export let traits = unset<u8>();
export let firstPeer = unset<i32>();
export let peers = unset<i32>();
export let firstAfter = unset<i32>();
export let pinsAfter = unset<i32>();
export let stateVertex = unset<i32>();
export let firstState = unset<i32>();
export let endState = unset<i32>();
export let firstLink = unset<i32>();
export let linkFrom = unset<i32>();
export let linkArc = unset<i32>();

export let wireFf = unset<f64>();
export let farFf = unset<f64>();
export let farPs = unset<f64>();
export let sinkPs = unset<f64>();
export let fromOthers = unset<f64>();

export let required = unset<f64>();
export let slacks = unset<f64>();
export let flows = unset<f64>();
export let slewFlows = unset<f64>();
export let shares = unset<f64>();
export let perSinkPs = unset<f64>();
export let perNetFf = unset<f64>();
export let shielding = unset<f64>();
export let slopes = unset<f64>();

// The side at hand.
export let sign: f64 = 1;
export let deratesClocks: bool = false;
export let deratesData: bool = false;
export let lastPatches = unset<i32>();
export let pinsFf = unset<f64>();
export let idealSlewPs = unset<f64>();
export let driveArcs = unset<i32>();
export let driveSlewPs = unset<f64>();
export let drivePs = unset<f64>();
export let arcPs = unset<f64>();
export let slewPs = unset<f64>();
export let offsetPs = unset<f64>();
export let clockDerates = unset<f64>();
export let dataDerates = unset<f64>();
export let arrivalPs = unset<f64>();
export let worstLink = unset<i32>();
export let isStale = unset<u8>();
export let isDue = unset<u8>();
export let isRetimed = unset<u8>();
