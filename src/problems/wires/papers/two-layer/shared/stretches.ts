import { listAt, listSize } from '../../../../../core/lists.ts';
import { ParityUnionFind } from '../../../../../core/parity-union-find.ts';
import type { Clusters, WireProblem } from '../../../model/problem.ts';

/** Where a candidate's via would stand, and the piece at which each of its arms ends. */
export interface Site {
  joint: number;
  pieces: number[];
}

/**
 * The problem offers a via site every few steps along a free wire; the papers have one candidate per stretch.
 * This merges each *loose* cluster, one that crosses nothing and is not fixed, into a neighbour where that cannot
 * cost a via: at a dead end, and between a two-armed site and any other. Loose wire between two junctions stays.
 */
export class Stretches {
  /** Ties each merged cluster to the one that it follows. */
  readonly ties: ParityUnionFind;
  readonly isMerged: Uint8Array;
  /** A site that was given up has one piece left. */
  private readonly sites: Site[];
  /** Per loose cluster, a site for each of its arms. */
  private readonly sitesOf: (Site[] | null)[];
  private readonly pending: number[];

  constructor(
    private readonly problem: WireProblem,
    private readonly clusters: Clusters,
  ) {
    this.ties = new ParityUnionFind(clusters.count);
    this.isMerged = new Uint8Array(clusters.count);
    this.sitesOf = Array.from(clusters.fixedBit, (bit) => (bit < 0 ? [] : null));
    clusters.clusterOf.forEach((cluster, piece) => {
      if (listSize(problem.pieces.conflicts, piece) > 0) this.sitesOf[cluster] = null;
    });
    this.sites = Array.from(clusters.candidateJoint, (joint) => ({
      joint,
      pieces: Array.from(listAt(problem.joints.arms, joint)),
    }));
    for (const site of this.sites) for (const piece of site.pieces) this.sitesAt(piece)?.push(site);
    this.pending = [...this.sitesOf.keys()];
    for (const cluster of this.pending) this.tryMerging(cluster);
  }

  remainingSites(): Site[] {
    return this.sites.filter(({ pieces }) => pieces.length > 1);
  }

  private sitesAt(piece: number): Site[] | null {
    return this.sitesOf[this.clusters.clusterOf[piece]];
  }

  private tryMerging(cluster: number): void {
    const sites = this.sitesOf[cluster]?.filter(({ pieces }) => pieces.length > 1);
    if (sites?.length === 1) this.mergeDeadEnd(cluster, sites[0]);
    if (sites?.length !== 2 || sites[0] === sites[1]) return;
    // Of two equal sites the one with the input's via stays, so that vias keep their places.
    const claim = (site: Site): number => 2 * site.pieces.length + this.problem.joints.hasInputVia[site.joint];
    const [weaker, stronger] = sites.sort((a, b) => claim(a) - claim(b));
    if (weaker.pieces.length === 2) this.mergeLink(cluster, weaker, stronger);
  }

  private armOf(cluster: number, { pieces }: Site): number {
    return pieces.findIndex((piece) => this.clusters.clusterOf[piece] === cluster);
  }

  /** Takes the cluster's arm off the site and ties it to another arm there, which it returns. */
  private follow(cluster: number, site: Site): number {
    const { clusterOf, parity } = this.clusters;
    const [own] = site.pieces.splice(this.armOf(cluster, site), 1);
    const [leader] = site.pieces;
    this.ties.union(cluster, clusterOf[leader], parity[own] ^ parity[leader]);
    this.isMerged[cluster] = 1;
    this.sitesOf[cluster] = null;
    return leader;
  }

  private mergeDeadEnd(cluster: number, site: Site): void {
    this.follow(cluster, site);
    for (const piece of site.pieces) this.pending.push(this.clusters.clusterOf[piece]);
  }

  private mergeLink(cluster: number, givenUp: Site, kept: Site): void {
    const leader = this.follow(cluster, givenUp);
    kept.pieces[this.armOf(cluster, kept)] = leader;
    const leaderSites = this.sitesAt(leader);
    if (leaderSites) leaderSites[leaderSites.indexOf(givenUp)] = kept;
    this.pending.push(this.clusters.clusterOf[leader]);
  }
}
