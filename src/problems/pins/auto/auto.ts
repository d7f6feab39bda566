import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import { effortOptions } from '../../../core/algorithm/effort-options.ts';
import { PartRun } from '../../../core/algorithm/part-run.ts';
import type { StepTable } from '../../../core/steps.ts';
import { counted } from '../../../core/words.ts';
import { wiresAuto } from '../../wires/auto/auto.ts';
import { deriveProblem } from '../../wires/model/derive.ts';
import { layoutWith } from '../../wires/model/layout-with.ts';
import { accept, notesOn } from '../papers/attempt.ts';
import { layoutOf, wiresIn } from '../papers/wiring-layout.ts';
import { type NamedAttempt, rankRoutings, refuseAuto } from './best-routing.ts';

/** Scales the work of negotiation. */
const WORK_FACTOR = { fast: 0.25, normal: 1, high: 10 };

const ROUTE_LINE = 0;
const CHOICE_LINE = 1;
const LAYERS_LINE = 2;

function recordChoice(ranked: NamedAttempt[]): void {
  const [{ trace, router, wiring }] = ranked;
  const table: StepTable = {
    title: 'Routings',
    columns: ['Router', 'Open nets', 'Tracks', 'Vias'],
    rows: ranked.map((each, rank) => ({
      cells: [each.router, each.wiring.openNets.length, each.wiring.tracks, each.wiring.vias],
      tone: rank === 0 ? 'good' : undefined,
    })),
  };
  const caption = `The best of ${counted(ranked.length, 'routing')} is that of ${router}, with ${counted(wiring.tracks, 'track')} and ${counted(wiring.vias, 'via')}.`;
  trace.moveToLine(ROUTE_LINE);
  trace.open?.draw({ phase: 'Choice', line: CHOICE_LINE, caption, table });
}

export const pinsAuto = defineAlgorithm({
  id: 'auto',
  kind: 'pins',
  name: 'Auto',
  summary:
    'Runs the routers that apply and a negotiated-congestion router, keeps the best routing, and minimizes its vias.',
  citation: null,
  guarantee:
    'Connects every net of a channel; in a switchbox or a stack of cell rows it names any that stay open. Its bound holds for the routing that it chose, not for all routings.',
  movesWires: true,
  usesSeed: true,
  options: effortOptions,
  pseudocode: [
    'route with each router that applies, and by negotiated rip-up',
    'keep the routing with the fewest open nets, then tracks, then vias',
    'keep its wires in place, and choose the layers that need the fewest vias',
  ],
  refusal: refuseAuto,
  async solve(problem, { effort }, run) {
    const ranked = await rankRoutings(problem, WORK_FACTOR[effort], new PartRun(run, [0, 0.6], true));
    const [best] = ranked;
    const { wiring, trace, router } = best;
    recordChoice(ranked);
    if (problem.stack) return { ...accept(problem, best), routedBy: router };
    const wires = deriveProblem(layoutOf(problem, wiring), problem.rules);
    const answer = await wiresAuto.solve(wires, { effort }, new PartRun(run, [0.6, 1], false));
    if ('failure' in answer) return { ...accept(problem, best), routedBy: router };

    const layout = layoutWith(wires, answer.layers);
    const caption = `New layers for the same wires take the vias from ${wiring.vias} to ${layout.vias.net.length}.`;
    trace.open?.redrawAll({ phase: 'Layers', line: LAYERS_LINE, caption }, wiresIn(layout));
    trace.publish(wiresIn(layout));
    const scope = 'The lower bound holds for this routing only: another may need fewer vias.';
    return {
      layout,
      routedBy: router,
      lowerBound: answer.lowerBound,
      notes: [...notesOn(problem, wiring), scope, ...(answer.notes ?? [])],
    };
  },
});
