/** How every router over the cells routes what it has left in the channel. */

import { PartRun } from '../../../../core/algorithm/part-run.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { resolveSettings } from '../../../../core/settings.ts';
import { digits } from '../../../../core/words.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import type { RoutingProblem } from '../attempt.ts';
import { pinColumns } from '../channel.ts';
import { greedyOptions, routeGreedily } from '../greedy/greedy-channel.ts';
import type { Wiring } from '../wiring.ts';
import type { CellWire } from './cell-wires.ts';
import { type Choice, chooseConnections, type Remainder, remainingChannel } from './connections.ts';
import { Fold, type FoldRules } from './fold.ts';

const MOST_COLUMNS = 1000;
/** Every two pins of a net are a possible connection. */
const MOST_PAIRS = 20_000;

export const THREE_LAYERS = { layers: 3 };

export interface Finished extends Remainder {
  choice: Choice;
  fold: Fold;
}

export function refuseLayers({ rules }: RoutingProblem, least: number): string | null {
  return rules.layerCount < least
    ? `It needs ${least} layers, and the rule "layers" allows ${rules.layerCount}.`
    : null;
}

export function refuseSize(channel: PinProblem): string | null {
  const columns = channel.top.length;
  if (columns > MOST_COLUMNS)
    return `It takes at most ${digits(MOST_COLUMNS)} columns, and here are ${digits(columns)}.`;
  const pairs = pinColumns(channel).reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0);
  if (pairs <= MOST_PAIRS) return null;
  return `It weighs every two pins of a net, at most ${digits(MOST_PAIRS)} pairs, and here are ${digits(pairs)}.`;
}

export async function routeOnTwoLayers(channel: PinProblem, run: Run): Promise<Wiring> {
  const { wiring } = await routeGreedily(
    channel,
    resolveSettings(greedyOptions, {}),
    new PartRun(run, [0.2, 1], false),
  );
  return wiring;
}

export async function foldRemainder({ rest, netOf }: Remainder, rules: FoldRules, run: Run): Promise<Fold> {
  const wiring = await routeOnTwoLayers(rest, run);
  return new Fold({ ...wiring, wires: wiring.wires.map((wire) => ({ ...wire, net: netOf[wire.net] })) }, rules);
}

/** Connects what `wires` leave apart, as Cong and Liu do, and folds the channel if it has three layers. */
export async function finishChannel(
  channel: PinProblem,
  wires: CellWire[],
  rules: FoldRules,
  run: Run,
): Promise<Finished> {
  const choice = await chooseConnections(channel, wires, run);
  const remainder = remainingChannel(channel, choice.kept);
  return { ...remainder, choice, fold: await foldRemainder(remainder, rules, run) };
}
