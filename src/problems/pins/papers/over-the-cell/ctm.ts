import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import type { StepGraph } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { rowBlockages, stackedRows } from '../../../wires/model/border.ts';
import { centreTerminals } from '../../../wires/model/cell-pins.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { VERTICAL_LAYER } from '../../../wires/model/layout-builder.ts';
import { accept, channelsOnly } from '../attempt.ts';
import { NO_NET, pinColumns } from '../channel.ts';
import { RouteTrace } from '../route-trace.ts';
import { afterSherwani } from '../sherwani.ts';
import { inLayoutUnits, type Wire, wireThrough } from '../wiring.ts';
import { metalBeside, SIDES, type Side, UPPER_LAYER } from './cell-wires.ts';
import { chooseConnections, type Remainder, remainingChannel } from './connections.ts';
import { cellTracks } from './define.ts';
import { foldRemainder, refuseLayers, refuseSize, THREE_LAYERS } from './finish.ts';
import { FOLD_LINE } from './fold-steps.ts';
import { planRows } from './row-by-row.ts';
import { CellTracer, FINISHING_LINES } from './steps.ts';

const [CRITICAL_LINE, SLIDE_LINE, ROUTE_LINE] = [3, 4, 5];

/** A pin that reaches the channel in another column than its own. */
export interface Slide {
  side: Side;
  from: number;
  to: number;
}

/** The columns with pins of two nets, each of which is a vertical constraint. */
export function constrainedColumns({ top, bottom }: PinProblem): number[] {
  return [...top.keys()].filter((x) => top[x] !== NO_NET && bottom[x] !== NO_NET && top[x] !== bottom[x]);
}

export function afterSlides(channel: PinProblem, slides: Slide[]): PinProblem {
  const moved = { ...channel, top: channel.top.slice(), bottom: channel.bottom.slice() };
  for (const { side, from, to } of slides) [moved[side][to], moved[side][from]] = [moved[side][from], NO_NET];
  return moved;
}

/** From the left, moves one pin of each constraint to the nearest column that is vacant on both sides, past no pin or jog of its row. */
export function slidePins(channel: PinProblem): Slide[] {
  const columnsOf = pinColumns(channel);
  const blocked = {
    top: Array.from(channel.top, (net) => net !== NO_NET),
    bottom: Array.from(channel.bottom, (net) => net !== NO_NET),
  };
  const isVacant = Array.from(channel.top, (_, x) => !blocked.top[x] && !blocked.bottom[x]);
  const slides: Slide[] = [];
  for (const from of constrainedColumns(channel)) {
    const ways = SIDES.flatMap((side) =>
      [-1, 1].flatMap((step) => {
        let to = from + step;
        while (blocked[side][to] === false && !isVacant[to]) to += step;
        const isTowardsNet = columnsOf[channel[side][from]].some((column) => Math.sign(column - from) === step);
        return blocked[side][to] === false ? [{ side, to, cost: 2 * Math.abs(to - from) - Number(isTowardsNet) }] : [];
      }),
    );
    if (ways.length === 0) continue;
    const [{ side, to }] = ways.sort((a, b) => a.cost - b.cost);
    blocked[side].fill(true, Math.min(from, to), Math.max(from, to) + 1);
    isVacant[to] = false;
    slides.push({ side, from, to });
  }
  return slides;
}

/** The wires on layer 2 from the pins, `depth` inside the cells, to the edges of the channel. */
function leadsOf({ rest, netOf }: Remainder, slides: Slide[], tracks: number, depth: number): Wire[] {
  return SIDES.flatMap((side) => {
    const goals = new Map(slides.filter((slide) => slide.side === side).map(({ from, to }) => [from, to]));
    const yAt = (inside: number): number => (side === 'top' ? tracks + 1 + inside : 0 - inside);
    return [...rest[side]].flatMap((net, from) => {
      if (net === NO_NET) return [];
      const to = goals.get(from) ?? from;
      const jog = to === from ? [] : [from, to].map((x) => [x, yAt(depth - 1)] as const);
      return wireThrough(netOf[net], VERTICAL_LAYER, [from, yAt(depth)], ...jog, [to, yAt(0)]);
    });
  });
}

