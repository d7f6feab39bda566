import { allLayers } from '../layers.ts';
import { findClusters } from '../wires/clusters.ts';
import type { WireLayout } from '../wires/layout.ts';
import { LineIndex } from '../wires/line-index.ts';
import { ListsBuilder, packLists } from '../wires/lists.ts';
import type { Joints, Lists, Pieces, WireProblem } from '../wires/problem.ts';
import { packSegments, packVias } from '../wires/records.ts';
import { defaultRules } from '../wires/rules.ts';
import type { Board, Via } from './board.ts';
import type { Feature } from './feature.ts';
import { type FeatureIndex, isTooNear, spanOf } from './features.ts';
import { entersClosedPour, type LockReason, type Locks } from './locks.ts';
import { layoutOfBoard } from './picture.ts';
import { armsMeet, canTakeVia, cutPieces, type Joint, type Piece } from './pieces.ts';
import type { BoardRules } from './rules.ts';
import { gapBetween } from './shapes.ts';
import { ViaSites } from './via-sites.ts';
import { Wiring } from './wiring.ts';

/** A board with what every step needs to know of it. */
export interface RuledBoard {
  index: FeatureIndex;
  rules: BoardRules;
  locks: Locks;
}

/** A board as a `wires` problem, and the way back. The input's layers are always a solution. */
export interface BoardProblem extends RuledBoard {
  problem: WireProblem;
  /** The board's layer for each of the problem's. Planes are left out, so four layers are often solved as two. */
  boardLayers: number[];
  pieces: Piece[];
  joints: Joint[];
  /** Per joint: the via that it would get, if it is a site without one. */
  newVias: (Via | null)[];
  /** Per via: why it is no part of the problem and stays, or null. `bridge`: its tracks meet only through it. */
  kept: (LockReason | 'bridge' | null)[];
}

interface Cut extends Pick<BoardProblem, 'pieces' | 'joints' | 'kept'> {
  wiring: Wiring;
  sites: ViaSites;
}

/** The wiring, with the vias that it cannot stand for added to those that are locked. */
export function traceWiring({ index, rules, locks }: RuledBoard): Pick<Cut, 'wiring' | 'kept'> {
  const { board } = index;
  const kept: BoardProblem['kept'] = [...locks.vias];
  for (;;) {
    const wiring = new Wiring(index, (via) => kept[via] !== null, rules.platedHoles, locks.planes);
    const { pieces, joints } = cutPieces(wiring);
    const bridges = joints.flatMap((joint) =>
      joint.vias.filter((via) => {
        const { at, diameter } = board.vias[via];
        const isPlain = joint.vias.length === 1 && joint.arms.length > 1 && armsMeet(pieces, joint);
        return !isPlain || !canTakeVia(board, pieces, joint, at, diameter / 2);
      }),
    );
    if (bridges.length === 0) return { wiring, kept };
    for (const via of bridges) kept[via] = 'bridge';
  }
}

function cutBoard(ruled: RuledBoard): Cut {
  const { index, rules, locks } = ruled;
  const { wiring, kept } = traceWiring(ruled);
  const sites = new ViaSites(index, locks, (via) => kept[via] !== null);
  for (const strand of rules.existingSitesOnly ? [] : wiring.strands) {
    const track = strand.feature.index;
    if (locks.tracks[track] || index.board.tracks[track].middle) continue;
    strand.stops.push(...sites.along(strand).map((at) => wiring.loneStop(at)));
  }
  return { ...cutPieces(wiring), kept, wiring, sites };
}

/** A pad or via may have no ring on inner layers that it does not use. Where other copper is too near, none may grow. */
function ringlessLayers(index: FeatureIndex, own: Feature): number {
  if (own.kind !== 'pad' && own.kind !== 'via') return 0;
  const inner = allLayers(index.board.layerNames.length - 1) & ~1;
  return index.offendedBy(own).reduce((mask, { kind, layers }) => mask | (kind === 'track' ? layers & inner : 0), 0);
}

/** The layers that locks, fixed copper and its own pads leave a piece. */
function allowedLayers({ index, locks }: RuledBoard, { wiring, kept }: Cut, piece: Piece): number {
  if (locks.tracks[piece.index]) return piece.layers;
  const { board } = index;
  let allowed = allLayers(board.layerNames.length) & ~locks.planes;
  const anywhere = { ...piece, layers: allowed };
  for (const other of index.near(piece)) {
    if (other.kind === 'track' && other.net >= 0) continue;
    if (isTooNear(board, anywhere, other)) {
      // A fault of the input is left exactly as it is.
      if (other.layers & piece.layers) return piece.layers;
      allowed &= ~other.layers;
    }
    if (other.net === piece.net && board.layerNames.length > 2 && gapBetween(piece, other) <= 0)
      allowed &= ~ringlessLayers(index, other);
    const holds = other.kind === 'via' ? kept[other.index] : other.kind === 'pad' || other.kind === 'graphic';
    if (holds && other.net === piece.net && other.layers & piece.layers && gapBetween(piece, other) <= 0)
      allowed &= wiring.joinsLayers(other) ? other.layers : piece.layers;
  }
  for (const { layers } of locks.closedPours) if (entersClosedPour(locks, { ...piece, layers })) allowed &= ~layers;
  return allowed | piece.layers;
}

