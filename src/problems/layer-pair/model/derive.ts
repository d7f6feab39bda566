import { IntList } from '../../../core/int-list.ts';
import { ListsBuilder } from '../../../core/lists.ts';
import { findClusters } from '../../wires/model/clusters.ts';
import { armsCounterClockwise } from '../../wires/model/derive.ts';
import type { Segments, Vias, WireLayout } from '../../wires/model/layout.ts';
import { viaSpan } from '../../wires/model/legality.ts';
import type { Joints, Lists, Pieces, WireProblem } from '../../wires/model/problem.ts';
import { packSegments, packVias, type SegmentRecord, type ViaRecord } from '../../wires/model/records.ts';
import { defaultRules } from '../../wires/model/rules.ts';
import { constrain, type Piece, pinTouchingVias } from './constraints.ts';
import { fixedMetalOf } from './fixed-metal.ts';
import type { LayerPair, PairLayout } from './layer-pair.ts';
import { SitePlanner } from './sites.ts';
import { type Joint, type Skeleton, skeletonOf } from './skeleton.ts';
import { Spacing } from './spacing.ts';

const BOTH_LAYERS = 0b11;

export interface PairRules {
  existingSitesOnly: boolean;
  isProtected: boolean;
}

function cutAtSites(
  { strands, joints, partOf }: Skeleton,
  planner: SitePlanner | null,
  isHeld: (net: number) => boolean,
): Piece[] {
  for (const joint of joints) if (!isHeld(joint.net)) planner?.tryJoint(joint);
  const pieces: Piece[] = [];
  for (const strand of strands) {
    const { net, segment, layer } = strand;
    const allowed = isHeld(net) ? 1 << layer : BOTH_LAYERS;
    let { from } = strand;
    const reach = (to: number): void => {
      pieces.push({ from, to, net, segment, layer, part: partOf[strand.from], allowed });
      from = to;
    };
    for (const { x, y } of planner && !isHeld(net) ? planner.sitesOn(strand) : [])
      reach(joints.push({ x, y, net, degree: 2, via: -1, pins: 0, isSite: true }) - 1);
    reach(strand.to);
  }
  return pieces;
}

