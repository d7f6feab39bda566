import { NO_LAYER } from '../../../../../core/layers.ts';
import type { StepGraph, StepTable, Working } from '../../../../../core/steps.ts';
import { setText } from '../../../../../core/working.ts';
import type { Colouring } from '../colouring.ts';
import { neighboursOf } from '../segments.ts';
import { aboutSegments, segmentNode } from '../steps.ts';

/** Chang's r: the layers of the segments that share a candidate with this one, with repeats. */
export function recommendedLayers({ view, layers }: Colouring, segment: number): number[] {
  return neighboursOf(view, segment)
    .map((neighbour) => layers[neighbour])
    .filter((layer) => layer !== NO_LAYER);
}

/** Chang's e: r without the layers of conflicting segments, nor those on which a via would break a rule. */
export function expectedLayers(colouring: Colouring, segment: number): number[] {
  return recommendedLayers(colouring, segment).filter((layer) => colouring.fits(segment, layer));
}

/** r, c and e of a segment, a row per layer. */
export function expectationTable(colouring: Colouring, segment: number, chosen: number): StepTable {
  const { view, layers } = colouring;
  return {
    title: 'What each layer offers',
    note: 'r: the layers of the segments joined to u. c: those of the segments in conflict with it. e: r without c. a: its own. |c(u)| counts a layer once. The paper’s colours 0, 1, 2 are layers 1, 2, 3.',
    columns: ['Layer τ', '|r_{τ}(u)|', '|c_{τ}(u)|', '|e_{τ}(u)|'],
    rows: colouring.everyLayer.map((layer) => {
      const joined = neighboursOf(view, segment).filter((other) => layers[other] === layer);
      const conflicts = view.segments[segment].conflicts.filter((other) => layers[other] === layer);
      const fits = colouring.fits(segment, layer);
      return {
        cells: [layer + 1, joined.length, conflicts.length, fits ? joined.length : 'closed'],
        tone: layer === chosen ? 'good' : fits ? undefined : 'muted',
        about: aboutSegments(view, [...joined, ...conflicts]),
      };
    }),
  };
}

export function expectationWorking(colouring: Colouring, segment: number): Working {
  const { view, layers } = colouring;
  const set = (some: number[]): string =>
    setText(
      some
        .filter((layer) => layer !== NO_LAYER)
        .map((layer) => layer + 1)
        .sort((a, b) => a - b),
    );
  return [
    `r(u) = ${set(recommendedLayers(colouring, segment))}`,
    `c(u) = ${set(view.segments[segment].conflicts.map((other) => layers[other]))}`,
    `e(u) = ${set(expectedLayers(colouring, segment))}`,
    `a(u) = ${layers[segment] + 1}`,
  ];
}

/** The segment with its conflict edges and its dashed via edges; each node shows how many layers are closed to it. */
export function saturationGraph({ view, layers, saturation }: Colouring, segment: number): StepGraph {
  const { conflicts } = view.segments[segment];
  const others = [...conflicts, ...neighboursOf(view, segment)];
  return {
    title: 'G_{s} round u, with the closed layers |c| of each segment',
    place: 'over',
    nodes: [
      segmentNode(view, segment, `u: ${saturation[segment]}`, 'focus'),
      ...others.map((other) =>
        segmentNode(view, other, `${saturation[other]}`, layers[other] === NO_LAYER ? 'muted' : 'good'),
      ),
    ],
    edges: others.map((other, i) => ({
      from: 0,
      to: i + 1,
      dashed: i >= conflicts.length,
      about: aboutSegments(view, [segment, other]),
    })),
  };
}
