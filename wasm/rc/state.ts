// The host sets these globals; src/engine/rc.ts lays out the arrays and says what they hold.
// biome-ignore-all lint/style/useConst: only the host assigns them

import { unset } from '../collections/unset';

export let room: i32 = 0;
export let cols: i32 = 0;
export let layers: i32 = 0;
export let isCoupled: bool = false;

export let groundFf = unset<f64>();
export let nodeOfEnd = unset<i32>();
export let ohms = unset<f64>();
export let ownFf = unset<f64>();
export let delayPs = unset<f64>();
export let downstreamFf = unset<f64>();
export let squares = unset<f64>();
export let parentEnd = unset<i32>();
export let firstEnd = unset<i32>();
export let nextEnd = unset<i32>();
export let order = unset<i32>();
export let totals = unset<f64>();

export let points = unset<i32>();
export let slotOfNode = unset<i32>();
export let nodeOfSlot = unset<i32>();
export let pinNodes = unset<i32>();

export let ohmsPerMicron = unset<f64>();
export let femtofaradsPerMicron = unset<f64>();
export let viaOhms = unset<f64>();
export let columnMicrons = unset<f64>();
export let rowMicrons = unset<f64>();
export let resistanceFactors = unset<f64>();
export let capacitanceFactors = unset<f64>();
export let couplingFactors = unset<f64>();
export let cuts = unset<f64>();
export let density = unset<f32>();

export let firstPin = unset<i32>();
export let driver = unset<i32>();
export let pinPoint = unset<i32>();
export let pinFf = unset<f64>();
export let firstSegment = unset<i32>();
export let segmentFrom = unset<i32>();
export let segmentTo = unset<i32>();
export let segmentSizes = unset<u8>();
export let queue = unset<i32>();

export let wireFf = unset<f64>();
export let farFf = unset<f64>();
export let farPs = unset<f64>();
export let segmentPs = unset<f64>();
export let sinkPs = unset<f64>();
export let sinkSlewPs = unset<f64>();
