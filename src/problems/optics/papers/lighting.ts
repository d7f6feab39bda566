/** The choice of a candidate per hyper net, and the losses that follow from it. */

import Flatbush from 'flatbush';
import type { Run } from '../../../core/algorithm/run.ts';
import { crossingOf, type Line } from '../../../core/geometry/geometry.ts';
import { sumOf } from '../../../core/numbers.ts';
import { CROSSING_LOSS, TOLERANCE } from '../model/optics.ts';
import { allWire, type Candidate, type Edge, type Net, type Path } from './candidates.ts';

export type Choices = Map<Net, Candidate>;

/** Fills in the `crossers`. After a Stop some are missing, and all nets must stay in wire. */
export async function findCrossings(edges: Edge[], run: Run): Promise<void> {
  if (edges.length === 0) return;
  const boxOf = ({ x1, y1, x2, y2 }: Line) =>
    [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)] as const;
  const index = new Flatbush(edges.length);
  for (const edge of edges) index.add(...boxOf(edge));
  index.finish();
  for (const [i, edge] of edges.entries()) {
    if (i % 64 === 0 && (await run.shouldStop())) return;
    const crosses = (other: number): boolean =>
      other < i && edges[other].owner !== edge.owner && crossingOf(edge, edges[other]) !== null;
    for (const other of index.search(...boxOf(edge), crosses)) {
      edge.crossers.push(edges[other]);
      edges[other].crossers.push(edge);
    }
  }
}

/** With what the other hyper nets have chosen. */
export function lossOf({ edges, fixed }: Path): number {
  return fixed + CROSSING_LOSS * edges.reduce((sum, { crossings }) => sum + crossings, 0);
}

export function worstLossOf({ paths }: Candidate): number {
  return paths.reduce((most, path) => Math.max(most, lossOf(path)), 0);
}

export class Lighting {
  readonly limit: number;

  constructor(
    readonly nets: Net[],
    limit: number,
  ) {
    this.limit = limit + TOLERANCE;
  }

  get energy(): number {
    return sumOf(this.nets.map(({ chosen }) => chosen.energy));
  }

  get choices(): Choices {
    return new Map(this.nets.map((net) => [net, net.chosen]));
  }

  choose(net: Net, candidate: Candidate): void {
    if (candidate === net.chosen) return;
    for (const [own, sign] of [
      [net.chosen, -1],
      [candidate, 1],
    ] as const) {
      for (const edge of own.edges) {
        edge.isLit = sign > 0;
        for (const other of edge.crossers) other.crossings += sign;
      }
    }
    net.chosen = candidate;
  }

  restore(choices: Choices): void {
    for (const [net, candidate] of choices) this.choose(net, candidate);
  }

  isDark({ chosen }: Net): boolean {
    return worstLossOf(chosen) > this.limit;
  }

  /** The hyper nets whose chosen light a candidate crosses. */
  crossedBy({ edges }: Candidate): Net[] {
    const crossed = new Set<Net>();
    for (const { crossers } of edges) for (const { isLit, owner } of crossers) if (isLit) crossed.add(owner);
    return [...crossed];
  }

  /** Takes the candidate if that keeps all paths within the limit, and says whether it did. */
  tryToChoose(net: Net, candidate: Candidate): boolean {
    if (worstLossOf(candidate) > this.limit) return false;
    const { chosen } = net;
    this.choose(net, candidate);
    if (!this.crossedBy(candidate).some((other) => this.isDark(other))) return true;
    this.choose(net, chosen);
    return false;
  }

  /** Each net in turn takes its cheapest candidate that keeps all paths within the limit. */
  cheapen(nets = this.nets): void {
    for (const net of nets)
      net.candidates.some((candidate) => candidate.energy >= net.chosen.energy || this.tryToChoose(net, candidate));
  }

  /** Turns the worst violator to wire until none is left. */
  legalise(): void {
    for (
      let dark = this.nets.filter((net) => this.isDark(net));
      dark.length > 0;
      dark = dark.filter((net) => this.isDark(net))
    ) {
      const losses = dark.map(({ chosen }) => worstLossOf(chosen));
      const worst = dark[losses.reduce((best, loss, i) => (loss > losses[best] ? i : best), 0)];
      this.choose(worst, allWire(worst));
    }
  }
}
