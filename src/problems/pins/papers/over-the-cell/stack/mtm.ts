import { defineAlgorithm } from '../../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../../core/algorithm/run.ts';
import { sumOf } from '../../../../../core/numbers.ts';
import { counted } from '../../../../../core/words.ts';
import { contactOn } from '../../../../wires/model/cell-pins.ts';
import { type CellStack, MAX_ROW_TRACKS, type PinProblem, type Terminal } from '../../../../wires/model/layout.ts';
import { VERTICAL_LAYER } from '../../../../wires/model/layout-builder.ts';
import { type Attempt, accept, type RoutingProblem } from '../../attempt.ts';
import { IntervalDp, type Placed } from '../../interval-dp.ts';
import { RouteTrace } from '../../route-trace.ts';
import { afterSherwani } from '../../sherwani.ts';
import type { Paths, Wire, Wiring } from '../../wiring.ts';
import { type CellWire, metalOf, type Side, UPPER_LAYER, wiresAlong } from '../cell-wires.ts';
import { finishChannel, refuseSize, routeOnTwoLayers } from '../finish.ts';
import { Fold, liftOuterTracks } from '../fold.ts';
import { TwoRows } from '../two-rows.ts';
import { type Channels, channelsOf } from './channels.ts';
import { Frame, recordChannels, recordSplit, refuseSharedColumns, SPLIT_LINE, stacksOnly } from './frame.ts';

const [MIDDLE_LINE, OUTER_LINE, REST_LINE, CHOICE_LINE, LIFT_LINE] = [1, 2, 3, 4, 5];

/** The tracks of the two pin rows, between the areas B, C and T. */
interface PinRows {
  low: number;
  high: number;
}

/** The channel to which a cell row gives its middle area. */
const SERVED = ['above', 'below'] as const;
export type Served = (typeof SERVED)[number];

function pinRowsOf({ tracks }: CellStack, outer: number | null): PinRows {
  const low = (outer ?? Math.max(1, Math.floor((tracks - 2) / 3))) + 1;
  return { low, high: tracks + 1 - low };
}

/** The choices with the least sum of heights. `heightOf` gets those of the rows above and below a channel, where it has them. */
export function chooseSides(
  rowCount: number,
  heightOf: (channel: number, upper?: Served, lower?: Served) => number,
): { sides: Served[]; sums: number[][] } {
  let best: { sides: Served[]; sum: number }[] = [{ sides: [], sum: 0 }];
  const sums: number[][] = [];
  for (let channel = 0; channel <= rowCount; channel++) {
    best = (channel < rowCount ? SERVED : [undefined]).map((lower) => {
      const ways = best.map(({ sides, sum }) => ({ sides, sum: sum + heightOf(channel, sides.at(-1), lower) }));
      const { sides, sum } = ways.reduce((a, b) => (b.sum < a.sum ? b : a));
      return { sides: lower ? [...sides, lower] : sides, sum };
    });
    sums.push(best.map(({ sum }) => sum));
  }
  return { sides: best[0].sides, sums };
}

