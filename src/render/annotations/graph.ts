import type { Point } from '../../core/geometry/geometry.ts';
import { NO_LAYER } from '../../core/layers.ts';
import { clamp } from '../../core/numbers.ts';
import type { Named, StepGraph, Things, Tone } from '../../core/steps.ts';
import { area, intersection } from '../box.ts';
import { edgePath, linkedTo, nodeRadius } from '../graph-layout.ts';
import { toneColour } from '../palette.ts';
import type { Projection } from '../projection.ts';
import type { Hit, Theme } from '../types.ts';
import type { Attention } from './attention.ts';
import type { Pen } from './pen.ts';

/** Labels show once nodes are this large, in pixels, and before that only for what is lit. */
const LABELLED_RADIUS = 5;
/** Labels may cover this share of the layout on screen. One takes about so many square pixels. */
const MOST_COVERED = 0.035;
const LABEL_AREA = 450;

function middleOf(path: Point[]): Point {
  return path.length === 3 ? path[1] : { x: (path[0].x + path[1].x) / 2, y: (path[0].y + path[1].y) / 2 };
}

/** What is among a step's `names` gets its label from there. */
export function drawGraph(
  pen: Pen,
  graph: StepGraph,
  projection: Projection,
  theme: Theme,
  { hit, lit }: Attention,
  names: Named[] = [],
): void {
  const { ground, text, focus } = pen.palette;
  const radius = nodeRadius(projection);
  const width = clamp(radius / 5, 0.8, 1.8);
  const colourOf = (tone?: Tone): string => (tone ? toneColour(tone, theme) : text);
  const isLinked = linkedTo(lit);
  const isOnGraph = hit?.kind === 'graph-node' || hit?.kind === 'graph-edge';
  const isLit = (kind: Hit['kind'], index: number, about?: Things): boolean =>
    isOnGraph ? hit.kind === kind && hit.index === index : isLinked(about);

  const edges = graph.edges.map((edge, i) => {
    return { ...edge, path: edgePath(graph, edge, projection), lit: isLit('graph-edge', i, edge.about) };
  });
  const nodes = graph.nodes.map((node, i) => {
    return {
      ...node,
      at: projection.toScreen(node.x, node.y, NO_LAYER),
      lit: isLit('graph-node', i, node.about),
    };
  });

  for (const { path, tone, dashed, lit } of edges) {
    const weight = tone && tone !== 'muted' ? 1.9 * width : width;
    pen.path(path, { stroke: lit ? focus : ground, width: weight + (lit ? 7 : 2), opacity: 0.7 });
    pen.path(path, { stroke: colourOf(tone), width: weight, dashed, opacity: tone ? 1 : 0.75 });
  }
  for (const { at, tone, lit } of nodes) {
    if (lit) pen.circle(at, radius + 6, { fill: focus, opacity: 0.7 });
    pen.circle(at, 0.8 * radius, { fill: tone ? colourOf(tone) : ground, stroke: text, width: 0.8 * width });
  }
  const labelled = [...nodes, ...edges.map((edge) => ({ ...edge, at: middleOf(edge.path) }))].filter(
    ({ label, at }) => label && pen.sees(at),
  );
  // If all would bury the wires, only what the step is about is named; or failing that, only what is lit.
  const inView = area(intersection(projection.footprint(projection.stack.bounds), projection.viewport));
  const room = radius >= LABELLED_RADIUS ? (MOST_COVERED * inView) / LABEL_AREA : 0;
  const stressed = labelled.filter(({ tone }) => tone === 'focus' || tone === 'good' || tone === 'bad');
  const shown = [labelled, stressed].find(({ length }) => length <= room) ?? [];
  for (const { label = '', at, tone } of [...labelled.filter(({ lit }) => lit), ...shown])
    if (!names.some(({ text }) => text === label)) pen.label(label, at, { plate: colourOf(tone) });
}
