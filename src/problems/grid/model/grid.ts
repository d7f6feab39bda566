/**
 * Index conventions of the tile grid:
 *
 *   tile  = y * cols + x
 *   edge  = 2 * tile + direction     to the tile's east or north neighbour
 *   point = tile * layers + layer    a tile on one layer
 *   slot  = edge * layers + layer    an edge on one layer
 */
export const EAST = 0;
export const NORTH = 1;

export interface Grid {
  cols: number;
  rows: number;
  layers: number;
  /** In the file's length units, as are all widths and capacities. */
  originX: number;
  originY: number;
  tileWidth: number;
  tileHeight: number;
  /** Per layer. */
  minWidth: Int32Array;
  minSpacing: Int32Array;
  /** Per direction, then layer, before adjustments. A wire where this is 0 runs the wrong way. */
  defaultCapacity: [east: Int32Array, north: Int32Array];
  /** Per slot; 0 for edges that would leave the grid. */
  capacity: Int32Array;
  /** Whether wires may jog, as on a chip that a detailed router will finish; see jogs.ts. */
  hasJogs?: boolean;
  /** On a chip, by the `minWidth` of a net under a non-default rule: its wire on each layer. */
  ruledWires?: ReadonlyMap<number, RuledWire[]>;
}

export interface RuledWire {
  width: number;
  /** The capacity that it takes. */
  usage: number;
}

export interface Nets {
  names: string[];
  /** The file's own numbers. */
  ids: Int32Array;
  minWidth: Int32Array;
  /** Net n has the pins from firstPin[n] up to firstPin[n + 1]. */
  firstPin: Int32Array;
  pinPoint: Int32Array;
}

/** Any 3D routing: straight wires and via stacks between two points, `from` < `to`, grouped by net. */
export interface Route {
  firstSegment: Int32Array;
  from: Int32Array;
  to: Int32Array;
  /** Per segment; see wire-types.ts. Absent where all wires and vias are of the default size. */
  sizes?: Uint8Array;
}

/**
 * The 2D tree of every net, a node per tile, in depth-first preorder from the net's first pin. A solution gives each
 * node the layer of the edge to its parent, and NO_LAYER to each root.
 * A net without a route has no nodes; a routed net within one tile has only its root.
 */
export interface Trees {
  firstNode: Int32Array;
  /** Index into these arrays; -1 for a root. */
  parent: Int32Array;
  tile: Int32Array;
  /** The edge to the parent; -1 for a root. */
  edge: Int32Array;
  /** The lowest and highest layer of the node's pins; NO_LAYER and 0 without a pin. */
  pinLow: Uint8Array;
  pinHigh: Uint8Array;
}

/** What manufacturing asks beyond capacity. */
export interface ProcessRules {
  /** In tile edges. */
  antennaLimit: number | null;
  /** Whether vias use up the capacity of their tiles. */
  viaDemand: boolean;
  /** Whether parallel and wide wires, and via pillars, may be used. */
  wideWires?: boolean;
  /** Whether a wire's capacitance follows how full its edge is. */
  coupling?: boolean;
}

export interface GridProblem {
  grid: Grid;
  nets: Nets;
  trees: Trees;
  /** Per node, a layer on which the input ran that edge. */
  inputLayers: Uint8Array;
  /**
   * The wires of nets whose projection does not join their pins. Such a net has no nodes and stays as it came;
   * `grid.capacity` is what these wires leave.
   */
  kept?: Route;
  /** Locked nets are set aside in `kept` too. These are then the trees with them still in. */
  unlockedTrees?: Trees;
  rules?: ProcessRules;
}

/** The capacity that one wire of least width takes on a layer. */
export function trackPitch(grid: Pick<Grid, 'minWidth' | 'minSpacing'>, layer: number): number {
  return grid.minWidth[layer] + grid.minSpacing[layer];
}

/** The capacity that a wire of a net takes on a layer. */
export function wireUsage(grid: Grid, layer: number, netWidth: number): number {
  const ruled = netWidth > 0 ? grid.ruledWires?.get(netWidth) : undefined;
  return ruled ? ruled[layer].usage : Math.max(netWidth, grid.minWidth[layer]) + grid.minSpacing[layer];
}
