import { listAt } from '../../../../core/lists.ts';
import { ParityUnionFind } from '../../../../core/parity-union-find.ts';
import type { WireProblem } from '../../model/problem.ts';

/** A set of pieces, and a lower bound on its vias that holds whatever the other wires do. */
export interface PartBound {
  pieces: ArrayLike<number>;
  vias: number;
  /** Of a clique. Otherwise `pieces` is an order of elimination. */
  branches?: number[][];
}

/** Connected pieces of one net. */
interface Branch {
  pieces: number[];
  rivals: Set<Branch>;
}

/** Only joints that lie wholly among `given` connect, so no other set of pieces can count their vias too. */
function branchesOf({ pieces, joints }: WireProblem, given: number[]): Branch[] {
  const indexOf = new Map(given.map((piece, index) => [piece, index]));
  const sets = new ParityUnionFind(given.length);
  for (const joint of new Set(given.flatMap((piece) => [pieces.from[piece], pieces.to[piece]]))) {
    const arms = Array.from(listAt(joints.arms, joint), (arm) => indexOf.get(arm) ?? -1);
    if (!arms.includes(-1)) for (const arm of arms) sets.union(arms[0], arm);
  }
  const { count, setOf } = sets.label();
  const branches = Array.from({ length: count }, (): Branch => ({ pieces: [], rivals: new Set() }));
  given.forEach((piece, index) => {
    const branch = branches[setOf[index]];
    branch.pieces.push(piece);
    for (const rival of listAt(pieces.conflicts, piece)) {
      const other = indexOf.get(rival);
      // On a board a net may cross itself.
      if (other !== undefined && branches[setOf[other]] !== branch) branch.rivals.add(branches[setOf[other]]);
    }
  });
  return branches;
}

/** Each time adds the candidate that keeps the most others possible. */
function growClique(seed: Branch, free: Set<Branch>): Branch[] {
  const clique = [seed];
  let candidates = [...seed.rivals].filter((rival) => free.has(rival));
  while (candidates.length > 0) {
    const pool = candidates;
    const options = pool.map((branch) => ({ branch, kept: pool.filter((other) => branch.rivals.has(other)) }));
    const { branch, kept } = options.reduce((a, b) => (b.kept.length > a.kept.length ? b : a));
    clique.push(branch);
    candidates = kept;
  }
  return clique;
}

/**
 * Of branches that all cross each other, at most one for each layer can do without a via. On many layers, disjoint
 * such cliques give a higher bound than strips, which are then too narrow.
 */
export function cliqueBounds(problem: WireProblem, pieces: number[]): PartBound[] {
  const free = new Set(branchesOf(problem, pieces).sort((a, b) => b.rivals.size - a.rivals.size));
  const needs: PartBound[] = [];
  for (const seed of free) {
    const clique = growClique(seed, free);
    const vias = clique.length - problem.rules.layerCount;
    if (vias <= 0) continue;
    for (const branch of clique) free.delete(branch);
    const branches = clique.map((branch) => branch.pieces);
    needs.push({ pieces: branches.flat(), vias, branches });
  }
  return needs;
}
