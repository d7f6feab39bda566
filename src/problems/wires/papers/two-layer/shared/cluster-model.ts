import { startBits } from '../../../model/clusters.ts';
import type { Clusters, WireProblem } from '../../../model/problem.ts';
import { type Site, Stretches } from './stretches.ts';
import { layerOfArm, type SwitchingProblem } from './switching.ts';

/** The clusters and candidates that the two-layer papers speak of, tied to the layout. Its optimum is the problem's. */
export interface ClusterModel extends SwitchingProblem {
  problem: WireProblem;
  /** The problem's own, in which each piece of free wire is a cluster too. */
  clusters: Clusters;
  /** Per piece: the arm whose layer it takes. */
  armOf: Int32Array;
  /** Per cluster: its pieces, without the free wire that merely follows it. */
  members: number[][];
  /** Per candidate. */
  sites: Site[];
  /** Where the forced vias stand. */
  forcedJoints: number[];
}

/** Numbers the clusters that were not merged, and gives each piece its arm. */
function armsOfPieces(clusters: Clusters, { ties, isMerged }: Stretches): { kept: number[]; armOf: Int32Array } {
  const kept = [...isMerged.keys()].filter((cluster) => !isMerged[cluster]);
  const armOfRoot = new Int32Array(clusters.count);
  kept.forEach((cluster, number) => {
    armOfRoot[ties.find(cluster)] = 2 * number + ties.parity(cluster);
  });
  const armOf = clusters.clusterOf.map(
    (cluster, piece) => armOfRoot[ties.find(cluster)] ^ ties.parity(cluster) ^ clusters.parity[piece],
  );
  return { kept, armOf };
}

export function clusterModel(problem: WireProblem, clusters: Clusters): ClusterModel {
  const stretches = new Stretches(problem, clusters);
  const { kept, armOf } = armsOfPieces(clusters, stretches);
  const bits = startBits(clusters);
  const members = kept.map((): number[] => []);
  clusters.clusterOf.forEach((cluster, piece) => {
    if (!stretches.isMerged[cluster]) members[armOf[piece] >> 1].push(piece);
  });
  const sites: Site[] = [];
  const forcedJoints: number[] = [];
  for (const { joint, pieces } of stretches.remainingSites()) {
    const arms = pieces.map((piece) => armOf[piece]);
    const distinct = pieces.filter((piece, i) => arms.indexOf(armOf[piece]) === i);
    if (arms.some((arm) => arms.includes(arm ^ 1))) forcedJoints.push(joint);
    else if (distinct.length > 1) sites.push({ joint, pieces: distinct });
  }
  return {
    problem,
    clusters,
    armOf,
    members,
    sites,
    forcedJoints,
    isFixed: Uint8Array.from(kept, (cluster) => Number(clusters.fixedBit[cluster] >= 0)),
    start: Uint8Array.from(kept, (cluster) => bits[cluster]),
    candidates: sites.map(({ pieces }) => pieces.map((piece) => armOf[piece])),
    forcedVias: forcedJoints.length,
  };
}

export function layersOf({ armOf }: ClusterModel, bits: Uint8Array): Uint8Array {
  const layers = new Uint8Array(armOf.length);
  for (let piece = 0; piece < layers.length; piece++) layers[piece] = layerOfArm(armOf[piece], bits);
  return layers;
}
