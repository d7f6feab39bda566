import type { Slacks } from '../../../../timing/inputs/timing-analysis.ts';

/** A slack worse than this share of the worst one is bad. */
const BAD_SHARE = 0.7;
/** A net on more bad paths than this is critical. */
const MOST_PATHS = 3;
/** The paper's k and b. */
export const STEEPNESS = 10;
export const MIDPOINT = 0.3;

export type Criticality = 'critical' | 'semi-critical' | 'other';

/** Nets of about the same urgency, in order. */
export interface Group {
  criticality: Criticality;
  nets: number[];
}

/** Where every endpoint is met, each sink has the weight of one with no slack to spare. */
export function sinkWeight(slackPs: number, wnsPs: number): number {
  return 1 / (1 + Math.exp(-STEEPNESS * ((wnsPs < 0 ? slackPs / wnsPs : 0) - MIDPOINT)));
}

type Paths = Pick<Slacks, 'endpoints' | 'netSlackPs'> & {
  steps: Pick<Slacks['steps'], 'previous' | 'net'>;
};

export const wnsOf = ({ endpoints }: Paths): number => Math.min(0, endpoints[0]?.slackPs ?? 0);

/** Per net, how many endpoints with a bad slack have their worst path through it. */
export function pathCounts(paths: Paths): Int32Array {
  const { previous, net } = paths.steps;
  const counts = new Int32Array(paths.netSlackPs.length);
  for (const { slackPs, lastStep } of paths.endpoints) {
    if (slackPs >= BAD_SHARE * wnsOf(paths)) break;
    for (let step = lastStep; step >= 0; step = previous[step]) {
      if (previous[step] >= 0 && net[step] === net[previous[step]]) counts[net[step]]++;
    }
  }
  return counts;
}

/** Critical nets by halvings of their path count, semi-critical ones by bands of slack, then the rest. Each keeps the order of `nets`. */
export function groupsOf(nets: number[], paths: Paths): Group[] {
  const counts = pathCounts(paths);
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  const wnsPs = wnsOf(paths);
  const [critical, semiCritical, other]: number[][][] = [[], [], [[]]];
  const join = (bands: number[][], band: number, net: number): void => {
    bands[band] ??= [];
    bands[band].push(net);
  };
  for (const net of nets) {
    const share = wnsPs < 0 ? paths.netSlackPs[net] / wnsPs : 0;
    if (counts[net] > MOST_PATHS) join(critical, Math.ceil(Math.log2(most / counts[net])), net);
    // Band i ends at (1 − 0.01 i²) of the worst slack. Slacks come in single precision.
    else if (share > BAD_SHARE) join(semiCritical, Math.ceil(10 * Math.sqrt(Math.max(0, 1 - share - 1e-6))), net);
    else other[0].push(net);
  }
  const named = (bands: number[][], criticality: Criticality): Group[] =>
    bands.filter((band) => band.length > 0).map((band) => ({ criticality, nets: band }));
  return [...named(critical, 'critical'), ...named(semiCritical, 'semi-critical'), ...named(other, 'other')];
}