/** Each row uses one pin row, and trunks on layer 3 fill the areas from the channel up to it. */
async function routeWithVias(
  problem: RoutingProblem,
  stack: CellStack,
  split: Channels,
  pinRows: PinRows,
  run: Run,
): Promise<Attempt<Paths>> {
  const wirings: Wiring[] = [];
  for (const channel of split.channels) wirings.push(await routeOnTwoLayers(channel, run));
  const depthOf = (served: Served | undefined, own: Served): number =>
    !served ? 0 : served === own ? pinRows.high : pinRows.low;
  const tracksUpTo = (depth: number): number[] =>
    [...Array(depth).keys()].filter((track) => track > 0 && track !== pinRows.low);
  const foldOf = (channel: number, upper?: Served, lower?: Served): Fold => {
    const lifted = liftOuterTracks(
      wirings[channel],
      tracksUpTo(depthOf(upper, 'below')),
      tracksUpTo(depthOf(lower, 'above')),
    );
    return new Fold(wirings[channel], problem.rules, lifted);
  };
  const { sides, sums } = chooseSides(stack.rows.length, (...choice) => foldOf(...choice).tracks);
  const folds = wirings.map((_, i) => foldOf(i, sides[i - 1], sides[i]));
  const frame = new Frame(
    stack,
    folds.map(({ tracks }) => tracks),
  );
  const wires = folds.map((fold, i) =>
    frame.inChannel(
      i,
      fold.wires((side) => (side === 'top' ? depthOf(sides[i - 1], 'below') : depthOf(sides[i], 'above'))),
    ),
  );
  const terminals = stack.rows.flatMap((targets, row) =>
    targets.map((target) =>
      contactOn(frame.rows[row], { ...target, ...pinRows }, sides[row] === 'above' ? pinRows.low : pinRows.high),
    ),
  );

  const trace = new RouteTrace(run);
  recordSplit(trace, frame, split);
  for (const [row, side] of sides.entries()) {
    const rows = sides.map((own, i) => ({
      cells: [i + 1, ...sums[i]],
      cellTones: [null, ...SERVED.map((each) => (i <= row && each === own ? ('good' as const) : null))],
    }));
    trace.open?.draw({
      phase: 'Pin rows',
      line: CHOICE_LINE,
      caption: `For the least total of ${counted(sumOf(frame.heights), 'track')}, the C area of row ${row + 1} goes to the channel ${side}, so its ${side === 'above' ? 'lower' : 'upper'} pin row is used.`,
      highlights: [
        {
          tone: 'focus',
          label: `C area of row ${row + 1}`,
          ghost: true,
          lines: frame.areaOf(row, split.columns, pinRows.low + 1, pinRows.high - 1, UPPER_LAYER),
        },
      ],
      table: {
        title: 'The least height above each row, by where its C area goes',
        columns: ['Row', 'Above', 'Below'],
        rows,
      },
    });
  }
  recordChannels(trace, folds, wires, LIFT_LINE);
  return { wiring: frame.pathsOf(problem.top.length, wires.flat(), terminals), trace };
}

interface PlanarSet {
  area: 'C' | 'T and B';
  layer: number;
  wires: Placed<CellWire>[];
}

/** The sets over one cell row. Its upper pin row has the bottom pins of the channel above. */
function planRow(above: PinProblem, below: PinProblem, { low, high }: PinRows, layerCount: number): PlanarSet[] {
  let offered = [wiresAlong(above, 'bottom'), wiresAlong(below, 'top')];
  const take = (area: PlanarSet['area'], layer: number): PlanarSet => {
    const chosen =
      area === 'C'
        ? new TwoRows([offered[0], offered[1]], high - low - 1).choose(above.top.length)
        : offered.flatMap((own) => new IntervalDp(own, low - 1).choose());
    const gone = new Set(chosen.map(({ side, left }) => `${side} ${left}`));
    offered = offered.map((own) => own.filter(({ side, left }) => !gone.has(`${side} ${left}`)));
    return { area, layer, wires: chosen.map((wire) => ({ ...wire, layer })) };
  };
  const first = take('C', VERTICAL_LAYER);
  return layerCount > UPPER_LAYER ? [first, take('C', UPPER_LAYER), take('T and B', UPPER_LAYER)] : [first];
}

