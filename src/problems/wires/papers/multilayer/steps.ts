import type { StepEntry } from '../../../../core/algorithm/step-recorder.ts';
import type { Highlight, Named, StepGraph, Things, Tone } from '../../../../core/steps.ts';
import { setText } from '../../../../core/working.ts';
import { describePlace } from '../../model/places.ts';
import type { Colouring } from './colouring.ts';
import { pieceLayers, type SegmentView } from './segments.ts';

export function netName({ problem, segments }: SegmentView, segment: number): string {
  return `net ${problem.layout.netNames[segments[segment].net]}`;
}

export function aboutSegments(view: SegmentView, segments: number[]): Things {
  return { wires: segments.flatMap((segment) => view.segments[segment].pieces) };
}

/** Puts the net's name on one of its segments, so that the camera need not show the whole net. */
export function namedSegment(view: SegmentView, segment: number, text = netName(view, segment)): Named {
  return { text, ...aboutSegments(view, [segment]) };
}

/** The same for a via candidate. */
export function namedCandidate(view: SegmentView, candidate: number, text?: string): Named {
  const { arms, point } = view.candidates[candidate];
  return { text: text ?? netName(view, arms[0]), points: [point] };
}

export function describeCandidate({ problem, candidates }: SegmentView, candidate: number): string {
  return describePlace(problem.layout, ...candidates[candidate].point);
}

/** "{a, b}": the nets of some segments. */
export function netSet({ problem, segments }: SegmentView, some: number[]): string {
  return setText(some.map((segment) => problem.layout.netNames[segments[segment].net]));
}

export function litSegments(view: SegmentView, segments: number[], tone: Tone, label: string): Highlight {
  return { ...aboutSegments(view, segments), tone, label };
}

export function litCandidates(view: SegmentView, candidates: number[], tone: Tone, label: string): Highlight {
  return { points: candidates.map((candidate) => view.candidates[candidate].point), tone, label };
}

/** A graph node over the middle of a segment. */
export function segmentNode(view: SegmentView, segment: number, label: string, tone: Tone): StepGraph['nodes'][number] {
  const { low, high } = view.segments[segment];
  return { x: (low[0] + high[0]) / 2, y: (low[1] + high[1]) / 2, label, tone, about: aboutSegments(view, [segment]) };
}

/** The layers and the via count of a step. */
export function stateOf({ view, layers, vias }: Colouring): Pick<StepEntry, 'layers' | 'curve'> {
  return { layers: pieceLayers(view, layers), curve: { vias } };
}
