import { segmentLine } from '../../../../core/geometry/geometry.ts';
import { entryOf } from '../../../../core/groups.ts';
import { allLayers, NO_LAYER } from '../../../../core/layers.ts';
import { listAt } from '../../../../core/lists.ts';
import type { WireProblem } from '../../model/problem.ts';
import { components } from './components.ts';

/** Pieces of one net that take one layer together, because no candidate lies between them. */
export interface Segment {
  pieces: number[];
  net: number;
  /** Bit mask of its layers. */
  allowed: number;
  inputLayer: number;
  /** Segments that it may not share a layer with. */
  conflicts: number[];
  /** The candidates that it ends at, and those of other nets that it runs past. */
  candidates: number[];
  passes: number[];
  direction: 'horizontal' | 'vertical' | 'other';
  low: [x: number, y: number];
  high: [x: number, y: number];
}

/** A place for a via: a hyperedge over two segments or more. */
export interface Candidate {
  point: [x: number, y: number];
  arms: number[];
  passing: number[];
  /** Bit mask of the layers that a via here may span. */
  viaLayers: number;
}

/** The problem as the papers on three layers and more see it. */
export interface SegmentView {
  problem: WireProblem;
  layerCount: number;
  adjacentViasOnly: boolean;
  segments: Segment[];
  candidates: Candidate[];
  segmentOf: Int32Array;
  /** Every site is a candidate, so what holds for this view holds for the problem. */
  complete: boolean;
}

/** Where vias may stand: as in the input, also at bends and branches, or wherever the rules allow. */
export type CandidateKind = 'input-vias' | 'junctions' | 'sites';

/** By the layout's own segments, because joints on a slanted wire are rounded. */
function isBend({ pieces, layout }: WireProblem, arms: Int32Array): boolean {
  const [a, b] = Array.from(arms, (piece) => segmentLine(layout.segments, pieces.segment[piece]));
  return (a.x2 - a.x1) * (b.y2 - b.y1) !== (a.y2 - a.y1) * (b.x2 - b.x1);
}

function isOfKind(problem: WireProblem, joint: number, kind: CandidateKind): boolean {
  if (kind === 'sites' || problem.joints.hasInputVia[joint]) return true;
  const arms = listAt(problem.joints.arms, joint);
  return kind === 'junctions' && (arms.length > 2 || isBend(problem, arms));
}

function describeSegment({ pieces, joints, rules }: WireProblem, members: number[], segmentOf: Int32Array): Segment {
  const low: Segment['low'] = [Infinity, Infinity];
  const high: Segment['high'] = [-Infinity, -Infinity];
  for (const joint of members.flatMap((piece) => [pieces.from[piece], pieces.to[piece]])) {
    [joints.x[joint], joints.y[joint]].forEach((value, axis) => {
      low[axis] = Math.min(low[axis], value);
      high[axis] = Math.max(high[axis], value);
    });
  }
  const conflicts = new Set<number>();
  for (const piece of members)
    for (const conflict of listAt(pieces.conflicts, piece)) conflicts.add(segmentOf[conflict]);
  const inputLayer = pieces.inputLayer[members[0]];
  return {
    pieces: members,
    net: pieces.net[members[0]],
    allowed: members.reduce((mask, piece) => mask & pieces.allowed[piece], allLayers(rules.layerCount)),
    inputLayer: members.every((piece) => pieces.inputLayer[piece] === inputLayer) ? inputLayer : NO_LAYER,
    conflicts: [...conflicts],
    candidates: [],
    passes: [],
    direction: low[1] === high[1] ? 'horizontal' : low[0] === high[0] ? 'vertical' : 'other',
    low,
    high,
  };
}

function addCandidate({ problem: { joints }, segments, candidates, segmentOf }: SegmentView, joint: number): void {
  const distinct = (pieces: Int32Array): number[] => [...new Set(pieces.map((piece) => segmentOf[piece]))];
  const arms = distinct(listAt(joints.arms, joint));
  if (arms.length < 2) return;
  const passing = distinct(listAt(joints.passing, joint));
  for (const arm of arms) segments[arm].candidates.push(candidates.length);
  for (const segment of passing) segments[segment].passes.push(candidates.length);
  candidates.push({ point: [joints.x[joint], joints.y[joint]], arms, passing, viaLayers: joints.viaLayers[joint] });
}

function buildView(problem: WireProblem, kind: CandidateKind): SegmentView {
  const { pieces, joints, rules } = problem;
  const sites = [...joints.x.keys()].filter((joint) => joints.isSite[joint] && listAt(joints.arms, joint).length > 1);
  const cuts = new Set(sites.filter((joint) => isOfKind(problem, joint, kind)));
  const { groups, groupOf } = components(pieces.net.length, (piece) =>
    [pieces.from[piece], pieces.to[piece]].flatMap((joint) => (cuts.has(joint) ? [] : [...listAt(joints.arms, joint)])),
  );
  const view: SegmentView = {
    problem,
    layerCount: rules.layerCount,
    adjacentViasOnly: rules.adjacentViasOnly,
    segments: groups.map((members) => describeSegment(problem, members, groupOf)),
    candidates: [],
    segmentOf: groupOf,
    complete: cuts.size === sites.length,
  };
  for (const joint of cuts) addCandidate(view, joint);
  return view;
}

const built = new WeakMap<WireProblem, Partial<Record<CandidateKind, SegmentView>>>();

/** Built once per problem, and shared by every method and refusal: treat it as read-only. */
export function segmentView(problem: WireProblem, kind: CandidateKind = 'junctions'): SegmentView {
  const views = entryOf(built, problem, () => ({}));
  views[kind] ??= buildView(problem, kind);
  return views[kind];
}

/** From a layer per segment to a layer per piece. */
export function pieceLayers({ segmentOf }: SegmentView, layers: Uint8Array): Uint8Array {
  const result = new Uint8Array(segmentOf.length);
  for (let piece = 0; piece < result.length; piece++) result[piece] = layers[segmentOf[piece]];
  return result;
}

/** The segments that share a candidate with this one. */
export function neighboursOf({ segments, candidates }: SegmentView, segment: number): number[] {
  return segments[segment].candidates.flatMap((at) => candidates[at].arms).filter((arm) => arm !== segment);
}
