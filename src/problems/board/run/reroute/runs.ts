import type { Line } from '../../../../core/geometry/geometry.ts';
import { addTo } from '../../../../core/groups.ts';
import { allLayers, lowestOf } from '../../../../core/layers.ts';
import type { Corner } from '../../model/board.ts';
import { isTooNarrow, LONGEST_SLIDE } from '../../model/detours.ts';
import type { Feature } from '../../model/feature.ts';
import { spanOf } from '../../model/features.ts';
import type { Joint, Piece } from '../../model/pieces.ts';
import { traceWiring } from '../../model/problem.ts';
import type { RuledBoard } from '../../model/ruled-board.ts';
import { distanceOf, gapAt, gapBetween, lineBetween } from '../../model/shapes.ts';

/** A piece, in the direction of a route. */
export interface Leg {
  piece: Piece;
  from: Corner;
  to: Corner;
  isForward: boolean;
}

/** Track on one layer, from a pad, via or junction to the next. */
export interface Run {
  legs: Leg[];
  /** Joints. */
  ends: [number, number];
  net: number;
  layer: number;
  /** It is locked, holds an arc, is too narrow for the board, or touches something between its ends. */
  isFixed: boolean;
}

/** Runs that follow each other by way of vias that may go. */
export interface Chain {
  runs: Run[];
  legs: Leg[];
  /** By leg that begins at such a via. */
  viaBefore: Map<number, number>;
  ends: number[];
  net: number;
}

/** A junction's way to the next pad or via, which is reached `at` a place on some `layers`. */
export interface Slide {
  from: number;
  to: number;
  at: Corner;
  layers: number;
}

/** A chain goes on for so many runs to either side. */
const CHAIN_REACH = 2;

export function legsFrom({ ends, legs }: Run, joint: number): Leg[] {
  if (ends[0] === joint) return legs;
  return legs.map(({ piece, from, to, isForward }) => ({ piece, from: to, to: from, isForward: !isForward })).reverse();
}

export const lineOfLeg = ({ from, to }: Leg): Line => lineBetween(from, to);

export const layerOfLeg = ({ piece }: Leg): number => lowestOf(piece.feature.layers);

export const runAtEnd = ({ runs }: Chain, end: number): Run => runs[end * (runs.length - 1)];

const farEnd = ({ ends }: Run, joint: number): number => (ends[0] === joint ? ends[1] : ends[0]);

export function lengthOfLegs(legs: Leg[]): number {
  return legs.reduce((sum, { from, to }) => sum + distanceOf(from, to), 0);
}

/** The tracks of a board as runs. */
export class Runs {
  readonly all: Run[] = [];
  readonly joints: Joint[];
  /** By feature of a track: its pieces, from its start. */
  readonly piecesOf = new Map<Feature, Piece[]>();
  private readonly pieces: Piece[];
  private readonly runOf = new Map<Piece, Run>();
  /** Per piece: the pads, drawn copper and vias that it touches, but for the vias that may go. */
  private readonly fixedCopper = new Map<Piece, Feature[]>();
  /** The joints at which runs end. */
  private readonly isEnd: boolean[];
  private readonly joinsLayers: (feature: Feature) => boolean;

  constructor(private readonly ruled: RuledBoard) {
    const { wiring, kept, pieces, joints } = traceWiring(ruled);
    [this.pieces, this.joints] = [pieces, joints];
    this.joinsLayers = (feature) => wiring.joinsLayers(feature);
    const isFixed = ({ kind, index }: Feature): boolean => (kind === 'via' ? kept[index] !== null : kind !== 'track');
    for (const piece of pieces) {
      const { feature } = wiring.strands[piece.strand];
      addTo(this.piecesOf, feature, piece);
      const touched = ruled.index
        .touching(feature)
        .filter((own) => isFixed(own) && gapBetween(piece.feature, own) <= 0);
      this.fixedCopper.set(piece, touched);
    }
    this.isEnd = joints.map(({ arms, vias }) => arms.length !== 2 || vias.length > 0);
    for (const joint of this.innermostJoints()) this.isEnd[joint] = true;
    joints.forEach(({ arms }, joint) => {
      for (const { piece } of this.isEnd[joint] ? arms : [])
        if (!this.runOf.has(pieces[piece])) this.follow(joint, pieces[piece]);
    });
  }

  /** Undefined for a piece of a closed ring. */
  of(piece: Piece): Run | undefined {
    return this.runOf.get(piece);
  }

  onTrack(track: number): Run[] {
    const pieces = this.ruled.index.chordsOf(track).flatMap((chord) => this.piecesOf.get(chord) ?? []);
    return pieces.flatMap((piece) => this.of(piece) ?? []);
  }

  at(joint: number): Run[] {
    return this.joints[joint].arms.map(({ piece }) => this.runOf.get(this.pieces[piece]) as Run);
  }

  /** Whether a via, and nothing else, joins two runs here. */
  isPlainVia(joint: number): boolean {
    const { arms, vias } = this.joints[joint];
    return arms.length === 2 && vias.length === 1 && this.fixedCopperAt(joint).length === 0;
  }

