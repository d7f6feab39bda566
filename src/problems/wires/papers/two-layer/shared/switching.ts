import { ParityUnionFind } from '../../../../../core/parity-union-find.ts';

/**
 * Two-layer via minimization without its geometry. Each cluster has one bit. An *arm* is 2 * cluster + parity, and
 * lies on layer `bit ^ parity`. A candidate holds a via when its arms disagree.
 */
export interface SwitchingProblem {
  /** Per cluster: 1 if a fixed pin or an obstacle holds it to its `start` bit. */
  isFixed: Uint8Array;
  /** Per cluster: a legal bit, and the input's where that is legal. */
  start: Uint8Array;
  /** Per candidate: two arms or more, each of another cluster, counter-clockwise. */
  candidates: number[][];
  /** Vias that no choice avoids, since one cluster reaches them on both layers. */
  forcedVias: number;
}

export function layerOfArm(arm: number, bits: Uint8Array): number {
  return bits[arm >> 1] ^ (arm & 1);
}

export function holdsVia(arms: readonly number[], bits: Uint8Array): boolean {
  const layer = layerOfArm(arms[0], bits);
  for (let i = 1; i < arms.length; i++) if (layerOfArm(arms[i], bits) !== layer) return true;
  return false;
}

export function viasOf({ candidates, forcedVias }: SwitchingProblem, bits: Uint8Array): number {
  let vias = forcedVias;
  for (const arms of candidates) if (holdsVia(arms, bits)) vias++;
  return vias;
}

export function freeClusters({ isFixed }: SwitchingProblem): number[] {
  return [...isFixed.keys()].filter((cluster) => !isFixed[cluster]);
}

export function fixedClusters({ isFixed }: SwitchingProblem): number[] {
  return [...isFixed.keys()].filter((cluster) => isFixed[cluster]);
}

/** Per cluster, the candidates that it reaches. */
export function candidatesByCluster({ start, candidates }: SwitchingProblem): number[][] {
  const reached = Array.from(start, (): number[] => []);
  candidates.forEach((arms, candidate) => {
    for (const arm of arms) reached[arm >> 1].push(candidate);
  });
  return reached;
}

/** The given clusters, in groups that share no candidate. */
export function independentGroups({ start, candidates }: SwitchingProblem, clusters: number[]): number[][] {
  const isGiven = new Set(clusters);
  const ties = new ParityUnionFind(start.length);
  for (const arms of candidates) {
    const joined = arms.map((arm) => arm >> 1).filter((cluster) => isGiven.has(cluster));
    for (const cluster of joined) ties.union(joined[0], cluster);
  }
  return ties.sets().filter(([cluster]) => isGiven.has(cluster));
}
