import { groupBy } from '../../../../core/groups.ts';
import type { StepGraph, StepProfile, Things, Working } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { type Cell, rowOf, summed } from '../../../../core/working.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { VERTICAL_LAYER } from '../../../wires/model/layout-builder.ts';
import { densityProfile } from '../channel.ts';
import { drawConstraints, findChains } from '../constraint-chains.ts';
import { type IntervalDp, type Placed, totalWeight } from '../interval-dp.ts';
import type { RouteTrace } from '../route-trace.ts';
import { namedTrack } from '../step-places.ts';
import { buildConstraintGraph } from '../trunks.ts';
import { inLayoutUnits, type Wire } from '../wiring.ts';
import { type CellWire, metalBeside, type Side, UPPER_LAYER } from './cell-wires.ts';
import { addLoad, type Choice, columnOf, type Remainder, sideOf } from './connections.ts';
import type { Fold } from './fold.ts';
import { recordFold, squeezed } from './fold-steps.ts';

export const FINISHING_LINES = [
  'offer a connection for every two pins of a net that are still apart',
  'while there is a cycle, drop the connection in the most crowded place',
  'route what is left with the greedy channel router',
];

/** Of the wires that end at one column, the shortest are written out. */
const MAX_WAYS = 8;

const peakOf = (values: Iterable<number>): number => Math.max(0, ...values);

/** The steps that all over-the-cell routers share. */
export class CellTracer {
  private readonly density: number[];
  private readonly laid: Placed<CellWire>[] = [];

  constructor(
    readonly trace: RouteTrace,
    private readonly pins: PinProblem,
    readonly tracks: number,
    private readonly finishingLine: number,
    /** How far inside the cells the pins lie. */
    private readonly depth = 0,
  ) {
    this.density = densityProfile(pins);
    const { graph, longest } = this.constraintsOf(pins, (net) => net);
    const caption = `With every net in the channel, the density h_{max} is ${peakOf(this.density)}, and the longest chain of vertical constraints, v_{max}, has ${counted(longest, 'net')}.`;
    const profile = { title: 'Density by column', values: this.density };
    trace.draw({ phase: 'Channel', line: 0, caption, profile, graph });
  }

  placeOf(column: number, side: Side): [x: number, y: number] {
    return inLayoutUnits([column, side === 'top' ? this.tracks + 1 + this.depth : 0 - this.depth]);
  }

  /** Its net and its columns, as a table shows them. */
  cellsOf({ net, left, right }: Pick<CellWire, 'net' | 'left' | 'right'>): [net: string, columns: string] {
    return [this.pins.netNames[net], `${left + 1}–${right + 1}`];
  }

  endsOf({ left, right, side }: CellWire): Things {
    return { points: [this.placeOf(left, side), this.placeOf(right, side)] };
  }

  /** The table of the interval DP for a row, at the columns where it grows. `symbol` is the book's for its values. */
  table(dp: IntervalDp<CellWire>, symbol: string, side: Side, cellTracks: number, line: number): void {
    const columns = this.pins.top.length;
    const sweeps = Array.from({ length: cellTracks }, (_, level) => dp.sweep(0, columns - 1, level + 1));
    const growing = [...this.pins.top.keys()].filter((column) =>
      sweeps.some((best) => best[column + 1] > best[column]),
    );
    const rows = growing.map((column) => {
      const cells = sweeps.map(
        (best, level): Cell => ({
          text: String(best[column + 1]),
          working: this.recurrence(dp, symbol, best, column, level + 1),
          tone: column === growing.at(-1) && level === cellTracks - 1 ? 'focus' : null,
        }),
      );
      return rowOf([column + 1, ...cells], { points: [this.placeOf(column, side)] });
    });
    const table = {
      title: `${symbol}(1, j, f) for the ${side} row`,
      note: 'The most wires in columns 1 to j, on f tracks. A wire that ends at j adds 1 to the best on its left and the best under it. Only the columns where it grows are listed.',
      columns: ['j', ...sweeps.map((_, level) => `f = ${level + 1}`)],
      rows,
    };
    const caption = `Over the ${side} row, ${counted(cellTracks, 'track')} can hold ${counted(sweeps[cellTracks - 1][columns], 'wire')}.`;
    const names = growing.slice(-MAX_WAYS).map((j) => ({ text: `j = ${j + 1}`, points: [this.placeOf(j, side)] }));
    this.trace.open?.draw({ phase: 'Over the cells', line, caption, table, names });
  }

