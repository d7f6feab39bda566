import { inSharedMemory, type Take } from '../shared-memory.ts';
import {
  BATCH_NODES,
  CHILDREN_SHIFT,
  CHORDS,
  CURVE_REACH,
  DIGIT_BITS,
  MAX_BINS,
  MAX_LAYERS,
  MAX_RIVALS,
  MAX_UNITS,
  Parameter,
  STAGED_EDGES,
  STAGED_NODES,
  STRETCH_ROWS,
} from './constants.ts';

/** What only some runs need: each node's parent, the label DP, rows for tiles, the delay DP, and the papers' own notes. */
export type Part = 'parents' | 'labels' | 'tiles' | 'delay' | 'papers';

export interface ArenaSizes {
  /** As ports.ts counts them. */
  ports: Record<'count' | 'layerCount' | 'lanes' | 'openLanes' | 'plainLanes' | 'tileLanes', number>;
  widthClasses: number;
  /** Of the edges that trees cross, and one for the roots; until they are known, the most that there can be. */
  edgeRows: number;
  tiles: number;
  trees: number;
  nodes: number;
  pins: number;
  largestTree: number;
  threads: number;
  parts: ReadonlySet<Part>;
}

export const MAX_TASKS = 4096;
/** Some 130 labels for each node of the largest tree, and a million for any. */
const POOL_BYTES_PER_NODE = 2600;
const LEAST_POOL_BYTES = 20 << 20;