function recordSlides(tracer: CellTracer, remainder: Remainder, slides: Slide[], arcs: Wire[], depth: number): void {
  const { trace, tracks } = tracer;
  const { rest, netOf } = remainder;
  const phase = 'Terminal assignment';
  const wiresAfter = (count: number): Wire[] => [...arcs, ...leadsOf(remainder, slides.slice(0, count), tracks, depth)];
  const graphAfter = (count: number): StepGraph =>
    tracer.constraintsOf(afterSlides(rest, slides.slice(0, count)), (net) => netOf[net]).graph;
  const onEdge = (column: number, side: Side): [number, number] =>
    inLayoutUnits([column, side === 'top' ? tracks + 1 : 0]);
  const bothEdges = (columns: number[]): [number, number][] =>
    columns.flatMap((x) => SIDES.map((side) => onEdge(x, side)));
  const critical = [...rest.top.keys()].filter((x) => rest.top[x] !== NO_NET && rest.top[x] === rest.bottom[x]);
  const constrained = constrainedColumns(rest);
  const caption = `Critical nets run straight across in ${counted(critical.length, 'column')}. Two nets face each other in ${counted(constrained.length, 'column')}.`;
  const highlights = [
    { tone: 'focus' as const, label: 'Critical', points: bothEdges(critical) },
    { tone: 'bad' as const, label: 'Vertical constraint', points: bothEdges(constrained) },
  ];
  trace.open?.redrawAll({ phase, line: CRITICAL_LINE, caption, highlights, graph: graphAfter(0) }, wiresAfter(0));
  for (const [i, { side, from, to }] of slides.entries()) {
    const name = rest.netNames[rest[side][from]];
    trace.open?.redrawAll(
      {
        phase,
        line: SLIDE_LINE,
        caption: `The ${side} pin of net ${name} moves from column ${from + 1} to ${to + 1}, which leaves ${counted(constrained.length - i - 1, 'vertical constraint')}.`,
        highlights: [{ tone: 'good', label: `Net ${name}`, points: [onEdge(to, side)] }],
        graph: graphAfter(i + 1),
      },
      wiresAfter(i + 1),
    );
  }
}

export const otcCtm = defineAlgorithm({
  id: 'otc-ctm',
  kind: 'pins',
  name: 'Centre terminals (CTM), after Wu',
  summary:
    'For cells with their pins on the centre line: leads pins to other columns of the channel, so that vertical constraints vanish.',
  citation: afterSherwani('Wu, Holmes, Sherwani and Sarrafzadeh, 1992'),
  needs: ['a channel', 'three layers'],
  guarantee:
    'Connects every net. Pins keep their order, and no vertical constraint is added; without vacant columns none can go.',
  movesWires: true,
  example: { id: 'vacant-terminals', options: { 'cell-tracks': 4 } },
  usualRules: THREE_LAYERS,
  options: {
    'cell-tracks': { ...cellTracks, default: 13, help: 'How many tracks lie between the pins and the channel.' },
  },
  pseudocode: [
    'lay the largest planar set over each row, on layer 3',
    ...FINISHING_LINES.slice(0, 2),
    'critical nets, with a top and a bottom pin in one column, run straight across on layer 2',
    'where two nets face each other, lead one on layer 2 to the nearest vacant column of its region',
    FINISHING_LINES[2],
    FOLD_LINE,
  ],
  refusal: (problem) => channelsOnly(problem) ?? refuseLayers(problem, 3) ?? refuseSize(problem),
  async solve(problem, { 'cell-tracks': half }, run) {
    const planar = planRows(problem, half, 1).wires.map((wire) => ({ ...wire, layer: UPPER_LAYER }));
    const choice = await chooseConnections(problem, planar, run);
    const remainder = remainingChannel(problem, choice.kept);
    const slides = slidePins(remainder.rest);
    const moved = { ...remainder, rest: afterSlides(remainder.rest, slides) };
    const fold = await foldRemainder(moved, problem.rules, run);
    const { tracks } = fold;
    const arcs = metalBeside(planar, tracks, half + 1);
    const overCells = [...arcs, ...leadsOf(remainder, slides, tracks, half + 1)];

    const trace = new RouteTrace(run);
    if (trace.open) {
      const tracer = new CellTracer(trace, problem, tracks, 1, half + 1);
      tracer.laySets(planar, 0);
      tracer.connections(choice);
      recordSlides(tracer, remainder, slides, arcs, half + 1);
      tracer.channel({ ...moved, fold }, overCells, ROUTE_LINE);
    }
    const rows = stackedRows(2 * half + 1, [0, tracks]);
    const cells = { blockages: rowBlockages(problem.top.length, rows), terminals: centreTerminals(problem, rows) };
    const left = constrainedColumns(moved.rest).length;
    const notes =
      left > 0 ? [`For want of vacant columns, the channel keeps ${counted(left, 'vertical constraint')}.`] : [];
    return accept(
      problem,
      { wiring: { tracks, wires: [...overCells, ...fold.wires()], openNets: [], cells }, trace },
      notes,
    );
  },
});
