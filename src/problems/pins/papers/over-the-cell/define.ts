import { type Algorithm, type AlgorithmInfo, defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import type { SettingSpec, SettingSpecs, ValuesOf } from '../../../../core/settings.ts';
import { borderPins, rowBlockages, stackedRows } from '../../../wires/model/border.ts';
import { edgeTerminal } from '../../../wires/model/cell-pins.ts';
import type { Terminal } from '../../../wires/model/layout.ts';
import { accept, channelsOnly, type RoutingProblem } from '../attempt.ts';
import type { Placed } from '../interval-dp.ts';
import { RouteTrace } from '../route-trace.ts';
import { type CellWire, metalBeside } from './cell-wires.ts';
import { type Finished, finishChannel, refuseLayers, refuseSize, THREE_LAYERS } from './finish.ts';
import { FOLD_LINE } from './fold-steps.ts';
import { CellTracer, FINISHING_LINES } from './steps.ts';

export const cellTracks = {
  type: 'integer',
  min: 1,
  max: 24,
  default: 6,
  label: 'Tracks over the cells',
  help: 'How many tracks each side of the channel has over its cell row.',
} as const satisfies SettingSpec;

export const sharedRowTracks = {
  ...cellTracks,
  default: 12,
  help: 'How many tracks a cell row has, for both of its edges together.',
} as const satisfies SettingSpec;

export interface CellPlan {
  wires: Placed<CellWire>[];
  /** The channel beside these wires, if the method has routed it already. */
  finished?: Finished;
  notes?: string[];
  /** Records how they were chosen, once the channel's height is known. */
  record(tracer: CellTracer): void;
}

type Specs = SettingSpecs & { 'cell-tracks': SettingSpec };

interface Entry<S extends Specs> extends Omit<AlgorithmInfo<'pins', S>, 'kind' | 'needs' | 'movesWires'> {
  /** For a method made for three layers: the fewest on which it works. */
  leastLayers?: 2 | 3;
  /** The two lines of pseudocode for its own choice of connections. */
  connecting?: [string, string];
  refusal?(channel: RoutingProblem): string | null;
  plan(channel: RoutingProblem, options: ValuesOf<S>, run: Run): CellPlan | Promise<CellPlan>;
}

/** The pins, and the vacant terminals that wires over the cells have taken. */
function terminalsOf(problem: RoutingProblem, wires: CellWire[], tracks: number): Terminal[] {
  const taken = { ...problem, top: problem.top.slice(), bottom: problem.bottom.slice() };
  for (const { net, side, left, right } of wires) taken[side][left] = taken[side][right] = net;
  return borderPins(taken, tracks).map((pin) => edgeTerminal(pin, problem.rules));
}

/** A router for cells with their pins on the edge. It lays wires over them by `plan`, and leaves the rest to the channel. */
export function defineOverTheCell<const S extends Specs>({
  plan,
  leastLayers,
  connecting,
  refusal,
  ...info
}: Entry<S>): Algorithm<'pins'> {
  return defineAlgorithm<'pins', S>({
    ...info,
    kind: 'pins',
    needs: ['a channel', ...(leastLayers === 3 ? ['three layers'] : [])],
    movesWires: true,
    ...(leastLayers && { usualRules: THREE_LAYERS }),
    guarantee: `${info.guarantee} Connects every net, and never raises the density.`,
    pseudocode: [
      ...info.pseudocode,
      ...(connecting ? [...connecting, FINISHING_LINES[2]] : FINISHING_LINES),
      ...(leastLayers ? [FOLD_LINE] : []),
    ],
    refusal: (problem) =>
      channelsOnly(problem) ??
      refuseLayers(problem, leastLayers ?? 2) ??
      refuseSize(problem) ??
      refusal?.(problem) ??
      null,
    async solve(problem, options, run) {
      const planned = await plan(problem, options, run);
      const rules = leastLayers ? problem.rules : { ...problem.rules, layerCount: 2 };
      const finished = planned.finished ?? (await finishChannel(problem, planned.wires, rules, run));
      const { tracks } = finished.fold;
      const overCells = metalBeside(planned.wires, tracks);

      const trace = new RouteTrace(run);
      if (trace.open) {
        const tracer = new CellTracer(trace, problem, tracks, info.pseudocode.length);
        planned.record(tracer);
        tracer.connections(finished.choice);
        tracer.channel(finished, overCells);
      }
      const cells = {
        blockages: rowBlockages(problem.top.length, stackedRows(Number(options['cell-tracks']), [0, tracks])),
        terminals: leastLayers && terminalsOf(problem, planned.wires, tracks),
      };
      const wiring = { tracks, wires: [...overCells, ...finished.fold.wires()], openNets: [], cells };
      return accept(problem, { wiring, trace }, planned.notes);
    },
  });
}
