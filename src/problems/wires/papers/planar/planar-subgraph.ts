import { ParityUnionFind } from '../../../../core/parity-union-find.ts';
import { embed, embedInOrder, isPlanar, type PlaneGraph } from './embedding.ts';
import { type WeightedGraph, withEdges } from './graph.ts';

/** Bounds the search, in edges tested; but a graph of any size gets enough tests to find its longest planar prefix. */
const MAX_WORK = 3_000_000;
const MIN_TESTS = 24;

function keptEdges(graph: WeightedGraph): number[] {
  const forest = new ParityUnionFind(graph.vertexCount);
  const others: number[] = [];
  let kept: number[] = [];
  for (const edge of graph.weights.keys()) {
    const [from, to] = [graph.ends[2 * edge], graph.ends[2 * edge + 1]];
    (forest.find(from) === forest.find(to) ? others : kept).push(edge);
    forest.union(from, to);
  }
  let testsLeft = Math.max(MIN_TESTS, MAX_WORK / graph.weights.length);
  const batches = [others];
  for (let batch = batches.pop(); batch; batch = batches.pop()) {
    const extended = kept.concat(batch);
    testsLeft--;
    if (isPlanar(withEdges(graph, extended))) kept = extended;
    else if (batch.length > 1 && testsLeft > 0) {
      batches.push(batch.slice(batch.length >> 1), batch.slice(0, batch.length >> 1));
    }
  }
  return kept.sort((a, b) => a - b);
}

/**
 * Draws the graph, or as much of it as it can: a spanning forest, then each further edge that keeps it planar,
 * earlier edges first. Edge e of `plane` is edge `kept[e]` of the graph. The order of `turns` is tried first.
 */
export function embedGreedily(graph: WeightedGraph, turns?: readonly number[]): { plane: PlaneGraph; kept: number[] } {
  const whole = (turns && embedInOrder(graph, turns)) ?? embed(graph);
  if (whole) return { plane: whole, kept: [...graph.weights.keys()] };
  const kept = keptEdges(graph);
  return { plane: embed(withEdges(graph, kept)) as PlaneGraph, kept };
}
