import type { Clock } from '../inputs/constraints.ts';
import type { Edge } from '../inputs/library.ts';

/** Clocks that have not met again after this many periods are taken never to. */
const MOST_PERIODS = 1000;
const SAME_TIME_PS = 1e-3;

/** From a launching edge to the first capturing edge after it, and to the last that is not; the closest of each. */
export interface Relation {
  late: number;
  early: number;
}

/** How the edges of two clocks lie to each other. */
export class Relations {
  /** The pairs asked for that have no common period, by name. */
  readonly drifting = new Set<string>();
  /** Those whose capturing edge lies beyond its first period, where OpenSTA may stop before it finds the closest. */
  readonly shifted = new Set<string>();
  private readonly known = new Map<number, Relation>();

  constructor(private readonly clocks: Clock[]) {}

  between(launch: number, launchEdge: Edge, capture: number, captureEdge: Edge): Relation {
    const key = (2 * launch + launchEdge) * 2 * this.clocks.length + 2 * capture + captureEdge;
    const relation =
      this.known.get(key) ?? this.find(this.clocks[launch], launchEdge, this.clocks[capture], captureEdge);
    this.known.set(key, relation);
    return relation;
  }

  private find(launch: Clock, launchEdge: Edge, capture: Clock, captureEdge: Edge): Relation {
    const [fast, slow] = [Math.min(launch.period, capture.period), Math.max(launch.period, capture.period)];
    const direction = launch.period >= capture.period ? -1 : 1;
    const pair = [launch.name, capture.name].sort().join(' and ');
    if (fast < slow && capture.waveform[captureEdge] >= capture.period) this.shifted.add(pair);
    const relation = { late: Infinity, early: -Infinity };
    for (let periods = 0; periods < MOST_PERIODS; periods++) {
      const gap = capture.waveform[captureEdge] - launch.waveform[launchEdge] + direction * periods * slow;
      const next = gap - fast * Math.ceil((gap - SAME_TIME_PS) / fast - 1);
      relation.late = Math.min(relation.late, next);
      relation.early = Math.max(relation.early, next - fast);
      const turns = ((periods + 1) * slow) / fast;
      if (Math.abs(turns - Math.round(turns)) * fast < SAME_TIME_PS) return relation;
    }
    this.drifting.add(pair);
    return relation;
  }
}