/** A via that is not needed for its net's wires may be for the area of their metal, so it stays. */
function pinSpareVias(pieces: Piece[], joints: Joint[]): void {
  const layersAt = new Uint8Array(joints.length);
  for (const { from, to, layer } of pieces) {
    layersAt[from] |= 1 << layer;
    layersAt[to] |= 1 << layer;
  }
  joints.forEach((joint, id) => {
    if (joint.via >= 0) joint.pins |= BOTH_LAYERS & ~layersAt[id];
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
  for (let from = 0; from < segmentAt.length; from++) {
    const { x, y, net, pins, isSite } = joints[from];
    const segment = segmentAt[from];
    for (let layer = 0; layer < 2; layer++) {
      if (!isSite || !(pins & (1 << layer))) continue;
      const to = joints.push({ x, y, net, degree: 1, via: -1, pins: 1 << layer, isSite: false }) - 1;
      pieces.push({ from, to, net, segment, layer, part: -1, allowed: 1 << layer });
    }
  }
}

function packJoints(joints: Joint[], { from, to }: Pieces): Joints {
  const [x, y] = [0, 1].map(() => new Int32Array(joints.length));
  const [isSite, hasInputVia, hasPin] = [0, 1, 2].map(() => new Uint8Array(joints.length));
  joints.forEach((joint, id) => {
    x[id] = joint.x;
    y[id] = joint.y;
    isSite[id] = Number(joint.isSite);
    hasInputVia[id] = Number(joint.via >= 0);
    hasPin[id] = Number(joint.pins > 0 && !joint.isSite);
  });
  return {
    x,
    y,
    arms: armsCounterClockwise({ jointX: x, jointY: y, from, to }),
    isSite,
    viaLayers: new Uint16Array(joints.length).fill(BOTH_LAYERS),
    passing: new ListsBuilder().build(joints.length),
    hasInputVia,
    hasPin,
  };
}

function withEmptyLists({ first, items }: Lists, count: number): Lists {
  const longer = new Int32Array(count + 1).fill(items.length);
  longer.set(first);
  return { first: longer, items };
}

/** The two-layer problem of a chip's layer pair, from its rectangles. See docs/methods/wires.md. */
export function derivePairProblem(input: PairLayout, { existingSitesOnly, isProtected }: PairRules): WireProblem {
  const { layout, pair } = input;
  const { newVia, unchecked, roles } = pair;
  const spacing = new Spacing(pair);
  const skeleton = skeletonOf(input);
  const fixedMetal = fixedMetalOf(input, skeleton, spacing);
  const { joints } = skeleton;
  const addsVias = newVia && !existingSitesOnly && !(isProtected && unchecked.vias.length > 0);
  const planner = addsVias ? new SitePlanner(pair, newVia, skeleton, fixedMetal, spacing) : null;
  const pieces = cutAtSites(skeleton, planner, (net) => isProtected && (unchecked.wires.length > 0 || roles[net] > 0));
  pinTouchingVias(skeleton, fixedMetal);
  const conflicts = constrain(pieces, joints, pair, skeleton, fixedMetal, spacing);
  if (isProtected) pinSpareVias(pieces, joints);
  // A via that joins nothing that is known here is left alone.
  for (const joint of joints) if (joint.via >= 0 && joint.degree === 0 && joint.pins === 0) joint.pins = BOTH_LAYERS;
  addPins(pieces, joints);

  const packed = {
    from: new Int32Array(pieces.length),
    to: new Int32Array(pieces.length),
    net: new Int32Array(pieces.length),
    segment: new Int32Array(pieces.length),
    inputLayer: new Uint8Array(pieces.length),
    allowed: new Uint16Array(pieces.length),
    conflicts: withEmptyLists(conflicts, pieces.length),
  };
  pieces.forEach((piece, id) => {
    packed.from[id] = piece.from;
    packed.to[id] = piece.to;
    packed.net[id] = piece.net;
    packed.segment[id] = piece.segment;
    packed.inputLayer[id] = piece.layer;
    packed.allowed[id] = piece.allowed;
  });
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

/** The entries of the nets that have not changed, and then `others`. */
function replaced<Table extends Segments | Vias>(given: Table, isChanged: Uint8Array, others: Table): Table {
  const kept = new IntList(given.net.length);
  for (let i = 0; i < given.net.length; i++) if (!isChanged[given.net[i]]) kept.push(i);
  const columns = (Object.entries(others) as [keyof Table, Int32Array][]).map(([key, added]) => {
    const values = given[key] as Int32Array;
    const joined = new (added.constructor as Int32ArrayConstructor)(kept.length + added.length);
    for (let i = 0; i < kept.length; i++) joined[i] = values[kept.items[i]];
    joined.set(added, kept.length);
    return [key, joined];
  });
  return Object.fromEntries(columns);
}

/** The geometry of a solution. A wire has the width of its layer, and a net that has not changed is as it came. */
export function pairLayoutWith(
  { layout, pieces, joints }: WireProblem,
  { widths }: LayerPair,
  layers: Uint8Array,
): WireLayout {
  const hasVia = (joint: number): boolean => viaSpan(joints, layers, joint) !== 0;
  const netAt = (joint: number): number => pieces.net[joints.arms.items[joints.arms.first[joint]]];
  const isChanged = new Uint8Array(layout.netNames.length);
  for (let piece = 0; piece < layers.length; piece++)
    isChanged[pieces.net[piece]] |= layers[piece] ^ pieces.inputLayer[piece];
  for (let joint = 0; joint < joints.x.length; joint++)
    if (joints.hasInputVia[joint] && !hasVia(joint)) isChanged[netAt(joint)] = 1;

  const segments: SegmentRecord[] = [];
  for (let piece = 0; piece < layers.length; piece++) {
    if (!isChanged[pieces.net[piece]]) continue;
    const layer = layers[piece];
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
  joints.x.forEach((x, joint) => {
    if (isChanged[netAt(joint)] && hasVia(joint))
      vias.push({ x, y: joints.y[joint], net: netAt(joint), low: 0, high: 1 });
  });
  return {
    ...layout,
    segments: replaced(layout.segments, isChanged, packSegments(segments)),
    vias: replaced(layout.vias, isChanged, packVias(vias)),
  };
}
