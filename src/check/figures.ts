/** In ps. Slacks need a cell library and a clock; delays need the RC of the wires. */
export interface TimingFigures {
  /** The worst slack or 0, whichever is lower. */
  wnsPs?: number;
  /** The sum of the negative endpoint slacks. */
  tnsPs?: number;
  worstSlackPs?: number;
  failingEndpoints?: number;
  /** A net's delay is the mean Elmore delay of its sinks. These are the sum over nets, and the largest. */
  totalDelay?: number;
  maxDelay?: number;
  /** The mean delay of the slowest 0.5, 1 and 5% of nets. */
  worstHalfPercentDelay?: number;
  worst1PercentDelay?: number;
  worst5PercentDelay?: number;
  /** TILA takes a net's delay as the sum over all its wires and vias. These are the total, and the largest. */
  totalSegmentDelay?: number;
  maxSegmentDelay?: number;
  /** CPLA takes it as that of its slowest sink. These are the mean of the slowest 0.5% of nets, and the largest. */
  criticalSinkDelay?: number;
  maxSinkDelay?: number;
  /** The sinks at which wires and vias turn a step into a slew above the limit. */
  slewViolations?: number;
  slewLimitPs?: number;
  /** With `wnsPs`, the parts of the ISPD 2025 score. The capacitance of all wires stands for power. */
  tnsPerEndpointPs?: number;
  wireCapacitanceFf?: number;
  exponentialOverflow?: number;
}

/** Overflow is in tracks, and lengths are in tile edges. */
export interface GridFigures extends TimingFigures {
  vias: number;
  /** Entry i counts the vias between layers i + 1 and i + 2. */
  viasPerLayerPair: number[];
  wireLength: number;
  wireLengthPerLayer: number[];
  totalOverflow: number;
  maxOverflow: number;
  /** The overflow of the 2D projection, which no choice of layers avoids. */
  unavoidableOverflow: number;
  /** In the file's capacity units, as the ISPD contests count it. */
  contestTotalOverflow: number;
  contestMaxOverflow: number;
  wrongWayWires: number;
  openNets: number;
  /** Tile edges that their net did not cross in the input, and those that it no longer crosses. */
  addedEdges: number;
  removedEdges: number;
  /** No wire has moved: no edge was added. Stubs and cycles may have gone. */
  projectionUnchanged: boolean;
  /** Under an antenna limit: the nets with a gate whose antenna is longer. */
  antennaViolations?: number;
  /** With via demand: what wires and vias ask of tiles beyond their capacity, in all, at most, and in how many. */
  tileOverflow?: number;
  maxTileOverflow?: number;
  overflowedTiles?: number;
  /** Of a timed design: the stacked vias beyond what the free tracks of their tiles hold. */
  viaOverflow?: number;
  /** Under the rule for wide wires: the length of parallel and wide wires, and the vias that are pillars. */
  widenedLength?: number;
  viaPillars?: number;
}

/** Lengths are in grid units on a gridded layout, and else in layout units. */
export interface WireFigures {
  vias: number;
  /** Null for a schematic. */
  wireLength: number | null;
  wireLengthPerLayer: number[];
  shorts: number;
  openNets: number;
  /** Broken clearance, layer and via rules. */
  ruleViolations: number;
  /** The length that is not on its input layer; null without input layers, or where wires moved. */
  changedLength: number | null;
  projectionUnchanged: boolean;
  /** The height of a routed channel. */
  tracks?: number;
  /** Of a routed pin list: the most nets that the channel must carry through one column. */
  density?: number;
  /** The wires join the pins on an unrolled border, and may not fit the region itself. */
  schematic?: true;
}

export interface Fault {
  kind: 'open' | 'short' | 'clearance' | 'layer' | 'via' | 'moved';
  /** Names the nets and the place. */
  message: string;
  nets: number[];
  /** In layout units; in tiles on a grid. */
  x: number;
  y: number;
  /** On a board: the same place in millimetres, as KiCad shows it. */
  atMm?: [x: number, y: number];
}
