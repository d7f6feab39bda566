import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import type { SettingSpecs, ValuesOf } from '../../../../core/settings.ts';
import { counted } from '../../../../core/words.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { CITATIONS } from '../../../wires/papers/two-layer/citations.ts';
import { type Attempt, accept, switchboxesOnly } from '../attempt.ts';
import { Maze } from '../maze/maze.ts';
import { Occupancy } from '../maze/occupancy.ts';
import { RouteTrace } from '../route-trace.ts';
import { pseudocode, SwitchboxContext } from './context.ts';
import { growOnce, routeCorners } from './growth.ts';
import { routeBends, routeStraightPairs } from './patterns.ts';
import { RipUp } from './rip-up.ts';

export const switchboxOptions = {
  'rip-ups': {
    type: 'integer',
    min: 0,
    max: 1_000_000,
    default: 1000,
    label: 'Rip-ups',
    help: 'How often wires may be cut to let a blocked net through, before the router gives up.',
  },
} as const satisfies SettingSpecs;

/** Alternates growth with rip-up until every net is joined or given up. */
async function completeNets(context: SwitchboxContext, maxRipUps: number, run: Run): Promise<void> {
  const { occupancy } = context;
  const { nets } = occupancy.maze;
  const ripUp = new RipUp(context);
  const givenUp = new Set<number>();
  const openNets = (): number[] => nets.filter((net) => !givenUp.has(net) && occupancy.isOpen(net));
  for (let open = openNets(); open.length > 0 && !(await run.shouldStop()); open = openNets()) {
    run.progress({ phase: 'Routing', fraction: 1 - open.length / nets.length });
    if (growOnce(context, open)) continue;
    const toJoin = [open[0]];
    for (const net of toJoin) {
      if (await run.shouldStop()) return;
      const cut = ripUp.join(net, ripUp.count < maxRipUps);
      if (cut) toJoin.push(...cut);
      else givenUp.add(net);
    }
  }
}

export async function routeSwitchbox(
  box: PinProblem,
  options: ValuesOf<typeof switchboxOptions>,
  run: Run,
): Promise<Attempt> {
  const occupancy = new Occupancy(new Maze(box, 2, true));
  const context = new SwitchboxContext(box, occupancy, new RouteTrace(run));
  routeStraightPairs(context);
  routeBends(context);
  routeCorners(context);
  await completeNets(context, options['rip-ups'], run);
  const { nets } = occupancy.maze;
  for (const net of nets) occupancy.trim(net);
  const wiring = occupancy.wiring();
  const caption = `With dead ends trimmed, the routing joins ${nets.length - wiring.openNets.length} of ${counted(nets.length, 'net')}, with ${counted(wiring.vias, 'via')}.`;
  context.steps?.record('trim', nets, caption, [{ tone: 'bad', label: 'Open', nets: wiring.openNets }]);
  return { wiring, trace: context.trace };
}

export const tangSwitchbox = defineAlgorithm({
  id: 'tang-switchbox',
  kind: 'pins',
  name: 'Hybrid switchbox router',
  summary: 'Pattern-routes the simple connections, extends all nets step by step, and finishes by rip-up and reroute.',
  citation: CITATIONS.tangThesis,
  needs: ['a switchbox'],
  guarantee: 'None: nets may stay open, and are then named.',
  movesWires: true,
  options: switchboxOptions,
  pseudocode,
  example: { id: 'roomy-switchbox' },
  refusal: switchboxesOnly,
  solve: async (problem, options, run) => accept(problem, await routeSwitchbox(problem, options, run)),
});
