// The host sets these globals in every thread; src/engine/grid/arena.ts lays out the arrays and says what they hold.
//
// A *lane* is a layer that is open in an edge's direction; with wide wires, each has a second, widened lane. A *row* is
// the slots of one edge or tile, in whole vectors of four. A *port* is a way to meet a via stack: first the lanes of an
// east edge, then those of a north edge, then a pin on each layer.
// biome-ignore-all lint/style/useConst: only the host assigns them

import * as shared from '../../src/engine/grid/constants';

/** False in wasm/grid-vias, whose compiler drops all that this guards. */
export const IS_WHOLE = !isDefined(VIAS_ONLY);
export const BARRED = <f32>shared.BARRED;

function unset<T>(): StaticArray<T> {
  return changetype<StaticArray<T>>(0);
}

export let layerCount: i32 = 0;
/** The lanes that a junction's table has, and those of an edge's row, of a node's, and of a tile's. */
export let openLanes: i32 = 0;
export let plainLanes: i32 = 0;
export let lanes: i32 = 0;
export let tileLanes: i32 = 0;
export let portCount: i32 = 0;
export let treeCount: i32 = 0;
/** Capacity is counted in parts of a track, more than one only when some nets are wide. */
export let partsPerTrack: i32 = 1;
/** The most whole tracks that a wire takes. */
export let mostTracks: i32 = 1;
export let antennaLimit: i32 = 0;
export let cols: i32 = 0;
export let gridRows: i32 = 0;
export let hasTileRows: bool = false;
export let hasParents: bool = false;
export let isTimed: bool = false;
export let isCoupled: bool = false;

export let parameters = unset<f32>();
export let taskResults = unset<f64>();

export let junctionTables = unset<i32>();
export let junctionOfKey = unset<i32>();
export let firstTileSlot = unset<i32>();

export let firstOfNets = unset<i32>();
export let netParts = unset<i32>();
export let netKeys = unset<i32>();
export let treeOfNet = unset<i32>();
export let stagedParents = unset<i32>();
export let stagedEdges = unset<i32>();
export let stagedTiles = unset<i32>();
export let stagedPinLows = unset<u8>();
export let stagedPinHighs = unset<u8>();
export let stagedCapacities = unset<i32>();
export let givenLayers = unset<u8>();
export let rowOfEdge = unset<i32>();
export let edgeOfRow = unset<i32>();
export let usedEdges = unset<i32>();
export let edgeDemands = unset<i32>();
export let givenCapacities = unset<i16>();
export let rowDemands = unset<i32>();
export let flatCapacities = unset<i32>();
export let givenAllowances = unset<i16>();
export let isContested = unset<u8>();

export let portLayers = unset<i32>();
export let portKiloOhms = unset<f32>();
export let portGroundFf = unset<f32>();
export let portCouplingFf = unset<f32>();
export let portPitches = unset<f64>();
export let portIfEmpty = unset<i32>();
export let stackKiloOhms = unset<f32>();
export let branchKiloOhms = unset<f32>();
export let widenedTracks = unset<i32>();
export let widths = unset<f32>();
export let leastWidths = unset<f32>();
export let wholeTracks = unset<i32>();

export let capacities = unset<i16>();
export let rooms = unset<i16>();
export let prices = unset<f32>();
export let drifts = unset<f32>();
export let gains = unset<f32>();
export let couplings = unset<f32>();
export let history = unset<f32>();
export let layerAllowances = unset<i16>();
export let edgeAllowances = unset<i16>();
export let scales = unset<f32>();
export let straightWires = unset<i16>();
export let changed = unset<u8>();

export let treeKeys = unset<i32>();
export let netOfTree = unset<i32>();
export let firstNodes = unset<i32>();
export let firstGiven = unset<i32>();
export let widthRows = unset<i32>();
export let driverPorts = unset<u8>();
export let loadWeights = unset<f32>();
export let streaks = unset<u8>();
export let skips = unset<u8>();
export let verdicts = unset<u8>();
export let premiums = unset<f32>();
export let found = unset<u8>();
export let order = unset<i32>();

export let nodeSlots = unset<i32>();
export let junctions = unset<i32>();
export let shapes = unset<u16>();
export let nextSiblings = unset<i32>();
export let nodeLanes = unset<u8>();
export let nextLanes = unset<u8>();
export let parents = unset<i32>();
export let tileSlots = unset<i32>();
export let nodeMicrons = unset<f32>();
export let nodeWeights = unset<f32>();
export let nodeUpstreams = unset<f32>();
export let firstTaps = unset<i32>();
export let tapPorts = unset<u8>();
export let tapWeights = unset<f32>();
export let tapFf = unset<f32>();

export let marks = unset<u8>();
export let congestionCurve = unset<f32>();
export let firstOccupants = unset<i32>();
export let nextOccupants = unset<i32>();
export let shiftVias = unset<u8>();
export let flatDensities = unset<f32>();
export let unblocked = unset<f32>();
export let delaysPs = unset<f32>();
export let downstreamFf = unset<f32>();

// This thread's scratch.
export let edgeCosts = unset<f32>();
export let wireFf = unset<f32>();
export let costs = unset<f32>();
export let loads = unset<f32>();
export let chords = unset<f32>();
export let picks = unset<i32>();
export let firstNotes = unset<i32>();
export let secondNotes = unset<i32>();
export let stackWeights = unset<f32>();
export let heights = unset<f32>();
export let endCosts = unset<f32>();
export let crowdingCosts = unset<f32>();
export let cutsBelow = unset<f32>();
export let cutsAbove = unset<f32>();
export let stackedCosts = unset<f32>();
export let unitCosts = unset<f32>();
export let directions = unset<f32>();
export let spare: usize = 0;
export let pool: usize = 0;
export let poolBytes: usize = 0;
export let bins: usize = 0;
export let minima: usize = 0;
export let sortKeys: usize = 0;

export function isOn(parameter: shared.Parameter): bool {
  return parameters[parameter] != 0;
}
