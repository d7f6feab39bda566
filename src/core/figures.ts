/**
 * The one table of figures. The types of a report, its text, the page's tables, comparisons, tournaments, their exports
 * and the reference all derive from it, so a new figure needs its measuring code and a line here.
 */

import { counted, figureText } from './words.ts';

interface Traits {
  unit?: 'tracks' | 'ps' | 'fF' | 'µm' | '%' | 'pJ' | 'dB';
  /** Its unit is the design's own: see `Facts.lengthUnit`. */
  isLength?: true;
  /** A number, unless it is a flag or has an entry per layer. */
  type?: 'flag' | 'list';
  /** The label of a list's entry. `layer` counts from 1. */
  entry?: (layer: number, layerName?: string) => string;
  /** Every report of its kind has it. */
  always?: true;

  /** Lower by default. With `neither`, no result is marked best. */
  better?: 'higher' | 'neither';
  /** Results are ranked by the figures that have one, the lowest first. */
  priority?: number;
  /** The first of these that a result has stands for it in a line, and is what its lower bound bounds. */
  headline?: true;
  /** A method may minimise it in place of vias. */
  objective?: true;
  /** A lower bound on vias holds only for results that have no more of it than the result that proved the bound. */
  limitsBound?: true;
  /** It counts faults of the layout. */
  fault?: true;

  /** Anything but 0 is trouble. */
  alarming?: true;
  /** Measured against the input, so it shows only beside the input. */
  relative?: true;
  /** Where the page would not always show it: when it is not 0, among the details, or only in JSON and its CSV. */
  shown?: 'nonzero' | 'detail' | 'data';
}

/** `on` are the kinds of result that have the figure. */
function figureOn<const On extends string[]>(...on: On) {
  return <const Own extends Traits = Record<never, never>>(label: string, help: string, traits?: Own) => ({
    on,
    label,
    help,
    ...(traits as Own),
  });
}

const grid = figureOn('grid');
const wires = figureOn('wires');
const both = figureOn('grid', 'wires');
const placement = figureOn('placement');
const timed = figureOn('grid', 'placement');
const slack = figureOn('grid', 'placement', 'buses');
const buses = figureOn('buses');
const optics = figureOn('optics');
const gridAndBuses = figureOn('grid', 'buses');
const routed = figureOn('grid', 'wires', 'buses');

const DELAY = { unit: 'ps' } as const;
const DELAY_DETAIL = { unit: 'ps', shown: 'detail' } as const;
const SLACK = { unit: 'ps', better: 'higher' } as const;
const OVERFLOW = { unit: 'tracks', always: true, alarming: true, limitsBound: true } as const;
const VIOLATION = { always: true, alarming: true, shown: 'nonzero' } as const;
const MICRONS = { unit: 'µm', always: true } as const;
const MOVES = { always: true, relative: true } as const;
const CAUSE = { shown: 'data' } as const;
const COUNT = { always: true, better: 'neither' } as const;
const DATA = { always: true, shown: 'data' } as const;

