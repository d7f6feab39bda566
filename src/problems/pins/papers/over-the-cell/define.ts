import { type Algorithm, type AlgorithmInfo, defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { PartRun } from '../../../../core/algorithm/part-run.ts';
import { resolveSettings, type SettingSpec, type SettingSpecs, type ValuesOf } from '../../../../core/settings.ts';
import { digits } from '../../../../core/words.ts';
import { cellRows } from '../../../wires/model/border.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { accept, channelsOnly } from '../attempt.ts';
import { pinColumns } from '../channel.ts';
import { greedyOptions, routeGreedily } from '../greedy/greedy-channel.ts';
import type { Placed } from '../interval-dp.ts';
import { RouteTrace } from '../route-trace.ts';
import { type CellWire, metalBeside } from './cell-wires.ts';
import { chooseConnections, remainingChannel } from './connections.ts';
import { CellTracer, FINISHING_LINES } from './steps.ts';

const MOST_COLUMNS = 1000;
/** Every two pins of a net are a possible connection. */
const MOST_PAIRS = 20_000;

export const cellTracks = {
  type: 'integer',
  min: 1,
  max: 24,
  default: 6,
  label: 'Tracks over the cells',
  help: 'How many tracks each side of the channel has over its cell row.',
} as const satisfies SettingSpec;

export interface CellPlan {
  wires: Placed<CellWire>[];
  /** Records how they were chosen, once the channel's height is known. */
  record(tracer: CellTracer): void;
}

type Specs = SettingSpecs & { 'cell-tracks': SettingSpec };

interface Entry<S extends Specs> extends Omit<AlgorithmInfo<'pins', S>, 'kind' | 'needs' | 'movesWires'> {
  plan(channel: PinProblem, options: ValuesOf<S>): CellPlan;
}

function refuseSize(channel: PinProblem): string | null {
  const columns = channel.top.length;
  if (columns > MOST_COLUMNS)
    return `It takes at most ${digits(MOST_COLUMNS)} columns, and here are ${digits(columns)}.`;
  const pairs = pinColumns(channel).reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0);
  if (pairs <= MOST_PAIRS) return null;
  return `It weighs every two pins of a net, at most ${digits(MOST_PAIRS)} pairs, and here are ${digits(pairs)}.`;
}

/** A router that lays wires over the cells by `plan`, and leaves the rest to `greedy-channel`. */
export function defineOverTheCell<const S extends Specs>({ plan, ...info }: Entry<S>): Algorithm<'pins'> {
  return defineAlgorithm<'pins', S>({
    ...info,
    kind: 'pins',
    needs: ['a channel'],
    movesWires: true,
    guarantee: `${info.guarantee} Connects every net, and never raises the density.`,
    pseudocode: [...info.pseudocode, ...FINISHING_LINES],
    refusal: (problem) => channelsOnly(problem) ?? refuseSize(problem),
    async solve(problem, options, run) {
      const planned = plan(problem, options);
      const choice = await chooseConnections(problem, planned.wires, run);
      const { rest, netOf } = remainingChannel(problem, choice.kept);
      const { wiring } = await routeGreedily(
        rest,
        resolveSettings(greedyOptions, {}),
        new PartRun(run, [0.2, 1], false),
      );
      const inChannel = wiring.wires.map((wire) => ({ ...wire, net: netOf[wire.net] }));
      const wires = [...metalBeside(planned.wires, wiring.tracks), ...inChannel];

      const trace = new RouteTrace(run);
      if (trace.open) {
        const tracer = new CellTracer(trace, problem, wiring.tracks, info.pseudocode.length);
        planned.record(tracer);
        tracer.connections(choice);
        tracer.channel(rest, netOf, inChannel);
      }
      const { layout, notes } = accept(problem, { wiring: { ...wiring, wires }, trace });
      const obstacles = cellRows(problem.top.length, wiring.tracks, Number(options['cell-tracks']));
      return { layout: { ...layout, obstacles }, notes };
    },
  });
}
