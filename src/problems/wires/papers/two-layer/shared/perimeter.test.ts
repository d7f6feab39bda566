import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemOf, problems } from '../../../../../../test/support/wires.ts';
import { generateChannel } from '../../../../../examples/wires/generate-channel.ts';
import { embedInOrder } from '../../planar/embedding.ts';
import { crossingGraph } from '../odd-faces/crossing-graph.ts';
import { clusterModel } from './cluster-model.ts';
import { clusterGraph, ring, weightedGraphOf } from './links.ts';

function graphsOf(problem) {
  const model = clusterModel(problem, problem.clusters);
  return [clusterGraph(model, ring), crossingGraph(model)];
}

const turnsOf = ({ links }) => links.flatMap(({ turns }) => turns);
const isDrawnAsLaidOut = (graph) => embedInOrder(weightedGraphOf(graph), turnsOf(graph)) !== null;

test('a gridded layout is itself a plane drawing of its cluster graph and its crossing graph', () => {
  const feasible = problems({ maxNets: 7, size: 6 }).filter(({ clusters }) => clusters !== null);
  fc.assert(
    fc.property(feasible, (problem) => graphsOf(problem).every(isDrawnAsLaidOut)),
    { numRuns: 20 },
  );
});

test('in a channel, the layout’s order has no crossings, and the order of the list of links has', () => {
  for (const graph of graphsOf(problemOf(generateChannel({ segments: 300 })))) {
    expect(isDrawnAsLaidOut(graph)).toBe(true);
    expect(embedInOrder(weightedGraphOf(graph), [...turnsOf(graph).keys()])).toBeNull();
  }
});
