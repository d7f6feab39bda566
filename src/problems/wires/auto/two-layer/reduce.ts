import { IntList } from '../../../../core/int-list.ts';
import type { CutGraph, Edge } from './cut-graph.ts';
import { GROUND } from './cut-problem.ts';
import { NO_HALF } from './edge-lists.ts';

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
  const count = edges.length - Number(edges.length > 0 && edges[edges.length - 1].neighbour === GROUND);
  const tie = count < edges.length ? edges[count].weight : 0;
  const toA = count > 0 ? edges[0].weight : 0;
  const toB = count > 1 ? edges[1].weight : 0;
  const neither = Math.min(0, toA + toB + tie);
  const onlyA = Math.min(toA, toB + tie);
  const onlyB = Math.min(toB, toA + tie);
  const between = (onlyA + onlyB - neither - Math.min(toA + toB, tie)) / 2;
  graph.floor += neither;
  if (count > 0) graph.addEdge(edges[0].neighbour, GROUND, onlyA - neither - between);
  if (count < 2) return;
  graph.addEdge(edges[1].neighbour, GROUND, onlyB - neither - between);
  graph.addEdge(edges[0].neighbour, edges[1].neighbour, between);
}

export function heaviestEdge(edges: Edge[]): Edge {
  return edges.reduce((a, b) => (Math.abs(b.weight) > Math.abs(a.weight) ? b : a));
}

/** The heaviest edge is always satisfied, so it is contracted: the vertex's other edges move to its far end. */
function contract(graph: CutGraph, edges: Edge[]): void {
  const { neighbour: leader, weight: pull } = heaviestEdge(edges);
  for (const { neighbour, weight } of edges) graph.addPair(2 * leader + Number(pull < 0), 2 * neighbour, weight);
}

function ruleFor({ edges, junctions, ties }: CutGraph, vertex: number): Reduction['rule'] | null {
  const degree = edges.degrees[vertex];
  if (junctions[vertex].length > 0 || degree > MAX_DEGREE) return null;
  if (degree <= 2) return degree === 2 ? 'series' : 'leaf';
  let heaviest = Math.abs(ties[vertex]);
  let sum = heaviest;
  for (let half = edges.first(vertex); half !== NO_HALF; half = edges.after(half)) {
    heaviest = Math.max(heaviest, Math.abs(edges.weight(half)));
    sum += Math.abs(edges.weight(half));
  }
  return 2 * heaviest >= sum ? 'dominant' : null;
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

/** Reduces until no rule applies, and tells of each vertex as it goes. */
export function reduceAll(graph: CutGraph, tell: (reduction: Reduction) => void): void {
  const queue = new IntList(2 * graph.vertexCount);
  const isWaiting = new Uint8Array(graph.vertexCount).fill(1);
  for (let vertex = GROUND + 1; vertex < graph.vertexCount; vertex++) queue.push(vertex);
  for (let head = 0; head < queue.length; head++) {
    const vertex = queue.at(head);
    isWaiting[vertex] = 0;
    const reduction = reduceVertex(graph, vertex);
    if (!reduction) continue;
    for (let i = 0; i < reduction.edges.length; i++) {
      const { neighbour } = reduction.edges[i];
      if (!isWaiting[neighbour]) queue.push(neighbour);
      isWaiting[neighbour] = 1;
    }
    tell(reduction);
  }
}

/** Gives each vertex taken out its best bit, the last one first. On a tie it keeps the bit that it has. */
export function undoReductions(reductions: Reduction[], bits: Uint8Array): void {
  for (let i = reductions.length - 1; i >= 0; i--) {
    const { vertex, edges } = reductions[i];
    let kept = 0;
    let flipped = 0;
    for (const edge of edges) {
      if (bits[edge.neighbour] === bits[vertex]) flipped += edge.weight;
      else kept += edge.weight;
    }
    if (flipped < kept) bits[vertex] ^= 1;
  }
}