  /** The pads and vias to which a run could leave a junction, along the other runs there. */
  slidesFrom(run: Run, joint: number): Slide[] {
    const others = this.at(joint).filter((other) => other !== run);
    // A trunk that goes on only as a stub would be left to lead nowhere.
    const leadsOn = (other: Run): boolean => {
      const end = farEnd(other, joint);
      return end !== joint && (this.joints[end].arms.length > 1 || this.fixedCopperAt(end).length > 0);
    };
    if (others.length < 2 || !others.every(leadsOn) || this.fixedCopperAt(joint).length > 0) return [];
    const radiiOf = ({ legs }: Run): number[] => legs.map(({ piece }) => piece.feature.radius);
    return others.flatMap((along) => {
      const to = farEnd(along, joint);
      const at = legsFrom(along, to)[0].from;
      const isTerminal = this.joints[to].vias.length > 0 || this.fixedCopperAt(to).length > 0;
      const mayCarry = Math.min(...radiiOf(along)) >= Math.max(...radiiOf(run));
      const layers = this.layersOf(along, [to]);
      const isOfUse = isTerminal && layers !== 1 << along.layer;
      return isOfUse && mayCarry && lengthOfLegs(along.legs) <= LONGEST_SLIDE ? { from: joint, to, at, layers } : [];
    });
  }

  chainRound(middle: Run, mayJoin: (run: Run) => boolean): Chain {
    const runs = [middle];
    const ends = [...middle.ends];
    for (let turn = 0; turn < 2 * CHAIN_REACH; turn++) {
      const end = turn % 2;
      const next = this.isPlainVia(ends[end]) && this.at(ends[end]).find((run) => !runs.includes(run));
      if (!next || !mayJoin(next) || farEnd(next, ends[end]) === ends[1 - end]) continue;
      runs.splice(end * runs.length, 0, next);
      ends[end] = farEnd(next, ends[end]);
    }
    const chain: Chain = { runs, legs: [], viaBefore: new Map(), ends, net: middle.net };
    let [joint] = ends;
    for (const run of runs) {
      if (run !== runs[0]) chain.viaBefore.set(chain.legs.length, this.joints[joint].vias[0]);
      chain.legs.push(...legsFrom(run, joint));
      joint = farEnd(run, joint);
    }
    return chain;
  }

  /** The runs that are joined to one on its layer, and so change layer with it. */
  islandOf(run: Run): Run[] {
    const island = new Set([run]);
    for (const { ends } of island)
      for (const other of ends.flatMap((joint) => this.at(joint))) if (other.layer === run.layer) island.add(other);
    return [...island];
  }

  /** Bit mask of the layers on which a run could reach some of its ends. */
  layersOf(run: Run, ends: number[]): number {
    const { index, locks } = this.ruled;
    const reaching = (joint: number): number => {
      const { arms, vias } = this.joints[joint];
      const fixed = this.fixedCopperAt(joint);
      if (arms.length === 1 && fixed.length === 0) return 1 << run.layer;
      const spans = fixed.map((own) => (this.joinsLayers(own) ? own.layers : 1 << run.layer));
      return [...spans, ...vias.map((via) => spanOf(index.board.vias[via]))].reduce((a, b) => a & b, -1);
    };
    return ends.reduce((mask, end) => mask & reaching(end), allLayers(index.board.layerNames.length) & ~locks.planes);
  }

  private fixedCopperAt(joint: number): Feature[] {
    const found: Feature[] = [];
    for (const { piece, at } of this.joints[joint].arms) {
      const own = this.pieces[piece];
      for (const other of this.fixedCopper.get(own) as Feature[])
        if (gapAt(at, own.feature.radius, other) <= 0) found.push(other);
    }
    return found;
  }

  /** Of the joints in each pad or fixed via, the one nearest to its centre. */
  private innermostJoints(): number[] {
    const { vias, pads } = this.ruled.index.board;
    const nearest = new Map<Feature, { joint: number; distance: number }>();
    this.joints.forEach(({ at }, joint) => {
      for (const own of this.fixedCopperAt(joint)) {
        const distance = own.kind === 'graphic' ? 0 : distanceOf(at, (own.kind === 'via' ? vias : pads)[own.index].at);
        if (distance < (nearest.get(own)?.distance ?? Number.POSITIVE_INFINITY)) nearest.set(own, { joint, distance });
      }
    });
    return [...nearest.values()].map(({ joint }) => joint);
  }

  private follow(start: number, first: Piece): void {
    const { net, layers } = first.feature;
    const run: Run = { legs: [], ends: [start, start], net, layer: lowestOf(layers), isFixed: false };
    for (let piece = first; ; ) {
      const isForward = piece.from === run.ends[1];
      const [from, to] = isForward ? [piece.start, piece.end] : [piece.end, piece.start];
      run.legs.push({ piece, from, to, isForward });
      run.ends[1] = isForward ? piece.to : piece.from;
      this.runOf.set(piece, run);
      if (this.isEnd[run.ends[1]]) break;
      const [a, b] = this.joints[run.ends[1]].arms.map((arm) => this.pieces[arm.piece]);
      piece = a === piece ? b : a;
    }
    const { index, locks } = this.ruled;
    const terminals = run.ends.flatMap((joint) => this.fixedCopperAt(joint));
    run.isFixed =
      run.ends[1] === start ||
      run.legs.some(
        ({ piece }) =>
          locks.tracks[piece.feature.index] ||
          index.board.tracks[piece.feature.index].middle ||
          isTooNarrow(index.board, index.board.tracks[piece.feature.index]) ||
          this.fixedCopper.get(piece)?.some((own) => !terminals.includes(own)),
      );
    this.all.push(run);
  }
}
