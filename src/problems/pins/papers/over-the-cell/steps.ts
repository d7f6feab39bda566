import type { StepGraph, StepProfile, StepTable, Things } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { densityProfile } from '../channel.ts';
import { drawConstraints, findChains } from '../constraint-chains.ts';
import type { IntervalDp, Placed } from '../interval-dp.ts';
import type { RouteTrace } from '../route-trace.ts';
import { buildConstraintGraph } from '../trunks.ts';
import { inLayoutUnits, type Wire } from '../wiring.ts';
import { type CellWire, metalBeside, type Side } from './cell-wires.ts';
import { addLoad, type Choice, columnOf, sideOf } from './connections.ts';

export const FINISHING_LINES = [
  'offer a connection for every two pins of a net that are still apart',
  'while there is a cycle, drop the connection in the most crowded place',
  'route what is left with the greedy channel router',
];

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
  ) {
    this.density = densityProfile(pins);
    const { graph, longest } = this.constraintsOf(pins, (net) => net);
    const caption = `With every net in the channel, the density is ${peakOf(this.density)} and the longest chain of vertical constraints has ${counted(longest, 'net')}.`;
    const profile = { title: 'Density by column', values: this.density };
    trace.draw({ phase: 'Channel', line: 0, caption, profile, graph });
  }

  placeOf(column: number, side: Side): [x: number, y: number] {
    return inLayoutUnits([column, side === 'top' ? this.tracks + 1 : 0]);
  }

  endsOf({ left, right, side }: CellWire): Things {
    return { points: [this.placeOf(left, side), this.placeOf(right, side)] };
  }

  /** The table of the interval DP for a row, at the columns where it grows. */
  table(dp: IntervalDp<CellWire>, side: Side, cellTracks: number, line: number): void {
    const columns = this.pins.top.length;
    const sweeps = Array.from({ length: cellTracks }, (_, level) => dp.sweep(0, columns - 1, level + 1));
    const rows: StepTable['rows'] = [...this.pins.top.keys()]
      .filter((column) => sweeps.some((best) => best[column + 1] > best[column]))
      .map((column) => ({
        cells: [column + 1, ...sweeps.map((best) => best[column + 1])],
        about: { points: [this.placeOf(column, side)] },
      }));
    const title = `The most wires up to a column, by tracks (${side})`;
    const table = { title, columns: ['Column', ...sweeps.map((_, level) => String(level + 1))], rows };
    const caption = `Over the ${side} row, ${counted(cellTracks, 'track')} can hold ${counted(sweeps[cellTracks - 1][columns], 'wire')}.`;
    this.trace.open?.draw({ phase: 'Over the cells', line, caption, table });
  }

  lay(wires: Placed<CellWire>[], line: number): void {
    for (const wire of wires) {
      const { net, side, left, right, height } = wire;
      this.laid.push(wire);
      const caption = `Net ${this.pins.netNames[net]} runs over the ${side} row from column ${left + 1} to ${right + 1}, on track ${height}.`;
      const highlights = [{ tone: 'focus' as const, ...this.endsOf(wire) }];
      const own = this.laid.filter((each) => each.net === net);
      this.trace.open?.redraw(
        { phase: 'Over the cells', line, caption, highlights },
        [net],
        metalBeside(own, this.tracks),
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

  channel(rest: PinProblem, netOf: number[], wires: Wire[]): void {
    const values = densityProfile(rest);
    const { graph, longest } = this.constraintsOf(rest, (net) => netOf[net]);
    const caption = `The density goes from ${peakOf(this.density)} to ${peakOf(values)}, the longest chain has ${counted(longest, 'net')}, and the channel takes ${counted(this.tracks, 'track')}.`;
    const profile = { title: 'Density by column', values, before: this.density };
    this.trace.open?.draw({ phase: 'Routing', line: this.finishingLine + 2, caption, profile, graph }, wires);
  }

  private constraintsOf(channel: PinProblem, netOf: (net: number) => number): { graph: StepGraph; longest: number } {
    const { trunks } = buildConstraintGraph(channel, false);
    for (const trunk of trunks) trunk.net = netOf(trunk.net);
    return { graph: drawConstraints(this.pins, trunks), longest: findChains(trunks).longest };
  }
}
