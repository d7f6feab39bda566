import { crossingOf, type Line, lengthOf, nearestFraction, type Point } from '../../../core/geometry/geometry.ts';
import { IntList } from '../../../core/int-list.ts';
import { type Network, rounded, type Strand, touches } from './network.ts';
import type { Lists } from './problem.ts';
import type { SitePlanner } from './sites.ts';

/** Why a joint exists, in falling order of its claim to a via site. */
export const JointKind = { node: 0, site: 1, crossing: 2 } as const;

/** The strands cut into pieces. The network's nodes are the first joints. */
export interface Cutting {
  jointX: Int32Array;
  jointY: Int32Array;
  jointKind: Int32Array;
  /** Per strand: its pieces are those from firstPiece[strand] up to firstPiece[strand + 1], in order along it. */
  firstPiece: Int32Array;
  from: Int32Array;
  to: Int32Array;
  /** Per piece: the fraction of its strand at which it ends. */
  end: Float64Array;
}

interface Cut extends Point {
  fraction: number;
  kind: number;
}

/** Cuts each strand at its via sites, and where the centre line of another net meets it. */
export function cutStrands({ nodes, strands }: Network, neighbours: Lists, planner: SitePlanner): Cutting {
  const [jointX, jointY, jointKind, from, to] = Array.from({ length: 5 }, () => new IntList(5 * strands.length));
  const addJoint = (x: number, y: number, kind: number): number => {
    jointX.push(x);
    jointY.push(y);
    jointKind.push(kind);
    return jointX.length - 1;
  };
  for (let node = 0; node < nodes.size; node++) addJoint(nodes.x.at(node), nodes.y.at(node), JointKind.node);
  const isAt = (joint: number, { x, y }: Point): boolean => jointX.at(joint) === x && jointY.at(joint) === y;

  const firstPiece = new Int32Array(strands.length + 1);
  const end: number[] = [];
  strands.forEach((strand, id) => {
    const near: Strand[] = [];
    for (let i = neighbours.first[id]; i < neighbours.first[id + 1]; i++) near.push(strands[neighbours.items[i]]);
    from.push(strand.from);
    for (const cut of cutsOf(strand, near, planner)) {
      if (isAt(from.at(from.length - 1), cut) || isAt(strand.to, cut)) continue;
      const joint = addJoint(cut.x, cut.y, cut.kind);
      to.push(joint);
      end.push(cut.fraction);
      from.push(joint);
    }
    to.push(strand.to);
    end.push(1);
    firstPiece[id + 1] = end.length;
  });
  return {
    jointX: jointX.toArray(),
    jointY: jointY.toArray(),
    jointKind: jointKind.toArray(),
    firstPiece,
    from: from.toArray(),
    to: to.toArray(),
    end: new Float64Array(end),
  };
}

function cutsOf(strand: Strand, near: Strand[], planner: SitePlanner): Cut[] {
  const cuts: Cut[] = [];
  if (lengthOf(strand) === 0) return cuts;
  const add = ({ x, y }: Point, kind: number): void => {
    cuts.push({ x, y, kind, fraction: nearestFraction(strand, x, y) });
  };
  for (const site of planner.sitesOn(strand, near)) add(site, JointKind.site);
  for (const other of near) {
    // In one order for both strands, so that both round to the same point.
    const crossing = strand.net < other.net ? crossingOf(strand, other) : crossingOf(other, strand);
    if (crossing) add(rounded(crossing), JointKind.crossing);
    else for (const point of endsOn(strand, other)) add(rounded(point), JointKind.crossing);
  }
  return cuts.sort((a, b) => a.fraction - b.fraction || a.kind - b.kind);
}

function endsOn(line: Line, { x1, y1, x2, y2 }: Line): Point[] {
  const ends = [
    { x: x1, y: y1 },
    { x: x2, y: y2 },
  ];
  return ends.filter(({ x, y }) => touches(line, x, y));
}

/** The exact line of a piece of strand `id`. */
export function pieceLine({ firstPiece, end }: Cutting, { x1, y1, x2, y2 }: Strand, id: number, piece: number): Line {
  const start = piece === firstPiece[id] ? 0 : end[piece - 1];
  return {
    x1: x1 + start * (x2 - x1),
    y1: y1 + start * (y2 - y1),
    x2: x1 + end[piece] * (x2 - x1),
    y2: y1 + end[piece] * (y2 - y1),
  };
}