/** By their keys in JSON, in the order in which tables show them. */
const TABLE = {
  busCost: buses(
    'Cost',
    'Streak’s objective: the length and vias of the bits, plus the pair costs within each group.',
    {
      always: true,
      priority: 4.5,
      headline: true,
    },
  ),
  energyPj: optics('Energy', 'What it takes to send every bit once.', {
    always: true,
    unit: 'pJ',
    priority: 4.5,
    headline: true,
  }),
  bits: figureOn('buses', 'optics')('Bits', 'The nets that are in groups.', COUNT),
  routedBits: buses('Routed bits', 'Those that the method has routed, or that keep the input’s route.', {
    always: true,
    better: 'higher',
    priority: 1.5,
  }),
  groups: buses('Groups', 'The buses.', COUNT),
  routedGroups: buses('Routed groups', 'Those of which all bits are routed.', { always: true, better: 'higher' }),
  regularity: buses(
    'Regularity',
    'The share of their connections that two bits of a group have in common, as a mean over pairs and then over groups.',
    { unit: '%', better: 'higher' },
  ),
  objectRegularity: buses(
    'Object regularity',
    'The same between the objects of a group, as the thesis has it. A split object counts as several.',
    { unit: '%', better: 'higher', shown: 'data' },
  ),
  violatingGroups: buses(
    'Uneven groups',
    'Groups in which the distances of two mapped sinks from their drivers differ by more than half the group’s longest.',
    { always: true },
  ),
  opticalEnergyPj: optics('Converter energy', 'The part of the energy that modulators and detectors take.', {
    ...COUNT,
    unit: 'pJ',
  }),
  unweightedEnergyPj: optics('Unweighted energy', 'The energy with every hyper net counted as one bit.', {
    unit: 'pJ',
    shown: 'data',
  }),
  opticalBits: optics('Optical bits', 'The bits of the hyper nets that use light.', COUNT),
  hyperNets: optics('Hyper nets', 'Sets of at most 32 bits that may share a tree.', { better: 'neither' }),
  worstLossDb: optics('Worst loss', 'The most light lost between a modulator and a detector.', {
    ...COUNT,
    unit: 'dB',
  }),
  lossViolations: optics('Loss violations', 'Banks of detectors whose loss is above the limit.', {
    ...VIOLATION,
    fault: true,
  }),
  crossings: optics('Crossings', 'Places where light crosses light.', COUNT),
  waveguides: optics('Waveguides', 'One for each optical connection, unless a method has them shared.', COUNT),
  vias: routed('Vias', 'On a grid, one per layer crossed; on wire geometry, one however many layers it spans.', {
    always: true,
    priority: 5,
    headline: true,
  }),
  viasArePlanned: grid('Planned', 'On a chip: the vias are those of the guides, to which a detailed router adds.', {
    type: 'flag',
    shown: 'data',
  }),
  detailedVias: both('Detailed vias', 'The vias of the signal nets in a routed DEF, as the file has them.', {
    better: 'neither',
  }),
  viasPerLayerPair: grid('Vias per layer pair', 'The vias between each layer and the next, from the bottom.', {
    always: true,
    type: 'list',
    entry: (layer: number) => `Vias ${layer}–${layer + 1}`,
  }),
  pinVias: grid('Pin vias', 'The vias that these routes need to reach their pins, even with room everywhere.', CAUSE),
  bendVias: grid('Bend vias', 'The vias that they need where they turn in a GCell without a pin.', CAUSE),
  crowdingVias: grid(
    'Crowding vias',
    'All other vias: crowding causes them, or a rule, or the method left them.',
    CAUSE,
  ),
  totalOverflow: gridAndBuses('Overflow', 'Tracks used beyond capacity, summed over all GCell edges and layers.', {
    ...OVERFLOW,
    priority: 1,
  }),
  maxOverflow: gridAndBuses(
    'Max overflow',
    'The most tracks beyond capacity on one GCell edge of one layer.',
    OVERFLOW,
  ),
  unavoidableOverflow: grid('Unavoidable overflow', 'That of the 2D routes, which no choice of layers avoids.', {
    unit: 'tracks',
    always: true,
    better: 'neither',
    shown: 'nonzero',
  }),
  contestTotalOverflow: grid('Contest overflow', 'Overflow in the file’s capacity units, as ISPD counts it.', DATA),
  contestMaxOverflow: grid('Contest max overflow', 'Max overflow in the file’s capacity units.', DATA),
  antennaViolations: gridAndBuses('Antenna violations', 'Nets with a gate whose antenna is longer than the limit.', {
    alarming: true,
    limitsBound: true,
    priority: 2,
  }),
  tileOverflow: grid('GCell overflow', 'Wire and via demand beyond capacity, summed over all GCells and layers.', {
    alarming: true,
    limitsBound: true,
    priority: 3,
  }),
  maxTileOverflow: grid('Max GCell overflow', 'The most demand beyond capacity in one GCell of one layer.', {
    alarming: true,
  }),
  overflowedTiles: grid('Overflowed GCells', 'GCells, counted per layer, whose demand exceeds their capacity.', {
    alarming: true,
  }),

  worstSlackPs: slack('Worst slack', 'The least slack of any endpoint; negative when a signal is late.', SLACK),
  wnsPs: timed('WNS', 'The worst slack or 0, whichever is lower.', { ...SLACK, shown: 'data' }),
  tnsPs: slack('TNS', 'Total negative slack: the sum of the negative endpoint slacks.', {
    ...SLACK,
    objective: true,
    headline: true,
  }),
  failingEndpoints: timed('Failing endpoints', 'Endpoints with negative slack.', { alarming: true }),
  worstHoldSlackPs: slack(
    'Worst hold slack',
    'The least hold slack of any endpoint; negative when a signal is early.',
    SLACK,
  ),
  holdTnsPs: placement('Hold TNS', 'The sum of the negative hold slacks.', { ...SLACK, shown: 'nonzero' }),
  failingHoldEndpoints: timed('Hold violations', 'Endpoints with negative hold slack.', {
    alarming: true,
    shown: 'nonzero',
  }),
  clockSkewPs: timed(
    'Clock skew',
    'The spread of a clock’s latencies over its registers, for the clock where it is largest. Ideal clocks have none.',
    DELAY,
  ),
  slewViolations: timed('Slew violations', 'Pins whose slew is above the max_transition of the library or the SDC.', {
    alarming: true,
  }),
  totalDelay: grid('Total delay', 'The mean Elmore delay of each net’s sinks, summed over nets.', {
    ...DELAY,
    objective: true,
  }),
  maxDelay: grid('Max delay', 'The largest mean Elmore delay of a net’s sinks.', DELAY),
  worstHalfPercentDelay: grid('Worst 0.5%', 'The mean delay of the slowest 0.5% of nets.', DELAY_DETAIL),
  worst1PercentDelay: grid('Worst 1%', 'The mean delay of the slowest 1% of nets.', DELAY),
  worst5PercentDelay: grid('Worst 5%', 'The mean delay of the slowest 5% of nets.', DELAY_DETAIL),
  totalSegmentDelay: grid('TILA total delay', 'The delays of all wires and vias, summed over all nets.', DELAY_DETAIL),
  maxSegmentDelay: grid('TILA max delay', 'The largest sum of the delays of one net’s wires and vias.', DELAY_DETAIL),
  criticalSinkDelay: grid(
    'CPLA worst 0.5%',
    'The delay of a net’s slowest sink, as a mean over the 0.5% of nets where it is largest.',
    DELAY_DETAIL,
  ),
  maxSinkDelay: grid('CPLA max delay', 'The Elmore delay of the slowest sink of all.', DELAY_DETAIL),
  tilaSlewViolations: grid(
    'TILA slew violations',
    'Sinks at which wires and vias turn a step into a slew above the TILA slew limit.',
    { shown: 'detail' },
  ),
  slewLimitPs: grid('TILA slew limit', 'That of the rule, or else 5 times the input’s mean segment delay per net.', {
    ...DELAY_DETAIL,
    better: 'neither',
  }),
  viaOverflow: grid('Via overflow', 'Stacked vias beyond what the free tracks of their GCells hold, in all.', {
    shown: 'detail',
  }),
  tnsPerEndpointPs: grid('TNS per endpoint', 'A part of the ISPD 2025 score.', { ...SLACK, shown: 'detail' }),
  wireCapacitanceFf: grid('Wire capacitance', 'That of all wires. It stands for power in the ISPD 2025 score.', {
    unit: 'fF',
    shown: 'detail',
  }),
  exponentialOverflow: grid('Congestion score', 'The overflow term of ISPD 2025, exponential in each edge’s demand.', {
    shown: 'detail',
  }),

  wireLength: routed(
    'Wire length',
    'In GCell edges on a grid, grid units on a channel, µm on a chip’s detailed wires, and mm on a board.',
    { always: true, isLength: true },
  ),
  wireLengthPerLayer: both('Wire length per layer', 'The wire length on each layer, from the first.', {
    always: true,
    type: 'list',
    isLength: true,
    entry: (layer: number, layerName?: string) => `Length on ${layerName ?? `layer ${layer}`}`,
  }),
  widenedLength: grid('Widened length', 'The GCell edges of wire that are parallel or wide.', {
    isLength: true,
    better: 'neither',
  }),
  viaPillars: grid('Via pillars', 'The vias that are arrays of cuts.', { better: 'neither' }),
  tracks: wires('Tracks', 'The height of a routed channel, or of all channels of a stack of cell rows.', {
    priority: 4,
  }),
  cellTracks: wires('Tracks over cells', 'The most tracks that wires take over one cell row.', { better: 'neither' }),
  longestNet: wires('Longest net', 'The most wire that a router gave one net.', { isLength: true }),
  density: wires('Density', 'The most nets that the channel must carry through one column.'),
  changedLength: wires('Length changed', 'The length of wire that is not on its input layer, if no wire has moved.', {
    isLength: true,
    always: true,
    relative: true,
  }),
  wrongWayWires: grid('Wrong-way wires', 'Wires against their layer’s preferred direction.', {
    ...VIOLATION,
    limitsBound: true,
  }),
  openNets: both('Open nets', 'Nets whose pins are not all joined.', { ...VIOLATION, fault: true, limitsBound: true }),
  shorts: wires('Shorts', 'Places where two nets touch on a layer.', { ...VIOLATION, fault: true }),
  ruleViolations: wires('Rule violations', 'Broken clearance, layer and via rules.', { ...VIOLATION, fault: true }),
  addedEdges: grid('Added edges', 'GCell edges that their net did not cross in the input.', DATA),
  removedEdges: grid('Removed edges', 'GCell edges that their net no longer crosses.', DATA),
  projectionUnchanged: both('Same routes', 'Whether every wire lies where it did, seen from above. Stubs may go.', {
    always: true,
    type: 'flag',
    relative: true,
  }),
  schematic: wires('Schematic', 'The wires join the pins on an unrolled border, and may not fit the region itself.', {
    type: 'flag',
    shown: 'data',
  }),

  signalLength: placement('Signal length', 'The Steiner trees of all nets but the clocks.', {
    ...MICRONS,
    headline: true,
  }),
  clockLength: placement('Clock length', 'The Steiner trees of the clock nets.', { ...MICRONS, objective: true }),
  signalHalfPerimeter: placement('Signal HPWL', 'Half the perimeter of each signal net’s box, summed.', {
    ...MICRONS,
    shown: 'detail',
  }),
  clockHalfPerimeter: placement('Clock HPWL', 'The same for the clock nets.', { ...MICRONS, shown: 'detail' }),
  abu2: placement('Peak density', 'ABU2: the mean fill of the fullest 2% of bins, which are 9 rows square.', {
    always: true,
  }),
  abu5: placement('ABU5', 'The mean fill of the fullest 5% of bins.', DATA),
  abu10: placement('ABU10', 'The mean fill of the fullest 10% of bins.', DATA),
  abu20: placement('ABU20', 'The mean fill of the fullest 20% of bins.', DATA),
  densityPenalty: placement(
    'Density penalty',
    'PD: by what share those four exceed the target density, weighted 10, 4, 2 and 1.',
    { always: true, shown: 'detail' },
  ),
  quality: placement(
    'Contest quality',
    'The ICCAD 2015 score: the gains in per cent of TNS, WNS, hold TNS and hold WNS, weighted 10, 5, 2 and 1, times 1 − ΔPD.',
    { better: 'higher', relative: true, shown: 'detail' },
  ),
  movedCells: placement('Cells moved', 'Cells that have another place or orientation than in the input.', MOVES),
  movedRegisters: placement('Registers moved', 'Those of them that are registers.', { ...MOVES, shown: 'detail' }),
  meanDisplacement: placement('Mean move', '|Δx| + |Δy| against the input, as a mean over the cells that moved.', {
    ...MICRONS,
    ...MOVES,
  }),
  maxDisplacement: placement('Longest move', 'The largest |Δx| + |Δy| of a cell.', { ...MICRONS, ...MOVES }),
  illegalCells: placement(
    'Illegal cells',
    'Cells that are off their sites, wrongly turned, overlapping or in a blockage.',
    { ...VIOLATION, fault: true, objective: true },
  ),
  routedTnsPs: placement('Routed TNS', 'With `route`: TNS after global routing and layer assignment.', SLACK),
  routedWorstSlackPs: placement('Routed slack', 'Likewise, the worst slack.', SLACK),
  routedHoldSlackPs: placement('Routed hold slack', 'Likewise, the worst hold slack.', { ...SLACK, shown: 'detail' }),
  routedVias: placement('Routed vias', 'Likewise, the planned vias.'),
  routedEdges: placement('Routed length', 'Likewise, the wire length in GCell edges.'),
  routedOverflow: placement('Routed overflow', 'Likewise, the overflow.', {
    unit: 'tracks',
    alarming: true,
    shown: 'nonzero',
  }),
};

