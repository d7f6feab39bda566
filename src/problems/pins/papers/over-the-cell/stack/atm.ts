import { defineAlgorithm } from '../../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../../core/algorithm/run.ts';
import { coverCounts } from '../../../../../core/numbers.ts';
import { counted } from '../../../../../core/words.ts';
import { middleOf } from '../../../../wires/model/cell-pins.ts';
import type { CellStack } from '../../../../wires/model/layout.ts';
import { VERTICAL_LAYER } from '../../../../wires/model/layout-builder.ts';
import { type Attempt, accept, namedNets, type RoutingProblem } from '../../attempt.ts';
import { RouteTrace } from '../../route-trace.ts';
import { afterSherwani } from '../../sherwani.ts';
import { type Paths, type Wire, wireThrough } from '../../wiring.ts';
import { UPPER_LAYER } from '../cell-wires.ts';
import { refuseLayers } from '../finish.ts';
import { nearestFree, rowsOfNets } from './channels.ts';
import { Frame, stacksOnly } from './frame.ts';
import { assignTracks, formIntervals, type RowInterval, settleTrunks } from './intervals.ts';

const LINK_LAYER = 3;

/** A vertical wire between the trunks of a net in two rows. */
interface Link {
  net: number;
  rows: [upper: number, lower: number];
  column: number;
}

/**
 * The shortest first, each near the median of its pins, in a column that is free on its layer across all its rows.
 * It avoids the columns of those pins, so that every trunk has a length and no via passes a layer.
 */
function placeLinks({ netNames, top }: RoutingProblem, stack: CellStack): Link[] {
  const wanted = rowsOfNets(netNames.length, stack).flatMap((rows, net) =>
    rows.slice(1).map(([lower, columns], i) => ({
      net,
      upper: rows[i][0],
      lower,
      pins: [...rows[i][1], ...columns].sort((a, b) => a - b),
    })),
  );
  const owners = stack.rows.map(() => new Map<number, number>());
  return wanted
    .sort((a, b) => a.lower - a.upper - (b.lower - b.upper))
    .map(({ net, upper, lower, pins }) => {
      const passed = owners.slice(upper, lower + 1);
      const median = (pins[(pins.length - 1) >> 1] + pins[pins.length >> 1]) >> 1;
      const column = nearestFree(
        median,
        top.length,
        (x) => !pins.includes(x) && passed.every((own) => (own.get(x) ?? net) === net),
      );
      for (const own of passed) own.set(column, net);
      return { net, rows: [upper, lower], column };
    });
}

const highestOf = (intervals: RowInterval[]): number => intervals.reduce((most, { track }) => Math.max(most, track), 0);

