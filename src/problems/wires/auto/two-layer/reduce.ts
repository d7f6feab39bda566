import type { CutGraph } from './cut-graph.ts';
import { GROUND } from './cut-problem.ts';

type Edge = [neighbour: number, weight: number];

/** A vertex taken out of the graph, with the edges that it had then. */
export interface Reduction {
  rule: 'leaf' | 'series' | 'dominant';
  vertex: number;
  edges: Edge[];
}

/** Looking for a dominant edge at a larger vertex after each change would take quadratic time. */
const MAX_DEGREE = 32;

/** The vertex's best cost is a function of at most two bits, and so a triangle on those two and the ground. */
function bridgeOver(graph: CutGraph, edges: Edge[]): void {
  // The tie comes last.
  const count = edges.length - Number(edges.at(-1)?.[0] === GROUND);
  const tie = count < edges.length ? edges[count][1] : 0;
  const toA = count > 0 ? edges[0][1] : 0;
  const toB = count > 1 ? edges[1][1] : 0;
  const neither = Math.min(0, toA + toB + tie);
  const onlyA = Math.min(toA, toB + tie);
  const onlyB = Math.min(toB, toA + tie);
  const between = (onlyA + onlyB - neither - Math.min(toA + toB, tie)) / 2;
  graph.floor += neither;
  if (count > 0) graph.addEdge(edges[0][0], GROUND, onlyA - neither - between);
  if (count < 2) return;
  graph.addEdge(edges[1][0], GROUND, onlyB - neither - between);
  graph.addEdge(edges[0][0], edges[1][0], between);
}

export function heaviestEdge(edges: Edge[]): Edge {
  return edges.reduce((a, b) => (Math.abs(b[1]) > Math.abs(a[1]) ? b : a));
}

/** The heaviest edge is always satisfied, so it is contracted: the vertex's other edges move to its far end. */
function contract(graph: CutGraph, edges: Edge[]): void {
  const [leader, pull] = heaviestEdge(edges);
  for (const [neighbour, weight] of edges) graph.addPair(2 * leader + Number(pull < 0), 2 * neighbour, weight);
}

function ruleFor(graph: CutGraph, vertex: number): Reduction['rule'] | null {
  const degree = graph.edges[vertex].size;
  if (graph.junctions[vertex].length > 0 || degree > MAX_DEGREE) return null;
  if (degree <= 2) return degree === 2 ? 'series' : 'leaf';
  const weights = [graph.ties[vertex], ...graph.edges[vertex].values()].map(Math.abs);
  return 2 * Math.max(...weights) >= weights.reduce((sum, weight) => sum + weight) ? 'dominant' : null;
}

/** Takes the vertex out if a rule allows it. The optimum stays the same. */
export function reduceVertex(graph: CutGraph, vertex: number): Reduction | null {
  const rule = ruleFor(graph, vertex);
  if (!rule) return null;
  const edges = graph.detach(vertex);
  if (rule === 'dominant') contract(graph, edges);
  else bridgeOver(graph, edges);
  return { rule, vertex, edges };
}

/** Reduces until no rule applies, yielding after each vertex. */
export function* reduceAll(graph: CutGraph): Generator<Reduction> {
  const waiting = new Set(graph.edges.keys());
  waiting.delete(GROUND);
  for (const vertex of waiting) {
    waiting.delete(vertex);
    const reduction = reduceVertex(graph, vertex);
    if (!reduction) continue;
    for (const edge of reduction.edges) if (edge[0] !== GROUND) waiting.add(edge[0]);
    yield reduction;
  }
}

/** Gives each vertex taken out its best bit, the last one first. On a tie it keeps the bit that it has. */
export function undoReductions(reductions: Reduction[], bits: Uint8Array): void {
  for (let i = reductions.length - 1; i >= 0; i--) {
    const { vertex, edges } = reductions[i];
    let kept = 0;
    let flipped = 0;
    for (const edge of edges) {
      if (bits[edge[0]] === bits[vertex]) flipped += edge[1];
      else kept += edge[1];
    }
    if (flipped < kept) bits[vertex] ^= 1;
  }
}
