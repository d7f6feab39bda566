import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { IntervalDp } from '../interval-dp.ts';
import { RouteTrace } from '../route-trace.ts';
import { SHERWANI } from '../sherwani.ts';
import { type Chord, chordsOf, type Layering, layeringOf, refuseTopological, weightOptions } from './chords.ts';
import { drawSchematic, SCHEMATIC_LINES } from './schematic.ts';
import { chordDiagram, describeSet, layersWorking, recordCrossings } from './steps.ts';

const MOST_NETS = 1000;

/** Each layer in turn takes the heaviest set of the nets left that do not cross. */
export function peelLayers(chords: Chord[], layerCount: number): Layering {
  let layering = layeringOf(chords, []);
  while (layering.layers.length < layerCount) {
    layering = layeringOf(chords, [...layering.layers, new IntervalDp(layering.withVia, Infinity).choose()]);
  }
  return layering;
}

export const tvmCircleGreedy = defineAlgorithm({
  id: 'tvm-circle-greedy',
  kind: 'pins',
  name: 'Topological, greedy',
  summary:
    'Fills one layer after another with the most nets that do not cross; the rest take one via. Draws a schematic.',
  citation: SHERWANI,
  needs: ['nets of two pins', 'free pins'],
  guarantee: 'On k layers, at least 1 − (1 − 1/k)^k as many nets go without a via as in an optimum: 75% on two.',
  movesWires: true,
  options: weightOptions,
  pseudocode: [
    'two nets cross if their pins alternate round the border',
    'for each layer, take the heaviest set of the nets left that do not cross',
    ...SCHEMATIC_LINES,
  ],
  refusal: (problem) => refuseTopological(problem, MOST_NETS),
  async solve(problem, options, run) {
    const chords = chordsOf(problem, options);
    const layering = peelLayers(chords, problem.rules.layerCount);
    const trace = new RouteTrace(run);
    const diagram = chordDiagram(problem, chords);
    if (trace.open) recordCrossings(trace, chords, diagram);
    for (const [layer, own] of layering.layers.entries()) {
      const layers = layering.layers.slice(0, layer + 1);
      const caption = `Layer ${layer + 1} takes ${describeSet(own, chords)}, which leaves ${chords.length - layers.flat().length}.`;
      trace.open?.draw({
        phase: 'Layers',
        line: 1,
        caption,
        graph: diagram({ layers }),
        working: layersWorking(problem, layers, chords),
      });
    }
    return drawSchematic(problem, layering, trace, diagram, 2);
  },
});