function findConflicts({ board, reach }: FeatureIndex, pieces: Piece[], allowed: Uint16Array): Lists {
  const conflicts = new ListsBuilder(4 * pieces.length);
  const lines = pieces.map(({ outline }) => outline[0]);
  new LineIndex(lines, (i) => pieces[i].radius + reach / 2).forEachPair((a, b) => {
    if (pieces[a].net === pieces[b].net || !isTooNear(board, { ...pieces[a], layers: -1 }, pieces[b])) return;
    if (pieces[a].layers === pieces[b].layers) {
      for (const piece of [a, b]) allowed[piece] = pieces[piece].layers;
    } else {
      conflicts.add(a, b);
      conflicts.add(b, a);
    }
  });
  return conflicts.build(pieces.length);
}

/** A mask of the board's layers as one of the problem's. */
function narrowed(boardLayers: number[], mask: number): number {
  return boardLayers.reduce((own, layer, i) => own | (((mask >> layer) & 1) << i), 0);
}

function describePieces(ruled: RuledBoard, cut: Cut, boardLayers: number[]): Pieces {
  const { pieces } = cut;
  const allowed = Uint16Array.from(pieces, (piece) => allowedLayers(ruled, cut, piece));
  const conflicts = findConflicts(ruled.index, pieces, allowed);
  return {
    from: Int32Array.from(pieces, ({ from }) => from),
    to: Int32Array.from(pieces, ({ to }) => to),
    net: Int32Array.from(pieces, ({ net }) => net),
    segment: Int32Array.from(pieces, ({ strand }) => strand),
    inputLayer: Uint8Array.from(pieces, ({ index }) => boardLayers.indexOf(ruled.index.board.tracks[index].layer)),
    allowed: allowed.map((mask) => narrowed(boardLayers, mask)),
    conflicts,
  };
}

function newViaAt({ index, rules, locks }: RuledBoard, { pieces, sites }: Cut, joint: Joint): Via | null {
  const { at, arms, vias } = joint;
  if (rules.existingSitesOnly || vias.length > 0 || arms.length < 2) return null;
  if (arms.every(({ piece }) => locks.tracks[pieces[piece].index])) return null;
  const via = sites.viaAt(at, pieces[arms[0].piece].net);
  return canTakeVia(index.board, pieces, joint, at, via.diameter / 4) && sites.isClear(at, via.net) ? via : null;
}

function describeJoints(
  { index }: RuledBoard,
  { pieces, joints }: Cut,
  newVias: (Via | null)[],
  boardLayers: number[],
): Joints {
  const vias = joints.map(({ vias: [own] }, joint) => index.board.vias[own] ?? newVias[joint]);
  const counterClockwise = ({ at, arms }: Joint, joint: number): number[] => {
    const angle = (piece: number): number => {
      const [x, y] = pieces[piece].from === joint ? pieces[piece].end : pieces[piece].start;
      return Math.atan2(y - at[1], x - at[0]);
    };
    return arms.map(({ piece }) => piece).sort((a, b) => angle(a) - angle(b));
  };
  return {
    x: Int32Array.from(joints, ({ at }) => at[0]),
    y: Int32Array.from(joints, ({ at }) => at[1]),
    arms: packLists(joints.map(counterClockwise)),
    isSite: Uint8Array.from(vias, (via) => Number(via !== null)),
    viaLayers: Uint16Array.from(vias, (via) => (via ? narrowed(boardLayers, spanOf(via)) : 0)),
    passing: new ListsBuilder().build(joints.length),
    hasInputVia: Uint8Array.from(joints, (joint) => joint.vias.length),
    hasPin: Uint8Array.from(joints, ({ arms }) => Number(arms.length === 1)),
  };
}

/** Brings the two-layer view up to date with the allowed layers and the sites. */
export function withClusters(problem: WireProblem): WireProblem {
  return problem.rules.layerCount === 2 ? { ...problem, ...findClusters(problem) } : problem;
}

/** What the steps of a method are drawn on. */
function pictureOf(board: Board, { wiring }: Cut, boardLayers: number[]): WireLayout {
  const whole = layoutOfBoard(board);
  const segments = wiring.strands.map(({ line, feature: { net, index, clearance } }) => {
    const { width, layer } = board.tracks[index];
    return { ...line, net, clearance, width, layer: boardLayers.indexOf(layer) };
  });
  const obstacles = whole.obstacles.map((obstacle) => ({
    ...obstacle,
    layers: narrowed(boardLayers, obstacle.layers),
  }));
  const layerNames = boardLayers.map((layer) => board.layerNames[layer]);
  return {
    ...whole,
    layerCount: boardLayers.length,
    layerNames,
    segments: packSegments(segments),
    vias: packVias([]),
    obstacles,
  };
}

export function deriveBoardProblem(ruled: RuledBoard): BoardProblem {
  const { index, rules, locks } = ruled;
  const everyLayer = [...index.board.layerNames.keys()];
  const signalLayers = everyLayer.filter((layer) => !(locks.planes & (1 << layer)));
  const boardLayers = signalLayers.length > 1 ? signalLayers : everyLayer;
  const cut = cutBoard(ruled);
  const { pieces, joints, kept } = cut;
  const newVias = joints.map((joint) => newViaAt(ruled, cut, joint));
  const problem = withClusters({
    layout: pictureOf(index.board, cut, boardLayers),
    rules: defaultRules(boardLayers.length, { pinsFixed: true, existingSitesOnly: rules.existingSitesOnly }),
    pieces: describePieces(ruled, cut, boardLayers),
    joints: describeJoints(ruled, cut, newVias, boardLayers),
    crowdedSites: 0,
    clusters: null,
    obstruction: null,
  });
  return { index, rules, locks, problem, boardLayers, pieces, joints, newVias, kept };
}
