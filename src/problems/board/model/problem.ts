import { lowestOf } from '../../../core/layers.ts';
import { ListsBuilder } from '../../../core/lists.ts';
import { findClusters } from '../../wires/model/clusters.ts';
import type { WireLayout } from '../../wires/model/layout.ts';
import type { Joints, Pieces, WireProblem } from '../../wires/model/problem.ts';
import { packSegments, packVias } from '../../wires/model/records.ts';
import { defaultRules } from '../../wires/model/rules.ts';
import type { Board, Corner, Via } from './board.ts';
import { isTooNarrow } from './detours.ts';
import type { Feature } from './feature.ts';
import { spanOf } from './features.ts';
import type { LockReason } from './locks.ts';
import { layoutOfBoard } from './picture.ts';
import { type Clash, pieceRules } from './piece-rules.ts';
import { armsMeet, canTakeVia, cutPieces, type Joint, type Piece } from './pieces.ts';
import type { RuledBoard } from './ruled-board.ts';
import { ViaSites } from './via-sites.ts';
import { Wiring } from './wiring.ts';

/** A board as a `wires` problem, and the way back. The input's layers are always a solution. */
export interface BoardProblem extends RuledBoard {
  problem: WireProblem;
  /** The board's layer for each of the problem's. Planes are left out, so four layers are often solved as two. */
  boardLayers: number[];
  pieces: Piece[];
  joints: Joint[];
  /** Rules that hold on only some layers are no part of the problem. */
  clashes: Clash[];
  /** Per joint: the via that it would get, if it is a site without one. */
  newVias: (Via | null)[];
  /** Per via: why it is no part of the problem and stays, or null. `bridge`: its tracks meet only through it. */
  kept: (LockReason | 'bridge' | null)[];
}

interface Cut extends Pick<BoardProblem, 'pieces' | 'joints' | 'kept'> {
  wiring: Wiring;
  sites: ViaSites;
}

type Traced = Omit<Cut, 'sites'>;

/** The wiring cut at its junctions, with the vias that it cannot stand for added to those that are locked. */
export function traceWiring({ index, rules, locks, paths }: RuledBoard): Traced {
  const { board } = index;
  const kept: BoardProblem['kept'] = [...locks.vias];
  const closesLoop = (a: Feature, b: Feature): Corner | null =>
    rules.allowContact.has(a.net) ? null : paths.shortcutBetween(a, b, true);
  for (;;) {
    const wiring = new Wiring(index, (via) => kept[via] !== null, rules.platedHoles, locks.planes, closesLoop);
    const { pieces, joints } = cutPieces(wiring);
    const withVias = joints.filter(({ vias }) => vias.length > 0);
    const bridges = withVias.flatMap((joint) =>
      joint.vias.filter((via) => {
        const { at, diameter } = board.vias[via];
        const isPlain = joint.vias.length === 1 && joint.arms.length > 1 && armsMeet(pieces, joint);
        return !isPlain || !canTakeVia(board, pieces, joint, at, diameter / 2);
      }),
    );
    if (bridges.length === 0) return { wiring, kept, pieces, joints };
    for (const via of bridges) kept[via] = 'bridge';
  }
}

function cutBoard(ruled: RuledBoard): Cut {
  const { index, rules, locks } = ruled;
  const { wiring, kept } = traceWiring(ruled);
  const sites = new ViaSites(ruled, (via) => kept[via] !== null);
  for (const strand of rules.existingSitesOnly ? [] : wiring.strands) {
    const track = strand.feature.index;
    if (locks.tracks[track] || index.board.tracks[track].middle) continue;
    for (const at of sites.along(strand)) strand.stops.push(wiring.loneStop(at));
  }
  return { ...cutPieces(wiring), kept, wiring, sites };
}

/** A mask of the board's layers as one of the problem's. */
function narrowed(boardLayers: number[], mask: number): number {
  let own = 0;
  for (let i = 0; i < boardLayers.length; i++) own |= ((mask >> boardLayers[i]) & 1) << i;
  return own;
}

function describePieces(ruled: RuledBoard, cut: Cut, boardLayers: number[]): Pieces & { clashes: Clash[] } {
  const { pieces } = cut;
  const { allowed, conflicts, clashes } = pieceRules(ruled, cut);
  const [from, to, net, segment] = [0, 1, 2, 3].map(() => new Int32Array(pieces.length));
  const inputLayer = new Uint8Array(pieces.length);
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    from[i] = piece.from;
    to[i] = piece.to;
    net[i] = piece.feature.net;
    segment[i] = piece.strand;
    inputLayer[i] = boardLayers.indexOf(lowestOf(piece.feature.layers));
    allowed[i] = narrowed(boardLayers, allowed[i]);
  }
  return { clashes, from, to, net, segment, inputLayer, allowed, conflicts };
}

