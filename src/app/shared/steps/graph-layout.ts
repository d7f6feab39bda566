import type { StepGraph } from '../../../core/steps.ts';

export type Point = [x: number, y: number];

export interface PlacedGraph {
  height: number;
  radius: number;
  nodes: Point[];
  edges: { path: string; middle: Point }[];
}

const PADDING = 22;
const MAX_HEIGHT = 380;
const ROW_HEIGHT = 44;
const PARALLEL_GAP = 16;
const LOOP_SIZE = 20;

function fitInto(values: number[], length: number): (value: number) => number {
  const low = Math.min(...values);
  const extent = Math.max(...values) - low;
  return (value) => PADDING + (extent ? (value - low) / extent : 0.5) * (length - 2 * PADDING);
}

/** The `rank`th edge between two nodes bows out, to alternate sides, so that none hides another. */
function bowedMiddle([x1, y1]: Point, [x2, y2]: Point, rank: number): Point {
  const offset =
    (Math.ceil(rank / 2) * (rank % 2 ? PARALLEL_GAP : -PARALLEL_GAP)) / (Math.hypot(x2 - x1, y2 - y1) || 1);
  return [(x1 + x2) / 2 + (y1 - y2) * offset, (y1 + y2) / 2 + (x2 - x1) * offset];
}

function curveThrough([x1, y1]: Point, [x, y]: Point, [x2, y2]: Point): string {
  return `M${x1} ${y1}Q${2 * x - (x1 + x2) / 2} ${2 * y - (y1 + y2) / 2} ${x2} ${y2}`;
}

function loopAt([x, y]: Point): PlacedGraph['edges'][number] {
  const radius = LOOP_SIZE / 2;
  return { path: `M${x} ${y}a${radius} ${radius} 0 1 1 0.01 0`, middle: [x, y - LOOP_SIZE] };
}

/** Stretches a graph in its own units to a box of pixels `width` wide. */
export function placeGraph(graph: StepGraph, width: number): PlacedGraph {
  const points = [
    ...graph.nodes.map(({ x, y }) => [x, y]),
    ...graph.edges.flatMap(({ through }) => (through ? [through] : [])),
  ];
  const ys = points.map((point) => point[1]);
  const height = graph.aspect
    ? width / graph.aspect
    : Math.min(MAX_HEIGHT, 2 * PADDING + ROW_HEIGHT * Math.max(1, new Set(ys).size - 1));
  const placeX = fitInto(
    points.map((point) => point[0]),
    width,
  );
  const placeY = fitInto(ys, height);
  const nodes = graph.nodes.map(({ x, y }): Point => [placeX(x), placeY(y)]);
  const ranks = new Map<string, number>();
  const edges = graph.edges.map(({ from, to, through }) => {
    if (from === to) return loopAt(nodes[from]);
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    const rank = ranks.get(`${low} ${high}`) ?? 0;
    ranks.set(`${low} ${high}`, rank + 1);
    const middle: Point = through
      ? [placeX(through[0]), placeY(through[1])]
      : bowedMiddle(nodes[low], nodes[high], rank);
    return { path: curveThrough(nodes[from], middle, nodes[to]), middle };
  });
  const radius = Math.max(2.5, Math.min(11, Math.sqrt((width * height) / nodes.length) / 4.5));
  return { height, radius, nodes, edges };
}