type Table = typeof TABLE;
export type FigureKey = keyof Table;
type KeysWith<Trait> = { [Key in FigureKey]: Table[Key] extends Trait ? Key : never }[FigureKey];
type KeysOn<On> = { [Key in FigureKey]: On extends Table[Key]['on'][number] ? Key : never }[FigureKey];
type ValueOf<Key> =
  Key extends KeysWith<{ type: 'list' }> ? number[] : Key extends KeysWith<{ type: 'flag' }> ? boolean : number;

/** The figures of one kind of layout, as a report holds them. */
export type FiguresOn<On> = { [Key in KeysOn<On> & KeysWith<{ always: true }>]: ValueOf<Key> } & {
  [Key in KeysOn<On>]?: ValueOf<Key>;
};

/** The figures of any kind. Null stands where a figure cannot be measured. */
export type AnyFigures = { [Key in FigureKey]?: ValueOf<Key> | null };

export interface Figure extends Traits {
  key: FigureKey;
  on: Table[FigureKey]['on'];
  label: string;
  help: string;
}

export const FIGURES: readonly Figure[] = Object.entries(TABLE).map(([key, own]) => ({
  key: key as FigureKey,
  ...own,
}));

/** Those that are one cell of a table. */
export const TABLE_FIGURES = FIGURES.filter(({ type, shown }) => type !== 'list' && shown !== 'data');

