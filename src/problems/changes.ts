/** The difference view in numbers. */

const MOST_NETS_LISTED = 25;

interface Counts {
  viasGained: number;
  viasLost: number;
  /** Of wire that the baseline has on another layer, or not at all; in the units of the figures. */
  changedLength: number;
}

export interface NetChange extends Counts {
  net: number;
  vias: number;
  baselineVias: number;
}

export interface Changes extends Counts {
  changedNets: number;
  /** Those that differ most: by their number of vias, then by vias gained and lost, then by wire. */
  nets: NetChange[];
  /** For a kind without vias: what to show in the place of all of the above. */
  facts?: [label: string, value: number][];
}

export function summarize(all: NetChange[]): Changes {
  const changed = all.filter(({ viasGained, viasLost, changedLength }) => viasGained + viasLost + changedLength > 0);
  const total = (key: keyof Counts): number => changed.reduce((sum, net) => sum + net[key], 0);
  changed.sort(
    (a, b) =>
      Math.abs(b.vias - b.baselineVias) - Math.abs(a.vias - a.baselineVias) ||
      b.viasGained + b.viasLost - a.viasGained - a.viasLost ||
      b.changedLength - a.changedLength,
  );
  return {
    viasGained: total('viasGained'),
    viasLost: total('viasLost'),
    changedLength: total('changedLength'),
    changedNets: changed.length,
    nets: changed.slice(0, MOST_NETS_LISTED),
  };
}
