import type { StepGraph, Tone } from '../../../../../core/steps.ts';
import type { SegmentView } from '../segments.ts';
import { aboutSegments, netName } from '../steps.ts';

/** A level of the search: a segment, and the layers that fit it in the order in which they are tried. */
export interface Branching {
  segment: number;
  layers: number[];
  /** Index of the layer being tried; -1 before the first. */
  tried: number;
  /** The bound before the segment was placed. */
  bound: number;
}

const LEVELS_SHOWN = 10;

/** The last levels of the current path, with the branches already searched to its left and those to come to its right. */
export function searchTree(view: SegmentView, path: Branching[], leafTone: Tone): StepGraph {
  const hidden = Math.max(0, path.length - LEVELS_SHOWN);
  const graph: StepGraph = {
    title: 'Search tree',
    place: 'beside',
    nodes: [{ x: 0, y: 0, label: hidden ? `depth ${hidden}` : 'start' }],
    edges: [],
  };
  let parent = 0;
  path.slice(hidden).forEach(({ segment, layers, tried }, level, shown) => {
    const first = graph.nodes.length;
    const about = aboutSegments(view, [segment]);
    layers.forEach((layer, i) => {
      const onPath = level === shown.length - 1 ? leafTone : 'focus';
      const tone = i === tried ? onPath : i < tried ? 'muted' : undefined;
      const label = i === tried ? netName(view, segment) : undefined;
      graph.nodes.push({ x: i - tried, y: level + 1, label: `${layer + 1}`, tone, about });
      graph.edges.push({ from: parent, to: first + i, label, tone, dashed: i > tried, about });
    });
    parent = first + tried;
  });
  return graph;
}
