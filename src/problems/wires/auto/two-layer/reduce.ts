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

function costAt(edges: Edge[], bit: number, bitOf: (vertex: number) => number): number {
  return edges.reduce((sum, [neighbour, weight]) => (bitOf(neighbour) === bit ? sum : sum + weight), 0);
}

/** The vertex's best cost is a function of at most two bits, and so a triangle on those two and the ground. */
function bridgeOver(graph: CutGraph, edges: Edge[]): void {
  const [a = -1, b = -1] = edges.map(([neighbour]) => neighbour).filter((neighbour) => neighbour !== GROUND);
  const [neither, onlyA, onlyB, both] = [0, 1, 2, 3].map((ones) => {
    const bitOf = (vertex: number): number => (vertex === a ? ones & 1 : vertex === b ? ones >> 1 : 0);
    return Math.min(costAt(edges, 0, bitOf), costAt(edges, 1, bitOf));
  });
  const between = (onlyA + onlyB - neither - both) / 2;
  graph.floor += neither;
  if (a >= 0) graph.addEdge(a, GROUND, onlyA - neither - between);
  if (b >= 0) graph.addEdge(b, GROUND, onlyB - neither - between);
  if (b >= 0) graph.addEdge(a, b, between);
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
    for (const [neighbour] of reduction.edges) if (neighbour !== GROUND) waiting.add(neighbour);
    yield reduction;
  }
}

/** Gives each vertex taken out its best bit, the last one first. On a tie it keeps the bit that it has. */
export function undoReductions(reductions: Reduction[], bits: Uint8Array): void {
  const bitOf = (vertex: number): number => bits[vertex];
  for (const { vertex, edges } of reductions.toReversed()) {
    if (costAt(edges, bits[vertex] ^ 1, bitOf) < costAt(edges, bits[vertex], bitOf)) bits[vertex] ^= 1;
  }
}