function layOut(sizes: ArenaSizes, take: Take) {
  const { ports, trees, nodes, largestTree } = sizes;
  const floats = (length: number): Float32Array => take<Float32Array>(Float32Array, length);
  const ints = (length: number): Int32Array => take<Int32Array>(Int32Array, length);
  const shorts = (length: number): Int16Array => take<Int16Array>(Int16Array, length);
  const bytes = (length: number): Uint8Array => take<Uint8Array>(Uint8Array, length);
  const ifAsked = (part: Part, length: number): number => (sizes.parts.has(part) ? length : 0);
  const rows = sizes.edgeRows + ifAsked('tiles', sizes.tiles);
  const slots = sizes.edgeRows * ports.plainLanes + ifAsked('tiles', sizes.tiles * ports.tileLanes);
  const table = (BATCH_NODES + largestTree + 1) * ports.lanes;
  const pinSpans = 1 + (ports.layerCount * (ports.layerCount + 1)) / 2;
  const staged = Math.min(nodes, STAGED_NODES + largestTree);
  const cells = ifAsked('labels', MAX_BINS * (ports.layerCount + 1) * (ports.layerCount + 2));
  return {
    parameters: floats(Parameter.count),
    taskResults: take<Float64Array>(Float64Array, MAX_TASKS),
    /** Their addresses must leave room for more in a junction, so they come early. */
    junctionTables: ints(3 * pinSpans * (3 + 4 * ports.openLanes) * ports.openLanes * ports.plainLanes),
    junctionOfKey: ints(8 * (3 << CHILDREN_SHIFT)),
    firstTileSlot: ints(1),

    /** Per net: its first node in the host's trees; the least that a wire of it takes; its key; its tree. */
    firstOfNets: ints(trees + 1),
    netParts: ints(trees),
    netKeys: ints(trees),
    treeOfNet: ints(trees),
    /** A stretch of the host's trees, and one of its capacities. Per node of those trees, its layer. */
    stagedParents: ints(staged),
    stagedEdges: ints(staged),
    stagedTiles: ints(staged),
    stagedPinLows: bytes(staged),
    stagedPinHighs: bytes(staged),
    stagedCapacities: ints(Math.min(2 * sizes.tiles, STAGED_EDGES) * ports.layerCount),
    givenLayers: bytes(nodes),
    /** As edges.ts has them, and per edge of the grid its 2D demand. The kernel writes one entry past a list. */
    rowOfEdge: ints(2 * sizes.tiles),
    edgeOfRow: ints(sizes.edgeRows + 1),
    usedEdges: ints(sizes.edgeRows),
    edgeDemands: ints(2 * sizes.tiles),
    /** The `Limits` of resources.ts. */
    givenCapacities: shorts(sizes.edgeRows * ports.plainLanes),
    rowDemands: ints(sizes.edgeRows),
    flatCapacities: ints(sizes.edgeRows),
    givenAllowances: shorts(sizes.edgeRows),
    isContested: bytes(sizes.edgeRows),
    /** Room for the lists that jobs work through. */
    lists: ints(4 * rows + 8 * trees + ifAsked('papers', nodes) + 8 * MAX_TASKS),
    sorting: { items: ints(trees), spare: ints(trees + 2 ** DIGIT_BITS) },

    /** Per port: its layer; per micron, its resistance, and its capacitance alone and between full neighbours. */
    portLayers: ints(ports.count),
    portKiloOhms: floats(ports.count),
    portGroundFf: floats(ports.count),
    portCouplingFf: floats(ports.count),
    /** Per port: the capacity that a track takes, and what a slot without any holds: 0, or CLOSED. */
    portPitches: take<Float64Array>(Float64Array, ports.count),
    portIfEmpty: ints(ports.count),
    /** Per pair of ports: the vias between them, where they meet alone and where others meet too. */
    stackKiloOhms: floats(ports.count ** 2),
    branchKiloOhms: floats(ports.count ** 2),
    /** Per layer. */
    widenedTracks: ints(MAX_LAYERS),
    /** Per width class and port: the parts of a track that a wire takes, rounded up and down; its whole tracks. */
    widths: floats(sizes.widthClasses * ports.count),
    leastWidths: floats(sizes.widthClasses * ports.count),
    wholeTracks: ints(sizes.widthClasses * ports.count),

    /** Per slot: the rows of the edges, and then those of the tiles. `drifts` is the running mean of the excess, and `gains` what a price's step has grown by, as a share. */
    capacities: shorts(slots),
    rooms: shorts(slots),
    prices: floats(slots),
    drifts: floats(slots),
    gains: floats(slots),
    history: floats(ifAsked('papers', slots)),
    /** Per row, at a quarter of its first slot: the overflow that one layer may take, and that all together may. */
    layerAllowances: shorts(slots / 4),
    edgeAllowances: shorts(slots / 4),
    /** Likewise: the scale on which its prices move; whether an edit has changed it. */
    scales: floats(slots / 4),
    changed: bytes(slots / 4),
    /** Likewise: its wires that run on from the row before it; how alike its demand is to that of the row before it in a list. */
    straightWires: shorts(slots / 4),
    couplings: floats(slots / 4),

    /** Per tree: its net, and that net's key. */
    netOfTree: ints(trees),
    treeKeys: ints(trees),
    /** Per tree: its first node, here and in the host's trees; where its class begins in `widths`; its driver's port; the cost of a femtofarad on it. */
    firstNodes: ints(trees + 1),
    firstGiven: ints(trees),
    widthRows: ints(trees),
    driverPorts: bytes(trees),
    loadWeights: floats(trees),
    /** How many rounds it may skip after its last turn, and how many of those are left. */
    streaks: bytes(trees),
    skips: bytes(trees),
    /** Under an antenna limit: its Verdict, and what its safe lanes cost more than its cheapest. */
    verdicts: bytes(trees),
    premiums: floats(trees),
    found: bytes(trees),
    /** The order in which a published method takes the trees. */
    order: ints(trees),

    /** Per node: the first slot of its edge, 0 for a root; its junction and its shape, as constants.ts has them. */
    nodeSlots: ints(nodes),
    junctions: ints(nodes),
    shapes: take<Uint16Array>(Uint16Array, nodes),
    /** 0 for none. */
    nextSiblings: ints(nodes),
    /** Where its wire lies, and where the last solve would have it. A root has 0. */
    nodeLanes: bytes(nodes),
    nextLanes: bytes(nodes),
    parents: ints(ifAsked('parents', nodes)),
    tileSlots: ints(ifAsked('tiles', nodes)),
    nodeMicrons: floats(ifAsked('delay', nodes)),
    /** The weight of the sinks at and below it; the weighted resistance from the driver to the start of its wire. */
    nodeWeights: floats(ifAsked('delay', nodes)),
    nodeUpstreams: floats(ifAsked('delay', nodes)),
    /** A tap is the sinks of one node on one layer. */
    firstTaps: ints(ifAsked('delay', nodes + 1)),
    tapPorts: bytes(ifAsked('delay', sizes.pins)),
    tapWeights: floats(ifAsked('delay', sizes.pins)),
    tapFf: floats(ifAsked('delay', sizes.pins)),

    /** Per node, with the meaning that the method gives it. */
    marks: bytes(ifAsked('papers', nodes)),
    congestionCurve: floats(2 * CURVE_REACH + 1),
    /** Per slot, its first wire; per node, the next in its slot. */
    firstOccupants: ints(ifAsked('papers', slots)),
    nextOccupants: ints(ifAsked('papers', nodes)),
    /** Per slot and lane: 1 more than the vias for which a wire leaves that slot for that lane; 0 if that is not known. */
    shiftVias: bytes(ifAsked('papers', slots * ports.plainLanes)),
    /** Per row: its 2D demand over its 2D capacity. Per layer: the size of an east edge, a north edge and a tile without obstacles. */
    flatDensities: floats(ifAsked('papers', slots / 4)),
    unblocked: floats(3 * MAX_LAYERS),
    /** Per tree; per node, what hangs on its wire's far end. */
    delaysPs: floats(ifAsked('papers', trees)),
    downstreamFf: floats(ifAsked('papers', nodes)),

    scratch: Array.from({ length: sizes.threads }, () => ({
      /** Per node of the tree in hand, and lane: its wire's own cost and capacitance; its subtree's; its children's lanes. */
      edgeCosts: floats(table),
      wireFf: floats(table),
      costs: floats(table),
      loads: floats(table),
      chords: floats(ports.lanes > ports.plainLanes ? 2 * CHORDS * table : 0),
      picks: ints(table),
      /** Per node of that tree. */
      firstNotes: ints(largestTree),
      secondNotes: ints(largestTree),
      stackWeights: floats(largestTree),
      /** See wasm/grid/stack-costs.ts. */
      heights: floats(ports.count),
      endCosts: floats(ports.count),
      crowdingCosts: floats(ports.count),
      cutsBelow: floats(ports.count),
      cutsAbove: floats(ports.count),
      stackedCosts: floats(ports.count),
      unitCosts: floats((MAX_UNITS + 1) * MAX_LAYERS),
      /** See wasm/grid/price-update.ts. */
      directions: floats(8 * STRETCH_ROWS),
      spare: bytes(1024),
      /** The labels; per bin, its label and a cost; a sort key per rival. */
      pool: bytes(ifAsked('labels', Math.max(LEAST_POOL_BYTES, POOL_BYTES_PER_NODE * largestTree))),
      bins: ints(2 * cells),
      minima: floats(cells),
      sortKeys: bytes(ifAsked('labels', 8 * MAX_RIVALS)),
    })),
  };
}

/** The arrays of wasm/grid/state.ts, as views of one shared memory. Pages that a run never touches cost nothing. */
export type Arena = ReturnType<typeof layOut> & { memory: WebAssembly.Memory };

export function createArena(sizes: ArenaSizes): Arena {
  return inSharedMemory((take) => layOut(sizes, take));
}

/** Cuts the views down to the lengths that smaller sizes ask for. */
export function trimArena(arena: Arena, sizes: ArenaSizes): void {
  const { scratch, sorting, ...lengths } = layOut(sizes, (_, length) => length as never);
  for (const name of Object.keys(lengths) as (keyof typeof lengths)[])
    arena[name] = arena[name].subarray(0, Number(lengths[name])) as never;
}

/** Where a thread's arrays lie, by the names of the kernel's globals. */
export function addressesIn(
  { memory, scratch, lists, sorting, ...shared }: Arena,
  thread: number,
): Record<string, number> {
  const views = Object.entries({ ...shared, ...scratch[thread] });
  return Object.fromEntries(views.map(([name, view]) => [name, view.byteOffset]));
}