export function routeAnywhere(problem: RoutingProblem, run: Run): Attempt<Paths> {
  const stack = problem.stack as CellStack;
  const links = placeLinks(problem, stack);
  const weightOf = ({ net }: RowInterval): number => problem.weights?.[net] ?? 1;
  const rows = stack.rows.map((targets, row) => {
    const pins = targets.map((target) => ({ ...target, track: middleOf(target) }));
    const intervals = formIntervals(
      pins,
      links.filter((link) => link.rows.includes(row)),
    );
    assignTracks(intervals);
    const packed = intervals.map((own) => ({ ...own }));
    const moved = settleTrunks(
      intervals.toSorted((a, b) => weightOf(b) - weightOf(a)),
      stack.tracks,
    );
    return { intervals, packed, moved, trackOf: new Map(intervals.map(({ net, track }) => [net, track])) };
  });
  const frame = new Frame(stack, [...rows.map(({ packed }) => Math.max(0, highestOf(packed) - stack.tracks)), 0]);
  // The edge of a row is no track.
  const yOf = (row: number, track: number): number => frame.rows[row].low + track + Number(track > stack.tracks);
  const metalOf = (row: number, intervals: RowInterval[]): Wire[] =>
    intervals
      .filter(({ track }) => track > 0)
      .flatMap(({ net, left, right, track, pins }) => [
        ...wireThrough(net, UPPER_LAYER, [left, yOf(row, track)], [right, yOf(row, track)]),
        ...pins.flatMap((pin) =>
          wireThrough(net, VERTICAL_LAYER, [pin.column, yOf(row, pin.track)], [pin.column, yOf(row, track)]),
        ),
      ]);
  const settled = rows.map(({ intervals }, row) => metalOf(row, intervals));
  const linking = links
    .filter(({ net, rows: ends }) => ends.every((row) => rows[row].trackOf.get(net)))
    .flatMap(({ net, column, rows: ends }) =>
      wireThrough(
        net,
        LINK_LAYER,
        ...ends.map((row) => [column, yOf(row, rows[row].trackOf.get(net) as number)] as const),
      ),
    );
  const lostIn = (intervals: RowInterval[]): number[] =>
    intervals.filter(({ track }) => track === 0).map(({ net }) => net);

  const trace = new RouteTrace(run);
  trace.open?.draw({
    phase: 'Decomposition',
    defines: frame.defineRows(problem.top.length),
    line: 0,
    caption: `Rows count from the top. Nets that span several are cut into one segment a row, to be joined by ${counted(links.length, 'link')}.`,
    highlights: [
      {
        tone: 'focus',
        label: 'Linking terminal',
        points: links.flatMap(({ column, rows: ends }) =>
          ends.map((row) => frame.placeOf(row, column, (stack.tracks + 1) >> 1)),
        ),
      },
    ],
  });
  for (const [row, { packed, moved }] of rows.entries()) {
    if (!trace.open || packed.length === 0) continue;
    const phase = `Row ${row + 1}`;
    const values = coverCounts(
      packed.map(({ left, right }) => [left, right]),
      packed.reduce((most, { right }) => Math.max(most, right + 1), problem.top.length),
    );
    const profile = { title: `Intervals of row ${row + 1} by column`, values };
    trace.draw({
      phase,
      line: 1,
      profile,
      caption: `Row ${row + 1} has ${counted(packed.length, 'interval')}, of density ${values.reduce((a, b) => Math.max(a, b))}.`,
    });
    const [added, lost] = [frame.heights[row], lostIn(packed)];
    const widening = added > 0 ? `, so the gap above it widens by ${added}` : '';
    const failure = lost.length > 0 ? ` Pins in shared columns leave no track for ${namedNets(problem, lost)}.` : '';
    const caption = `Left edge takes ${counted(highestOf(packed), 'track')}, and the row has ${stack.tracks}${widening}.${failure}`;
    trace.draw({ phase, line: 2, caption, profile }, metalOf(row, packed));
    trace.redrawAll(
      { phase, line: 3, caption: `Positioning brings ${counted(moved, 'trunk')} nearer to the pins.` },
      settled.slice(0, row + 1).flat(),
    );
  }
  trace.open?.draw(
    { phase: 'Links', line: 4, caption: `Layer 4 takes ${counted(linking.length, 'link')} from trunk to trunk.` },
    linking,
  );
  const openNets = [...new Set(rows.flatMap(({ intervals }) => lostIn(intervals)))];
  return {
    wiring: frame.pathsOf(problem.top.length, [...settled.flat(), ...linking], frame.contacts(), openNets),
    trace,
  };
}

export const otcAtm = defineAlgorithm({
  id: 'otc-atm',
  kind: 'pins',
  name: 'Arbitrary terminals (ATM), after Bhingarde',
  summary:
    'For pins anywhere in the cells, on four layers: gives each net a trunk in each of its rows, and links the rows on layer 4.',
  citation: afterSherwani('Bhingarde, Madhwapathy, Panyam and Sherwani, 1994'),
  needs: ['a stack of cell rows', 'four layers'],
  guarantee:
    'If no two pins of a row share a column, it connects every net, and a row takes as few tracks as the density of its intervals. Otherwise nets may stay open.',
  movesWires: true,
  example: { id: 'cell-stack' },
  pseudocode: [
    'decompose each net by rows, and choose a column to link each two of them',
    'in each row, form an interval that spans the net’s pins and links',
    'assign the intervals to tracks by left edge: trunks on layer 3, stubs on layer 2',
    'position each trunk on the free track nearest to its pins, the weighted nets first',
    'join the trunks by links on layer 4',
  ],
  refusal: (problem) => stacksOnly(problem) ?? refuseLayers(problem, 4),
  solve: async (problem, _, run) => accept(problem, routeAnywhere(problem, run)),
});
