import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { effortOptions } from '../../../../core/algorithm/effort-options.ts';
import { PartRun } from '../../../../core/algorithm/part-run.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import { resolveSettings } from '../../../../core/settings.ts';
import { counted } from '../../../../core/words.ts';
import { gridAuto } from '../../auto/auto.ts';
import { routerOptions } from './options.ts';

const PSEUDOCODE = [
  'give every net a Steiner tree, whatever the capacities',
  'CFOMR: k_{1} = 5 times, with a falling bend cost, the longest net first:',
  '  lift the net, and lay each edge of its tree on the cheapest monotonic path',
  'lead nets round any blockage that they cross',
  'simulated evolution: in iteration k, while there is overflow:',
  '  add 1 to the history h_{e} of each overflowed edge; an edge costs c_{e} = (1 + h_{e} / k) · p_{e}',
  '  score the nets near overflow, and pick each whose norm_score beats a random r',
  '  the highest score first, rejoin the branches of each picked net on the cheapest path',
  '  second stage, once overflow stalls: c_{e} = (1 + (h_{e} / (log k + 1))^{2}) · p_{e}',
  '  from then on, every fourth round, reroute overflowed nets for least overflow alone',
  'shorten every net as far as that adds no overflow',
  'assign the layers with auto',
];

/** Of the progress bar. */
const ROUTING_SHARE = 0.8;

export const nctuGr2d = defineAlgorithm({
  id: 'nctu-gr-2d',
  kind: 'grid',
  name: 'NCTU-GR’s 2D router',
  summary: 'Routes every net anew from its pins, by rip-up and rerouting in the plane; auto then assigns the layers.',
  citation:
    'Dai, Liu and Li, “NCTU-GR: Efficient Simulated Evolution-Based Rerouting and Congestion-Relaxed Layer Assignment on 3-D Global Routing”, 2012',
  guarantee: 'Joins the pins of every net; overflow may remain. The lower bound holds for its own trees only.',
  movesWires: true,
  usesSeed: true,
  options: { ...routerOptions, ...effortOptions },
  pseudocode: PSEUDOCODE,
  route: async (pins, options, run) =>
    (await import('./router.ts')).routeFromPins(pins, options, new PartRun(run, [0, ROUTING_SHARE], true)),
  async solve(problem, { effort }, run) {
    // The routing steps come before there are any wires to show.
    run.rebaseSteps(new Uint8Array(problem.inputLayers.length).fill(NO_LAYER));
    run.prepared();
    const options = resolveSettings(gridAuto.options, { effort });
    const answer = await gridAuto.solve(problem, options, new PartRun(run, [ROUTING_SHARE, 1], false));
    const edges = problem.trees.edge.reduce((count, edge) => count + Number(edge >= 0), 0);
    run.steps?.add({
      phase: 'Layers',
      line: PSEUDOCODE.length - 1,
      caption: `The routes are fixed, and auto assigns layers to their ${counted(edges, 'GCell edge')}.`,
      layers: answer.layers,
    });
    return answer;
  },
});