function newViaAt({ index, rules, locks }: RuledBoard, { pieces, sites, wiring }: Cut, joint: Joint): Via | null {
  const { at, arms, vias } = joint;
  if (rules.existingSitesOnly || vias.length > 0 || arms.length < 2) return null;
  let isLocked = true;
  for (let arm = 0; arm < arms.length; arm++) {
    const track = pieces[arms[arm].piece].feature.index;
    if (isTooNarrow(index.board, index.board.tracks[track])) return null;
    if (!locks.tracks[track]) isLocked = false;
  }
  if (isLocked) return null;
  const strand = wiring.strands[pieces[arms[0].piece].strand];
  const via = sites.viaAt(at, strand.feature.net);
  return canTakeVia(index.board, pieces, joint, at, via.diameter / 4) && sites.isClear(strand, at) ? via : null;
}

function counterClockwise(pieces: Piece[], { at, arms }: Joint, joint: number): Joint['arms'] {
  const angle = (piece: number): number => {
    const far = pieces[piece].from === joint ? pieces[piece].end : pieces[piece].start;
    return Math.atan2(far[1] - at[1], far[0] - at[0]);
  };
  return arms.toSorted((a, b) => angle(a.piece) - angle(b.piece));
}

function describeJoints(
  { index }: RuledBoard,
  { pieces, joints }: Cut,
  newVias: (Via | null)[],
  boardLayers: number[],
): Joints {
  const count = joints.length;
  const [x, y] = [new Int32Array(count), new Int32Array(count)];
  const [isSite, hasInputVia, hasPin] = [0, 1, 2].map(() => new Uint8Array(count));
  const viaLayers = new Uint16Array(count);
  const arms = { first: new Int32Array(count + 1), items: new Int32Array(2 * pieces.length) };
  for (let joint = 0, end = 0; joint < count; joint++) {
    const own = joints[joint];
    const via = own.vias.length > 0 ? index.board.vias[own.vias[0]] : newVias[joint];
    const ordered = own.arms.length > 2 ? counterClockwise(pieces, own, joint) : own.arms;
    for (let arm = 0; arm < ordered.length; arm++) arms.items[end++] = ordered[arm].piece;
    arms.first[joint + 1] = end;
    x[joint] = own.at[0];
    y[joint] = own.at[1];
    isSite[joint] = via ? 1 : 0;
    viaLayers[joint] = via ? narrowed(boardLayers, spanOf(via)) : 0;
    hasInputVia[joint] = own.vias.length;
    hasPin[joint] = own.arms.length === 1 ? 1 : 0;
  }
  return { x, y, arms, isSite, viaLayers, passing: new ListsBuilder().build(count), hasInputVia, hasPin };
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
    const { x1, y1, x2, y2 } = line;
    return { x1, y1, x2, y2, net, clearance, width, layer: boardLayers.indexOf(layer) };
  });
  const obstacles = whole.obstacles.map(({ points, radius, layers, net }) => {
    return { points, radius, layers: narrowed(boardLayers, layers), net };
  });
  const layerNames = boardLayers.map((layer) => (board.layerLabels ?? board.layerNames)[layer]);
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
  const { index, rules, locks, barriers, paths } = ruled;
  const everyLayer = [...index.board.layerNames.keys()];
  const signalLayers = everyLayer.filter((layer) => !(locks.planes & (1 << layer)));
  const boardLayers = signalLayers.length > 1 ? signalLayers : everyLayer;
  const cut = cutBoard(ruled);
  const { pieces, joints, kept } = cut;
  const newVias = joints.map((joint) => newViaAt(ruled, cut, joint));
  const { clashes, ...described } = describePieces(ruled, cut, boardLayers);
  const problem = withClusters({
    layout: pictureOf(index.board, cut, boardLayers),
    rules: defaultRules(boardLayers.length, { pinsFixed: true, existingSitesOnly: rules.existingSitesOnly }),
    pieces: described,
    joints: describeJoints(ruled, cut, newVias, boardLayers),
    crowdedSites: 0,
    clusters: null,
    obstruction: null,
  });
  return { index, rules, locks, barriers, paths, problem, boardLayers, pieces, joints, clashes, newVias, kept };
}
