import type { Line } from '../../../core/geometry/geometry.ts';
import type { WireLayout } from './layout.ts';
import type { WireRules } from './rules.ts';

/** Lists packed end to end: list i is `items` from first[i] up to first[i + 1]. */
export interface Lists {
  first: Int32Array;
  items: Int32Array;
}

/**
 * The wires cut at every junction, bend, pin, crossing and via site. A solution gives each piece a layer.
 *
 *        |b1                Nets a and b cross at a grid point: each has a joint there.
 *   a1 --+-- a2 --o-- a3    a1 and a2 conflict with b1 and b2, which also pass a's joint, and the reverse.
 *        |b2                The joint o has room for a via on any number of layers.
 */
export interface Pieces {
  /** Joints. */
  from: Int32Array;
  to: Int32Array;
  net: Int32Array;
  /** The layout's segment that it was cut from. */
  segment: Int32Array;
  /** NO_LAYER where the input has none, or one outside the rules' layers. */
  inputLayer: Uint8Array;
  /** Bit mask of the layers that fixed pins and obstacles leave it. */
  allowed: Uint16Array;
  /** Pieces of other nets that it may not share a layer with. Symmetric, without repeats. */
  conflicts: Lists;
}

/**
 * Where pieces of one net meet or end. A joint whose arms differ in layer holds one via, from the lowest to the
 * highest. That is legal if the joint is a site, its span lies within `viaLayers`, no passing piece lies in the span
 * and, under `adjacentViasOnly`, the span is two layers.
 */
export interface Joints {
  x: Int32Array;
  y: Int32Array;
  /** Pieces, counter-clockwise. */
  arms: Lists;
  /** 1 where the rules let a via stand, passing pieces aside. */
  isSite: Uint8Array;
  /** Bit mask of the layers that obstacles leave a via here. */
  viaLayers: Uint16Array;
  /** Pieces of other nets that are too near a via here. */
  passing: Lists;
  hasInputVia: Uint8Array;
  hasPin: Uint8Array;
}

/**
 * The two-layer view. Pieces tied by conflicts, or by joints that cannot hold a via, form a cluster with one bit of
 * freedom: a piece lies on layer `bit[cluster] ^ parity`. A candidate costs one via when its arms disagree.
 * Layer masks are not merged in, so that the cluster graph of a plane drawing stays planar; see `fixedBit`.
 */
export interface Clusters {
  count: number;
  /** Per piece. */
  clusterOf: Int32Array;
  parity: Uint8Array;
  /** Per cluster: the bit that fixed pins or obstacles force, or -1. */
  fixedBit: Int8Array;
  /** Per cluster: the bit that keeps most of its pieces on their input layers. */
  inputBit: Uint8Array;
  /** Per candidate: its joint. */
  candidateJoint: Int32Array;
  /** Per candidate, counter-clockwise: 2 * cluster + parity of each arm. A cluster may own several. */
  candidateArms: Lists;
}

/** Why no assignment exists. */
export interface Obstruction {
  kind: 'odd-cycle' | 'clique' | 'fixed-layers' | 'exhausted';
  /** In order along the cycle or chain. */
  pieces: number[];
  message: string;
}

/** Derived once from a layout and its rules, for every method. */
export interface WireProblem {
  layout: WireLayout;
  rules: WireRules;
  pieces: Pieces;
  joints: Joints;
  /** Sites given up because a via there could come too near another net's. Bounds hold for the sites that remain. */
  crowdedSites: number;
  /** Null unless there are two layers and no obstruction. */
  clusters: Clusters | null;
  /** What forbids every assignment. On two layers null proves that one exists; on more it does not. */
  obstruction: Obstruction | null;
}

/** From the piece's first joint to its second. */
export function lineOfPiece({ pieces, joints }: WireProblem, piece: number): Line {
  const [from, to] = [pieces.from[piece], pieces.to[piece]];
  return { x1: joints.x[from], y1: joints.y[from], x2: joints.x[to], y2: joints.y[to] };
}