  private recurrence(
    dp: IntervalDp<CellWire>,
    symbol: string,
    best: Float64Array,
    column: number,
    tracks: number,
  ): Working {
    const entry = (first: number, last: number, height: number): string =>
      `${symbol}(${first + 1}, ${last + 1}, ${height})`;
    const ways = dp.closingAt(column).flatMap((wire) => {
      const terms = [best[wire.left + 1], wire.weight, dp.valueOf(wire, tracks) - wire.weight];
      const under = wire.right - wire.left > 1 ? entry(wire.left + 1, column - 1, tracks - 1) : '0';
      return [
        `with net ${this.pins.netNames[wire.net]} from column ${wire.left + 1}:`,
        `  ${entry(0, wire.left, tracks)} + 1 + ${under} = ${summed(terms)}`,
      ];
    });
    return [
      'without a wire that ends here:',
      `  ${entry(0, column - 1, tracks)} = ${best[column]}`,
      ...ways.slice(-2 * MAX_WAYS),
      `${entry(0, column, tracks)} = the most = ${best[column + 1]}`,
    ];
  }

  lay(wires: Placed<CellWire>[], line: number): void {
    for (const wire of wires) {
      const { net, side, left, right, height } = wire;
      this.laid.push(wire);
      const caption = `Net ${this.pins.netNames[net]} runs over the ${side} row from column ${left + 1} to ${right + 1}, on track ${height}.`;
      const highlights = [{ tone: 'focus' as const, ...this.endsOf(wire) }];
      const names = [namedTrack(height, [(left + right) / 2, side === 'top' ? this.tracks + 1 + height : -height])];
      const own = this.laid.filter((each) => each.net === net);
      this.trace.open?.redraw(
        { phase: 'Over the cells', line, caption, highlights, names },
        [net],
        metalBeside(own, this.tracks),
      );
    }
  }

  /** A step for the wires of each row and layer. */
  laySets(wires: Placed<CellWire>[], line: number): void {
    for (const set of groupBy(wires, ({ side, layer }) => `${side} ${layer}`).values()) {
      const [{ side, layer = VERTICAL_LAYER }] = set;
      const highest = peakOf(set.map(({ height }) => height));
      const caption = `Over the ${side} row, layer ${layer + 1} takes ${counted(set.length, 'arc')} of weight ${Number(totalWeight(set).toFixed(2))}, on ${counted(highest, 'track')}.`;
      const highlights = [
        { tone: 'focus' as const, label: 'Their ends', points: set.flatMap((wire) => this.endsOf(wire).points ?? []) },
      ];
      this.trace.open?.draw(
        { phase: 'Over the cells', line, caption, highlights },
        metalBeside(set, this.tracks, this.depth),
      );
    }
  }

  connections({ kept, dropped }: Choice): void {
    const load = new Int32Array(this.pins.top.length);
    for (const connection of [...kept, ...dropped]) addLoad(load, connection, 1);
    const before = [...load];
    const profile = (): StepProfile => ({ title: 'Connections by column', values: [...load], before });
    const [phase, line] = ['Connections', this.finishingLine];
    const caption = `${counted(kept.length + dropped.length, 'connection')} could join what is still apart; ${kept.length} will do.`;
    this.trace.open?.draw({ phase, line, caption, profile: profile() });
    for (const connection of dropped) {
      const { net, from, to } = connection;
      addLoad(load, connection, -1);
      this.trace.open?.draw({
        phase,
        line: line + 1,
        caption: `Net ${this.pins.netNames[net]} does without its connection from column ${columnOf(from) + 1} to ${columnOf(to) + 1}; the most in a column is ${peakOf(load)}.`,
        highlights: [{ tone: 'bad', points: [from, to].map((end) => this.placeOf(columnOf(end), sideOf(end))) }],
        profile: profile(),
      });
    }
  }

  /** `overCells` are the wires on show. On three layers, the line after `line` folds. */
  channel({ rest, netOf, fold }: Remainder & { fold: Fold }, overCells: Wire[], line = this.finishingLine + 2): void {
    const values = densityProfile(rest);
    const { graph, longest } = this.constraintsOf(rest, (net) => netOf[net]);
    const caption = `The density goes from ${peakOf(this.density)} to ${peakOf(values)}, the longest chain has ${counted(longest, 'net')}, and the channel takes ${counted(fold.unfolded.tracks, 'track')}${squeezed(fold)}.`;
    const profile = { title: 'Density by column', values, before: this.density };
    this.trace.open?.draw({ phase: 'Routing', line, caption, profile, graph }, fold.wires(undefined, 0));
    if (fold.rules.layerCount > UPPER_LAYER) recordFold(this.trace, this.pins, fold, overCells, line + 1);
  }

  constraintsOf(channel: PinProblem, netOf: (net: number) => number): { graph: StepGraph; longest: number } {
    const { trunks } = buildConstraintGraph(channel, false);
    for (const trunk of trunks) trunk.net = netOf(trunk.net);
    return { graph: drawConstraints(this.pins, trunks), longest: findChains(trunks).longest };
  }
}