/** Planar sets between the pin rows and beyond them. The other pins go straight out on layer 2. */
async function routePlanar(
  problem: RoutingProblem,
  stack: CellStack,
  split: Channels,
  pinRows: PinRows,
  run: Run,
): Promise<Attempt<Paths>> {
  const { channels, feedthroughs, columns } = split;
  const sets = stack.rows.map((_, row) => planRow(channels[row], channels[row + 1], pinRows, problem.rules.layerCount));
  const on = (side: Side, own: PlanarSet[] = []): Placed<CellWire>[] =>
    own.flatMap(({ wires }) => wires).filter((wire) => wire.side === side);
  const folds: Fold[] = [];
  for (const [i, channel] of channels.entries())
    folds.push(
      (await finishChannel(channel, [...on('top', sets[i - 1]), ...on('bottom', sets[i])], problem.rules, run)).fold,
    );
  const frame = new Frame(
    stack,
    folds.map(({ tracks }) => tracks),
  );
  const inChannels = folds.map((fold, i) =>
    frame.inChannel(
      i,
      fold.wires(() => pinRows.low),
    ),
  );

  const trace = new RouteTrace(run);
  recordSplit(trace, frame, split);
  const overCells: Wire[] = [];
  for (const [row, own] of sets.entries()) {
    for (const set of own) {
      const [{ low }, inward] = [frame.rows[row], set.area === 'C' ? 1 : -1] as const;
      const metal = [
        ...metalOf(on('top', [set]), low + pinRows.low, inward),
        ...metalOf(on('bottom', [set]), low + pinRows.high, -inward),
      ];
      overCells.push(...metal);
      const caption = `Over row ${row + 1}, layer ${set.layer + 1} takes ${counted(set.wires.length, 'piece')} in the ${set.area === 'C' ? 'C area, between the pin rows' : 'T and B areas, beyond the pin rows'}.`;
      if (metal.length > 0)
        trace.open?.draw(
          { phase: 'Over the cells', line: set.area === 'C' ? MIDDLE_LINE : OUTER_LINE, caption },
          metal,
        );
    }
  }
  recordChannels(trace, folds, inChannels, REST_LINE);
  const listed = stack.rows.flatMap((targets, row) => targets.map((target) => ({ ...target, row })));
  const terminals = [...listed, ...feedthroughs].flatMap(({ row, ...target }): Terminal[] =>
    [pinRows.low, pinRows.high].map((track) => contactOn(frame.rows[row], { ...target, ...pinRows }, track)),
  );
  return { wiring: frame.pathsOf(columns, [...overCells, ...inChannels.flat()], terminals), trace };
}

const isPlanar = ({ rules }: RoutingProblem, hasVias: boolean): boolean => !hasVias || rules.layerCount <= UPPER_LAYER;

export const otcMtm = defineAlgorithm({
  id: 'otc-mtm',
  kind: 'pins',
  name: 'Middle terminals (MTM), after Bhingarde',
  summary:
    'For cells with each pin in two inner rows, which cut a cell row into three areas: fills those, with or without vias there.',
  citation: afterSherwani('Bhingarde, Panyam and Sherwani, 1993'),
  needs: ['a stack of cell rows', 'one terminal in a column'],
  guarantee: 'Connects every net. With vias, no other choice of pin rows gives its channels less height.',
  movesWires: true,
  example: { id: 'cell-stack' },
  options: {
    'cell-vias': {
      type: 'switch',
      default: true,
      label: 'Vias over the cells',
      help: 'With them, trunks on layer 3 cross stubs on layer 2. Without them, and always on two layers, the areas take planar sets.',
    },
    'outer-tracks': {
      type: 'integer',
      min: 1,
      max: MAX_ROW_TRACKS / 2,
      default: null,
      label: 'Tracks of an outer area',
      help: 'How many tracks lie between a pin row and the edge of the cells (k1 and k3); by default, a third of all.',
    },
  },
  pseudocode: [
    SPLIT_LINE,
    'without vias: fill the C area with the most pieces of both pin rows, on layer 2 and then on layer 3',
    '  fill the T and B areas with a planar set on layer 3',
    '  lead the other pins out on layer 2; route each channel greedily, and fold it',
    'with vias: each row uses one pin row; choose them down the stack, for the least total height',
    '  route each channel greedily, move its outer tracks over the cells on layer 3, and fold the rest',
  ],
  refusal(problem, options) {
    const { stack } = problem;
    if (!stack) return stacksOnly(problem);
    const { low, high } = pinRowsOf(stack, options['outer-tracks']);
    if (high - low < 2)
      return `Its three areas and two pin rows need ${2 * low + 1} tracks, and a cell row has ${stack.tracks}.`;
    const channels = isPlanar(problem, options['cell-vias']) ? channelsOf(problem, stack).channels : [];
    return refuseSharedColumns(problem) ?? channels.map(refuseSize).find(Boolean) ?? null;
  },
  async solve(problem, options, run) {
    const stack = problem.stack as CellStack;
    const pinRows = pinRowsOf(stack, options['outer-tracks']);
    const route = isPlanar(problem, options['cell-vias']) ? routePlanar : routeWithVias;
    const isRedrawn = stack.rows.flat().some(({ low, high }) => low > pinRows.low || high < pinRows.high);
    const notes = isRedrawn
      ? [
          `In this cell model all pins lie on tracks ${pinRows.low} and ${pinRows.high}, and not on the tracks that the stack gives them.`,
        ]
      : [];
    return accept(problem, await route(problem, stack, channelsOf(problem, stack), pinRows, run), notes);
  },
});
