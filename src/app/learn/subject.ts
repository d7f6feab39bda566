/** What a figure asks of the solver. Nothing here needs a page, so the tests ask the same. */

import type { WireFigures } from '../../core/faults.ts';
import { scoreOf } from '../../core/figures.ts';
import { corridorDesign, slotOfGate } from '../../examples/grid/corridor.ts';
import { planDesign } from '../../examples/grid/plan.ts';
import { pinProblem, pinsDesign, wiresDesign } from '../../examples/wires/designs.ts';
import type { Design } from '../../problems/design.ts';
import { fillTracks } from '../../problems/grid/papers/fill-tracks.ts';
import type { assignInGivenOrder, buyAtPrices, Purchase } from '../../problems/grid/papers/what-if.ts';
import type { WireLayout } from '../../problems/wires/model/layout.ts';
import type { assign } from '../../run/assign.ts';
import type { GridResult, Result, WiresResult } from '../../run/result.ts';
import { buildExample } from '../shared/built-examples.ts';
import { antennaStart, chargingOf } from './figures/antenna/charging.ts';
import { layersByNet, tallyOf } from './figures/corridor/wiring.ts';
import { costsOf, totalCost } from './figures/flow/network.ts';
import type { assignRow } from './figures/row/assign-row.ts';
import { fastestPosition, rowDesign } from './figures/row/row-timing.ts';
import { timePaths, worstSlackPs } from './figures/timing/paths.ts';
import { delayPs, fastestLayers } from './figures/timing/wire-delay.ts';
import type { Answer, Figure, FigureOf, Question } from './lesson.ts';

export interface Solver {
  assign: typeof assign;
  assignRow: typeof assignRow;
  assignInGivenOrder: typeof assignInGivenOrder;
  buyAtPrices: typeof buyAtPrices;
}

export function withVariant<Shown extends Figure>(figure: Shown, index: number): Shown {
  const { label: _label, rules, ...changes } = figure.variants?.[index] ?? {};
  return { ...figure, ...changes, rules: { ...figure.rules, ...rules } };
}

export function designOf(figure: Figure): Design {
  if ('layout' in figure) return wiresDesign(figure.title, figure.layout);
  if ('corridor' in figure) return corridorDesign(figure.title, figure.corridor);
  if ('row' in figure) return rowDesign(figure.row);
  if ('plan' in figure) return planDesign(figure.title, figure.plan);
  if ('bottom' in figure)
    return pinsDesign(
      figure.title,
      pinProblem(
        figure.bottom.toSorted((a, b) => a - b),
        figure.bottom,
      ),
    );
  return buildExample(figure.example);
}

export function solve(solver: Solver, figure: Figure): Promise<Result> {
  const { algorithm, seed, rules, options } = figure;
  const asked = { algorithm, seed, settings: { ...rules, ...options }, record: {} };
  return 'row' in figure ? solver.assignRow(figure.row, asked) : solver.assign(designOf(figure), asked);
}

export function fewestOf(result: Result | null | undefined): number | undefined {
  return result?.report.after ? scoreOf(result.report.after) : undefined;
}

/** `amounts` are the prices of the figure's gates; by default, those that it starts with. */
export function solveAtPrices(
  solver: Solver,
  { title, corridor, prices }: FigureOf<'prices'>,
  amounts = prices.map(({ price }) => price),
): Promise<Purchase> {
  const bySlot = new Map(prices.map(({ gate }, i) => [slotOfGate(corridor, gate), amounts[i]]));
  return solver.buyAtPrices(corridorDesign(title, corridor).problem, bySlot);
}

export interface Routing {
  label: string;
  layout: WireLayout;
  figures: WireFigures;
}

export function routeChannel(solver: Solver, figure: FigureOf<'channel'>): Promise<Routing[]> {
  const routings = figure.routers.map(async ({ label, algorithm }) => {
    const { layout, report } = (await solve(solver, { ...figure, algorithm })) as WiresResult;
    if (!layout || !report.after) throw new Error(`${algorithm} did not route this channel. ${report.failure}`);
    return { label, layout, figures: report.after };
  });
  return Promise.all(routings);
}

/** On the given routes, and with rerouting. */
export function solveBothWays(solver: Solver, figure: FigureOf<'plan'>): Promise<GridResult[]> {
  return Promise.all(
    [false, true].map((reroute) => solve(solver, { ...figure, options: { reroute } }) as Promise<GridResult>),
  );
}

/** What the checker and the timer tell without a solver. */
function corridorAnswerOf({ measure, figure }: Question): number | undefined {
  if (!('corridor' in figure)) return undefined;
  const { problem } = corridorDesign(figure.title, figure.corridor);
  if (measure === 'antenna' && figure.kind === 'antenna')
    return chargingOf(problem, antennaStart(figure, problem)).length;
  if (!('metal' in figure)) return undefined;
  if (measure === 'delay') return delayPs(problem, figure.metal, problem.inputLayers);
  if (measure === 'fastest-vias') return tallyOf(problem, fastestLayers(problem, figure.metal)).vias;
  if (measure === 'slack' && figure.kind === 'slack')
    return worstSlackPs(timePaths(figure, problem, layersByNet(problem, figure.start)));
}

export async function answerOf(solver: Solver, question: Question): Promise<Answer> {
  const { id, measure, figure } = question;
  const measured = corridorAnswerOf(question);
  if (measured !== undefined) return measured;
  if (figure.kind === 'row') return fastestPosition(figure.row);
  if (measure === 'bound' && figure.kind === 'prices') return (await solveAtPrices(solver, figure)).bound;
  if (measure === 'flow-cost' && figure.kind === 'flow')
    return totalCost(costsOf(figure), await fillTracks(costsOf(figure)));
  const result = await solve(solver, figure);
  if (measure === 'vias') return fewestOf(result) ?? 'impossible';
  if (measure === 'clusters' && result.kind === 'wires' && result.problem?.clusters)
    return result.problem.clusters.count;
  throw new Error(`The figure of question ${id} has no ${measure} to measure.`);
}
