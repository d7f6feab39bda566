import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { counted } from '../../../../core/words.ts';
import { minCostFlow } from '../../../../engine/flow.ts';
import { accept, channelsOnly, type RoutingProblem } from '../attempt.ts';
import { RouteTrace } from '../route-trace.ts';
import { describedBySherwani } from '../sherwani.ts';
import { type Chord, chordsOf, isWeighted, layeringOf, refuseTopological, weightOptions } from './chords.ts';
import { describeSet, layersWorking, matchingDiagram, recordCrossings, recordWiring } from './steps.ts';
import { weave } from './weave.ts';

/** The flow has an arc for each pair of nets. */
const MOST_NETS = 1000;

/**
 * The heaviest `count` disjoint chains of nets that do not cross, the longest first; some may be empty.
 * Net i enters at node 2i and leaves at 2i + 1, and each unit of flow is a chain.
 */
export async function heaviestChains(chords: Chord[], count: number): Promise<Chord[][]> {
  const [source, sink] = [2 * chords.length, 2 * chords.length + 1];
  const [ends, capacities, costs] = [[source, sink], [count], [0]];
  const addArc = (from: number, to: number, cost = 0): void => {
    ends.push(from, to);
    capacities.push(1);
    costs.push(cost);
  };
  chords.forEach(({ right, weight }, i) => {
    addArc(source, 2 * i);
    addArc(2 * i, 2 * i + 1, -weight);
    addArc(2 * i + 1, sink);
    for (let j = i + 1; j < chords.length; j++) if (chords[j].right < right) addArc(2 * i + 1, 2 * j);
  });
  const { flows } = await minCostFlow({ nodeCount: sink + 1, ends, capacities, costs, source, sink, amount: count });

  const next = Array.from({ length: sink }, (): number[] => []);
  flows.forEach((flow, arc) => {
    if (flow > 0) next[ends[2 * arc]].push(ends[2 * arc + 1]);
  });
  const chains = Array.from({ length: count }, () => {
    const chain: Chord[] = [];
    for (let node = next[source].pop() ?? sink; node !== sink; node = next[node + 1][0]) chain.push(chords[node / 2]);
    return chain;
  });
  return chains.sort((a, b) => b.length - a.length);
}

export function refuseOneSided(problem: RoutingProblem): string | null {
  for (const side of ['top', 'bottom'] as const) {
    const net = problem[side].find((net, column) => net >= 0 && problem[side].indexOf(net) < column);
    if (net !== undefined)
      return `Every net must cross the channel, and net ${problem.netNames[net]} has both pins at the ${side}.`;
  }
  return null;
}

export const tvmCrossingChannel = defineAlgorithm({
  id: 'tvm-crossing-channel',
  kind: 'pins',
  name: 'Topological, crossing channel',
  summary:
    'Puts the heaviest chains of nets that do not cross on a layer each, by min-cost flow; the rest take one via.',
  citation: describedBySherwani('Sarrafzadeh and Lee, 1989'),
  needs: ['a channel', 'nets of one top and one bottom pin', 'free pins'],
  guarantee: 'The fewest vias of any routing, or with weights the lightest set of nets with a via. Length is no aim.',
  movesWires: true,
  options: weightOptions,
  pseudocode: [
    'two nets cross if their order at the top is not that at the bottom',
    'for each layer, send a unit of flow along a chain of nets that do not cross',
    'route each chain on its layer',
    'give every other net one via, from layer 1 to layer 2',
  ],
  refusal: (problem) => channelsOnly(problem) ?? refuseTopological(problem, MOST_NETS) ?? refuseOneSided(problem),
  async solve(problem, options, run) {
    const { layerCount } = problem.rules;
    const chords = chordsOf(problem, options);
    const layering = layeringOf(chords, await heaviestChains(chords, layerCount));
    const wiring = weave(problem, layering);

    const trace = new RouteTrace(run);
    if (trace.open) {
      const diagram = matchingDiagram(problem, chords);
      recordCrossings(trace, chords, diagram);
      for (let units = 1; units <= layerCount; units++) {
        const layers = units === layerCount ? layering.layers : await heaviestChains(chords, units);
        const sizes = layers.map(({ length }) => length).join(' + ');
        const caption = `With ${counted(units, 'unit')} of flow, ${describeSet(layers.flat(), chords)} can do without a via${units > 1 ? `: ${sizes}. A new unit may reroute the earlier ones` : ''}.`;
        trace.open?.draw({
          phase: 'Flow',
          line: 1,
          caption,
          graph: diagram({ layers }),
          working: layersWorking(problem, layers, chords),
        });
      }
      recordWiring(trace, problem, layering, wiring, diagram(layering), 2);
    }
    const most = isWeighted(chords)
      ? await heaviestChains(chordsOf(problem, { weights: 'equal' }), layerCount)
      : layering.layers;
    return { ...accept(problem, { wiring, trace }), lowerBound: chords.length - most.flat().length };
  },
});
