import { pointLine } from '../../../core/geometry/geometry.ts';
import { allLayers, NO_LAYER } from '../../../core/layers.ts';
import { ListsBuilder, listAt, listSize } from '../../../core/lists.ts';
import { findClusters } from './clusters.ts';
import { ViaSpots } from './crowding.ts';
import { type Cutting, cutStrands, JointKind, pieceLine } from './cutting.ts';
import type { WireLayout } from './layout.ts';
import { canHoldVia } from './legality.ts';
import { buildNetwork, type Network } from './network.ts';
import { findMultilayerObstruction } from './obstruction.ts';
import type { Joints, Lists, Pieces, WireProblem } from './problem.ts';
import { measureProximity } from './proximity.ts';
import type { WireRules } from './rules.ts';
import { SitePlanner } from './sites.ts';
import { findNeighbours, ObstacleIndex } from './surroundings.ts';

interface Derivation {
  layout: WireLayout;
  rules: WireRules;
  network: Network;
  cutting: Cutting;
  obstacles: ObstacleIndex;
  planner: SitePlanner;
}

/** Turns geometry into the combinatorial problem that every method solves. See docs/methods/wires.md. */
export function deriveProblem(layout: WireLayout, rules: WireRules): WireProblem {
  const network = buildNetwork(layout);
  const neighbours = findNeighbours(layout, network.strands);
  const obstacles = new ObstacleIndex(layout, rules.layerCount);
  const planner = new SitePlanner(layout, rules, network, obstacles);
  const cutting = cutStrands(network, neighbours, planner);
  const { conflicts, passing } = measureProximity(layout, network.strands, neighbours, cutting);

  const derivation = { layout, rules, network, cutting, obstacles, planner };
  const pieces = describePieces(derivation, conflicts);
  const joints = describeJoints(derivation, pieces, passing);
  markPins(derivation, pieces, joints);
  const problem: WireProblem = { layout, rules, pieces, joints, crowdedSites: 0, clusters: null, obstruction: null };
  problem.crowdedSites = thinCrowdedSites(problem, cutting.jointKind);
  if (rules.layerCount === 2) return { ...problem, ...findClusters(problem) };
  return { ...problem, obstruction: findMultilayerObstruction(problem) };
}

function describePieces({ layout, rules, network, cutting, obstacles }: Derivation, conflicts: Lists): Pieces {
  const count = cutting.from.length;
  const net = new Int32Array(count);
  const segment = new Int32Array(count);
  const inputLayer = new Uint8Array(count);
  const allowed = new Uint16Array(count).fill(allLayers(rules.layerCount));
  network.strands.forEach((strand, id) => {
    const layer = layout.segments.layer[strand.segment];
    for (let piece = cutting.firstPiece[id]; piece < cutting.firstPiece[id + 1]; piece++) {
      net[piece] = strand.net;
      segment[piece] = strand.segment;
      inputLayer[piece] = layer < rules.layerCount ? layer : NO_LAYER;
      if (layout.obstacles.length === 0) continue;
      const line = pieceLine(cutting, strand, id, piece);
      allowed[piece] = obstacles.freeLayers(line, strand.net, strand.radius + strand.clearance);
    }
  });
  return { from: cutting.from, to: cutting.to, net, segment, inputLayer, allowed, conflicts };
}

function describeJoints(derivation: Derivation, pieces: Pieces, passing: Lists): Joints {
  const { layout, rules, network, cutting, obstacles, planner } = derivation;
  const { jointX: x, jointY: y } = cutting;
  const arms = armsCounterClockwise(cutting);
  const hasInputVia = new Uint8Array(x.length);
  layout.vias.net.forEach((net, via) => {
    const node = network.nodes.find(layout.vias.x[via], layout.vias.y[via], net);
    if (node >= 0) hasInputVia[node] = 1;
  });
  const isSite = new Uint8Array(x.length);
  const viaLayers = new Uint16Array(x.length).fill(allLayers(rules.layerCount));
  const viaReach = layout.viaDiameter / 2 + layout.clearance;
  for (let joint = 0; joint < x.length; joint++) {
    if ((hasInputVia[joint] || !rules.existingSitesOnly) && planner.permits(x[joint], y[joint])) isSite[joint] = 1;
    if (layout.obstacles.length === 0) continue;
    const net = pieces.net[arms.items[arms.first[joint]]];
    viaLayers[joint] = obstacles.freeLayers(pointLine(x[joint], y[joint]), net, viaReach);
  }
  return { x, y, arms, isSite, viaLayers, passing, hasInputVia, hasPin: new Uint8Array(x.length) };
}

export function armsCounterClockwise({
  jointX,
  jointY,
  from,
  to,
}: Pick<Cutting, 'jointX' | 'jointY' | 'from' | 'to'>): Lists {
  const builder = new ListsBuilder(2 * from.length);
  for (let piece = 0; piece < from.length; piece++) {
    builder.add(from[piece], piece);
    builder.add(to[piece], piece);
  }
  const arms = builder.build(jointX.length);
  for (let joint = 0; joint < jointX.length; joint++) {
    if (listSize(arms, joint) < 3) continue;
    const angle = (piece: number): number => {
      const far = from[piece] + to[piece] - joint;
      return Math.atan2(jointY[far] - jointY[joint], jointX[far] - jointX[joint]);
    };
    listAt(arms, joint).sort((a, b) => angle(a) - angle(b));
  }
  return arms;
}

function markPins({ layout, rules, network }: Derivation, pieces: Pieces, joints: Joints): void {
  for (const pin of layout.pins) {
    const joint = network.nodes.find(pin.x, pin.y, pin.net);
    if (joint < 0) continue;
    joints.hasPin[joint] = 1;
    if (rules.pinsFixed) for (const piece of listAt(joints.arms, joint)) pieces.allowed[piece] &= pin.layers;
  }
}

/** Of two nets' sites that are too close for two vias, keeps the one with the better claim. Returns how many went. */
function thinCrowdedSites(problem: WireProblem, jointKind: Int32Array): number {
  const { joints, pieces } = problem;
  const spots = new ViaSpots(problem.layout);
  if (!spots.canCrowd) return 0;
  const claim = (joint: number): number => (joints.hasInputVia[joint] ? -1 : jointKind[joint]);
  const sites = Array.from(joints.x.keys()).filter((joint) => canHoldVia(problem, joint));
  let lost = 0;
  for (const joint of sites.sort((a, b) => claim(a) - claim(b))) {
    const net = pieces.net[joints.arms.items[joints.arms.first[joint]]];
    if (spots.crowds(joints.x[joint], joints.y[joint], net)) {
      joints.isSite[joint] = 0;
      if (jointKind[joint] !== JointKind.crossing) lost++;
    } else spots.add(joints.x[joint], joints.y[joint], net);
  }
  return lost;
}
