import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { counted } from '../../../../core/words.ts';
import { interleave, totalWeight } from '../interval-dp.ts';
import { RouteTrace } from '../route-trace.ts';
import {
  type Chord,
  chordsOf,
  isWeighted,
  type Layering,
  layeringOf,
  refuseTopological,
  weightOptions,
} from './chords.ts';
import { peelLayers } from './circle-greedy.ts';
import { drawSchematic, SCHEMATIC_LINES } from './schematic.ts';
import { chordDiagram, describeSet, layersWorking, recordCrossings } from './steps.ts';

const MOST_NETS = 24;
const BRANCHES_BETWEEN_PAUSES = 20_000;

/** Branch and bound. Sets of nets are bit masks, and the layers fill in order, since they are all alike. */
class LayerSearch {
  branches = 0;
  /** Each better than the one before, from the greedy one on. */
  readonly found: Layering[];
  private leastLoss: number;
  private readonly crossing: number[];
  private readonly members: number[];

  constructor(
    private readonly chords: Chord[],
    layerCount: number,
  ) {
    this.crossing = chords.map((a) => chords.reduce((mask, b, i) => mask | (Number(interleave(a, b)) << i), 0));
    this.members = new Array<number>(layerCount).fill(0);
    this.found = [peelLayers(chords, layerCount)];
    this.leastLoss = totalWeight(this.best.withVia);
  }

  get best(): Layering {
    return this.found[this.found.length - 1];
  }

  /** Whether the search was completed. */
  async finish(run: Run): Promise<boolean> {
    for (const _ of this.branch(0, 0)) if (await run.shouldStop()) return false;
    return true;
  }

  private *branch(next: number, loss: number): Generator<void> {
    if (++this.branches % BRANCHES_BETWEEN_PAUSES === 0) yield;
    const { chords, crossing, members } = this;
    if (loss + this.weightOfUnplaceable(next) >= this.leastLoss) return;
    if (next === chords.length) {
      this.leastLoss = loss;
      const layers = members.map((mask) => chords.filter((_, i) => (mask >> i) & 1));
      this.found.push(layeringOf(chords, layers));
      return;
    }
    for (let layer = 0; layer < members.length && members[layer - 1] !== 0; layer++) {
      if (members[layer] & crossing[next]) continue;
      members[layer] ^= 1 << next;
      yield* this.branch(next + 1, loss);
      members[layer] ^= 1 << next;
    }
    yield* this.branch(next + 1, loss + chords[next].weight);
  }

  /** The weight of the nets from `first` on that no layer can take any more. */
  private weightOfUnplaceable(first: number): number {
    let weight = 0;
    for (let i = first; i < this.chords.length; i++) {
      if (this.members.every((mask) => mask & this.crossing[i])) weight += this.chords[i].weight;
    }
    return weight;
  }
}

export const tvmExact = defineAlgorithm({
  id: 'tvm-exact',
  kind: 'pins',
  name: 'Topological, exact',
  summary: 'Searches all ways to keep nets on one layer each; the rest take one via. Draws a schematic.',
  citation: null,
  needs: [`at most ${MOST_NETS} nets of two pins`, 'free pins'],
  guarantee: 'The fewest vias of any routing, or with weights the lightest set of nets with a via.',
  movesWires: true,
  options: weightOptions,
  pseudocode: [
    'two nets cross if their pins alternate round the border',
    'start from the greedy layers',
    'give each net a layer or a via; leave a branch that cannot beat the best',
    ...SCHEMATIC_LINES,
  ],
  refusal: (problem) => refuseTopological(problem, MOST_NETS),
  async solve(problem, options, run) {
    const { layerCount } = problem.rules;
    const chords = chordsOf(problem, options);
    const search = new LayerSearch(chords, layerCount);
    const isComplete = await search.finish(run);
    const unweighted = isWeighted(chords)
      ? new LayerSearch(chordsOf(problem, { weights: 'equal' }), layerCount)
      : search;
    const isProven = unweighted === search ? isComplete : await unweighted.finish(run);

    const trace = new RouteTrace(run);
    const diagram = chordDiagram(problem, chords);
    if (trace.open) recordCrossings(trace, chords, diagram);
    for (const [index, layering] of search.found.entries()) {
      const caption = `${index === 0 ? 'Greedy layers leave' : 'Better: other layers leave'} ${describeSet(layering.withVia, chords)} with a via.`;
      trace.open?.draw({
        phase: 'Search',
        line: Math.min(2, 1 + index),
        caption,
        graph: diagram(layering),
        working: layersWorking(problem, layering.layers, chords),
      });
    }
    const caption = `After ${counted(search.branches, 'branch', 'branches')}, ${isComplete ? 'nothing better is left' : 'the search was stopped'}.`;
    trace.open?.draw({ phase: 'Search', line: 2, caption, graph: diagram(search.best) });
    const routing = drawSchematic(problem, search.best, trace, diagram, 3);
    return isProven ? { ...routing, lowerBound: unweighted.best.withVia.length } : routing;
  },
});
