import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { counted } from '../../../../core/words.ts';
import { type Attempt, accept, isSwitchbox, type RoutingProblem } from '../attempt.ts';
import { channelDensity, NO_NET } from '../channel.ts';
import { routeOnTwoLayers } from '../over-the-cell/finish.ts';
import { RouteTrace } from '../route-trace.ts';
import { afterSherwani } from '../sherwani.ts';
import { type Chord, chordsOf, type Layering, layeringOf, refuseTopological, weightOptions } from './chords.ts';
import { peelLayers } from './circle-greedy.ts';
import { heaviestChains, refuseOneSided } from './crossing-channel.ts';
import { Panels } from './panels.ts';
import { chordDiagram, describeSet } from './steps.ts';

const MOST_NETS = 1000;
/** Grid points that the searches in a channel may look at, over all its heights. */
const [WORK, WORK_PER_NET] = [3_000_000, 30_000];
const [SETS_LINE, GROW_LINE] = [0, 5];

/** In a channel it gives up at the first net that finds no path. It also does so once it has done `mostWork`. */
async function routeBox(
  problem: RoutingProblem,
  tracks: number,
  { layers, withVia }: Layering,
  viaCost: number,
  run: Run,
  mostWork = Infinity,
): Promise<Attempt & { work: number }> {
  const sides = new Int32Array(tracks).fill(NO_NET);
  const panels = new Panels(isSwitchbox(problem) ? problem : { ...problem, left: sides, right: sides }, viaCost, run);
  const chords = [...layers.flat(), ...withVia].sort((a, b) => a.left - b.left);
  panels.trace.open?.draw({
    phase: 'Planar sets',
    line: SETS_LINE,
    caption: `Two planar sets take ${describeSet(layers.flat(), chords)} of ${chords.length}. The region has ${counted(tracks, 'track')}.`,
    graph: chordDiagram(problem, chords)({ layers }),
  });
  const mustStop = async (): Promise<boolean> => panels.work > mostWork || run.shouldStop();
  const others: Pick<Chord, 'net'>[] = [...withVia];
  for (const { net, layer } of panels.shortestFirst(
    layers.flatMap((own, layer) => own.map(({ net }) => ({ net, layer }))),
  )) {
    if (await mustStop()) break;
    if (!panels.layOnLayer(net, layer)) others.push({ net });
  }
  const waiting = panels.shortestFirst(others).map(({ net }) => net);
  for (const net of waiting) {
    if (await mustStop()) break;
    if (panels.layThroughRegions(net)) continue;
    const blockers = panels.clearWayFor(net);
    waiting.push(...blockers);
    const isLaid = blockers.length > 0 && panels.layThroughRegions(net);
    if (!isLaid && !isSwitchbox(problem)) break;
  }
  return { wiring: panels.occupancy.wiring(), trace: panels.trace, work: panels.work };
}

export const tvmRoutable = defineAlgorithm({
  id: 'tvm-routable',
  kind: 'pins',
  name: 'Routable topology, after Hossain',
  summary:
    'Lays two planar sets on the real grid, and sends the other nets through the regions between them, accepting more vias for a routing that fits.',
  citation: afterSherwani('Hossain and Sherwani, 1991'),
  needs: ['nets of two pins', 'free pins'],
  guarantee: 'A heuristic on two layers. It connects every net of a channel; in a switchbox nets may stay open.',
  movesWires: true,
  example: { id: 'two-pin-channel' },
  options: {
    ...weightOptions,
    'via-cost': {
      type: 'integer',
      min: 1,
      max: 1000,
      default: 10,
      label: 'Cost of a via',
      help: 'The length of wire, in pitches, that a change of layer is worth.',
    },
    'max-tracks': {
      type: 'integer',
      min: 1,
      max: 10_000,
      default: null,
      label: 'Most tracks',
      help: 'How high a channel may grow before greedy-channel takes over; by default, twice as high as that makes it, and 2 more.',
    },
  },
  pseudocode: [
    'choose a 2-planar subset of the nets',
    'lay each planar set on its layer, the shortest nets first; their wires cut the area into regions',
    'for each other net, find a weighted shortest path in the region adjacency graph',
    '  lay it on the grid within those regions',
    '  if there is none, rip up the nets that are most cheaply passed, and queue them',
    'if a net of a channel still finds no path, start again with more tracks; at the limit, route greedily',
  ],
  refusal: (problem) => refuseTopological(problem, MOST_NETS),
  async solve(problem, options, run) {
    const chords = chordsOf(problem, options);
    const isCrossing = !isSwitchbox(problem) && !refuseOneSided(problem);
    const layering = isCrossing ? layeringOf(chords, await heaviestChains(chords, 2)) : peelLayers(chords, 2);
    if (problem.left)
      return accept(problem, await routeBox(problem, problem.left.length, layering, options['via-cost'], run));

    const greedy = await routeOnTwoLayers(problem, run);
    const most = options['max-tracks'] ?? 2 * greedy.tracks + 2;
    const least = Math.min(most, Math.max(1, channelDensity(problem)));
    let workLeft = WORK + WORK_PER_NET * chords.length;
    for (
      let tracks = least;
      workLeft > 0 && !(await run.shouldStop());
      tracks = Math.min(most, tracks + 1 + (tracks >> 3))
    ) {
      run.progress({ phase: 'Routing', fraction: (tracks - least) / (most - least + 1) });
      const attempt = await routeBox(problem, tracks, layering, options['via-cost'], run, workLeft);
      workLeft -= attempt.work;
      if (attempt.wiring.openNets.length === 0) {
        const caption = `All nets fit ${counted(tracks, 'track')}${tracks > least ? `; the search began at ${least}` : ''}.`;
        attempt.trace.open?.draw({ phase: 'Result', line: GROW_LINE, caption });
        return accept(problem, attempt);
      }
      if (tracks === most) break;
    }
    const cause =
      run.stopped || workLeft <= 0
        ? 'The search ended before all nets fitted'
        : `The nets did not fit ${counted(most, 'track')}`;
    const caption = `${cause}, so this is the routing of greedy-channel.`;
    const trace = new RouteTrace(run);
    trace.open?.draw({ phase: 'Result', line: GROW_LINE, caption }, greedy.wires);
    return accept(problem, { wiring: greedy, trace }, [caption]);
  },
});