/** The figures that rank results, the weightiest first. Vias are the last. */
export const RANKING = FIGURES.filter(({ priority }) => priority).sort(
  (a, b) => Number(a.priority) - Number(b.priority),
);

/** The figure under the name that it has among these. */
export function namedAmong(figure: Figure, some: (AnyFigures | null | undefined)[]): Figure {
  if (figure.key !== 'vias' || !some.some((figures) => figures?.viasArePlanned)) return figure;
  return {
    ...figure,
    label: 'Planned vias',
    help: 'One per layer that a net crosses in a GCell. A detailed router adds to them.',
  };
}

/** For narrow tables, which leave it to the explanation to say that overflow is in tracks. */
export function headingOf({ label, isLength, unit: own }: Figure, lengthUnit?: string): string {
  const unit = isLength ? lengthUnit : own;
  return unit && unit !== 'tracks' ? `${label} (${unit})` : label;
}

/** A figure's value with the sign that makes less better; 0 where it is absent. */
export function costOf({ key, better }: Figure, figures: AnyFigures): number {
  return (better === 'higher' ? -1 : 1) * Number(figures[key] ?? 0);
}

const VIAS = FIGURES.find(({ key }) => key === 'vias') as Figure;

export function headlineOf(figures: AnyFigures): Figure {
  return FIGURES.find(({ key, headline }) => headline && key in figures) ?? VIAS;
}

/** The figures of a table, first that which stands for these results. */
export function headlineFirst(some: (AnyFigures | null | undefined)[]): Figure[] {
  const first = headlineOf(some.find(Boolean) ?? {});
  return [first, ...TABLE_FIGURES.filter((figure) => figure !== first)];
}

/** The value of the headline figure: the vias, wherever there are any. */
export function scoreOf(figures: AnyFigures): number {
  return Number(figures[headlineOf(figures).key]);
}

export function viaNoun({ viasArePlanned }: AnyFigures): string {
  return viasArePlanned ? 'planned via' : 'via';
}

/** Such as "3 vias". */
export function scoreText(figures: AnyFigures, score = scoreOf(figures)): string {
  const { key, label, unit = '' } = headlineOf(figures);
  if (key === 'vias') return counted(score, viaNoun(figures));
  const { routedBits, bits } = figures;
  const share =
    routedBits != null && routedBits !== bits ? `, for ${figureText(routedBits)} of ${figureText(bits)} bits` : '';
  return `${label} ${figureText(score)} ${unit}`.trim() + share;
}
