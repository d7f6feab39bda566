import { ListsBuilder } from '../../../core/lists.ts';
import { findClusters } from '../../wires/model/clusters.ts';
import { armsCounterClockwise } from '../../wires/model/derive.ts';
import type { WireLayout } from '../../wires/model/layout.ts';
import { viaSpan } from '../../wires/model/legality.ts';
import type { Joints, Lists, Pieces, WireProblem } from '../../wires/model/problem.ts';
import { packSegments, packVias, type SegmentRecord, type ViaRecord } from '../../wires/model/records.ts';
import { defaultRules } from '../../wires/model/rules.ts';
import { constrain, type Piece, pinTouchingVias } from './constraints.ts';
import { fixedMetalOf } from './fixed-metal.ts';
import type { LayerPair, PairLayout } from './layer-pair.ts';
import { SitePlanner } from './sites.ts';
import { type Joint, type Skeleton, skeletonOf } from './skeleton.ts';

const BOTH_LAYERS = 0b11;

function cutAtSites({ strands, joints, partOf }: Skeleton, planner: SitePlanner | null): Piece[] {
  for (const joint of joints) planner?.tryJoint(joint);
  return strands.flatMap((strand) => {
    const { net, segment, layer } = strand;
    const sites = (planner?.sitesOn(strand) ?? []).map(
      (at) => joints.push({ ...at, net, degree: 2, via: -1, pins: 0, isSite: true }) - 1,
    );
    const ends = [strand.from, ...sites, strand.to];
    return ends
      .slice(1)
      .map((to, i) => ({ from: ends[i], to, net, segment, layer, part: partOf[strand.from], allowed: BOTH_LAYERS }));
  });
}

/** A via may be stacked on a pin. So at a site, a pin is one more arm: a piece without length, held to its layer. */
function addPins(pieces: Piece[], joints: Joint[]): void {
  const segmentAt = new Int32Array(joints.length);
  for (const piece of pieces) {
    for (const joint of [piece.from, piece.to]) {
      segmentAt[joint] = piece.segment;
      if (joints[joint].pins && !joints[joint].isSite) piece.allowed &= joints[joint].pins;
    }
  }
  for (const [from, segment] of segmentAt.entries()) {
    const { x, y, net, pins, isSite } = joints[from];
    for (const layer of [0, 1]) {
      if (!isSite || !(pins & (1 << layer))) continue;
      const to = joints.push({ x, y, net, degree: 1, via: -1, pins: 1 << layer, isSite: false }) - 1;
      pieces.push({ from, to, net, segment, layer, part: -1, allowed: 1 << layer });
    }
  }
}

function packJoints(joints: Joint[], { from, to }: Pieces): Joints {
  const [x, y] = [Int32Array.from(joints, ({ x }) => x), Int32Array.from(joints, ({ y }) => y)];
  return {
    x,
    y,
    arms: armsCounterClockwise({ jointX: x, jointY: y, from, to }),
    isSite: Uint8Array.from(joints, ({ isSite }) => Number(isSite)),
    viaLayers: new Uint16Array(joints.length).fill(BOTH_LAYERS),
    passing: new ListsBuilder().build(joints.length),
    hasInputVia: Uint8Array.from(joints, ({ via }) => Number(via >= 0)),
    hasPin: Uint8Array.from(joints, ({ pins, isSite }) => Number(pins > 0 && !isSite)),
  };
}

function withEmptyLists({ first, items }: Lists, count: number): Lists {
  const longer = new Int32Array(count + 1).fill(items.length);
  longer.set(first);
  return { first: longer, items };
}

/** The two-layer problem of a chip's layer pair, from its rectangles. See docs/methods/wires.md. */
export function derivePairProblem(input: PairLayout, existingSitesOnly: boolean): WireProblem {
  const { layout, pair } = input;
  const skeleton = skeletonOf(input);
  const fixedMetal = fixedMetalOf(input, skeleton);
  const { joints } = skeleton;
  const planner = pair.newVia && !existingSitesOnly ? new SitePlanner(pair, pair.newVia, skeleton, fixedMetal) : null;
  const pieces = cutAtSites(skeleton, planner);
  pinTouchingVias(skeleton, fixedMetal);
  const conflicts = constrain(pieces, joints, pair, skeleton, fixedMetal);
  // A via that joins nothing that is known here is left alone.
  for (const joint of joints) if (joint.via >= 0 && joint.degree === 0 && joint.pins === 0) joint.pins = BOTH_LAYERS;
  addPins(pieces, joints);

  const packed = {
    from: Int32Array.from(pieces, ({ from }) => from),
    to: Int32Array.from(pieces, ({ to }) => to),
    net: Int32Array.from(pieces, ({ net }) => net),
    segment: Int32Array.from(pieces, ({ segment }) => segment),
    inputLayer: Uint8Array.from(pieces, ({ layer }) => layer),
    allowed: Uint16Array.from(pieces, ({ allowed }) => allowed),
    conflicts: withEmptyLists(conflicts, pieces.length),
  };
  const problem: WireProblem = {
    layout,
    rules: defaultRules(2, { pinsFixed: true, existingSitesOnly }),
    pieces: packed,
    joints: packJoints(joints, packed),
    crowdedSites: planner?.crowded ?? 0,
    clusters: null,
    obstruction: null,
  };
  return { ...problem, ...findClusters(problem) };
}

/** The geometry of a solution. A wire has the width of its layer. */
export function pairLayoutWith(
  { layout, pieces, joints }: WireProblem,
  { widths }: LayerPair,
  layers: Uint8Array,
): WireLayout {
  const segments: SegmentRecord[] = [];
  for (const [piece, layer] of layers.entries()) {
    const [from, to] = [pieces.from[piece], pieces.to[piece]];
    const [x1, y1, x2, y2] = [joints.x[from], joints.y[from], joints.x[to], joints.y[to]];
    if (x1 === x2 && y1 === y2) continue;
    const goesOn =
      pieces.to[piece - 1] === from &&
      pieces.segment[piece - 1] === pieces.segment[piece] &&
      layers[piece - 1] === layer;
    if (goesOn) Object.assign(segments[segments.length - 1], { x2, y2 });
    else segments.push({ x1, y1, x2, y2, width: widths[layer], clearance: 0, net: pieces.net[piece], layer });
  }
  const vias: ViaRecord[] = [];
  for (const [joint, x] of joints.x.entries()) {
    if (viaSpan(joints, layers, joint) === 0) continue;
    vias.push({ x, y: joints.y[joint], net: pieces.net[joints.arms.items[joints.arms.first[joint]]], low: 0, high: 1 });
  }
  return { ...layout, segments: packSegments(segments), vias: packVias(vias) };
}
