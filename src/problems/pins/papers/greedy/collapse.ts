/** A net that holds several tracks in one column. */
export interface SplitNet {
  net: number;
  /** From the bottom. */
  tracks: number[];
  /** It has no pin left, so that joining all its tracks frees the last one too. */
  ending: boolean;
}

/** A jog that joins all of a net's tracks from `low` to `high`. */
export interface Collapse {
  net: number;
  low: number;
  high: number;
}

interface Pattern {
  worth: bigint;
  jogs: Collapse[];
}

/**
 * A jog's score, as one number whose sums compare as the router's three criteria do: tracks freed, then whether the
 * split nets nearest the channel's edges become whole, then length. At most two nets share a distance from the edges,
 * so two bits for each distance never carry.
 */
function scoreOf({ tracks, ending }: SplitNet, first: number, last: number, width: number): bigint {
  const whole = last - first === tracks.length - 1;
  const freed = last - first + (whole && ending ? 1 : 0);
  const fromEdge = Math.min(tracks[first], width - 1 - tracks[last]);
  const outermost = whole ? 1n << BigInt(2 * (width - fromEdge)) : 0n;
  const rank = (BigInt(freed) << BigInt(2 * width + 2)) + outermost;
  return rank * BigInt(width) + BigInt(tracks[last] - tracks[first]);
}

/** The best set of jogs that do not overlap: weighted interval scheduling over the `width` tracks. */
export function bestCollapses(
  splitNets: SplitNet[],
  width: number,
  isClear: (net: number, low: number, high: number) => boolean,
): Collapse[] {
  const holderOf = new Array<SplitNet | undefined>(width).fill(undefined);
  for (const split of splitNets) for (const track of split.tracks) holderOf[track] = split;
  /** Entry t: the best pattern on the tracks below t. */
  const bestBelow: Pattern[] = [{ worth: 0n, jogs: [] }];
  for (let high = 0; high < width; high++) {
    let best = bestBelow[high];
    const split = holderOf[high];
    const last = split?.tracks.indexOf(high) ?? 0;
    for (let first = last - 1; split && first >= 0 && isClear(split.net, split.tracks[first], high); first--) {
      const low = split.tracks[first];
      const worth = bestBelow[low].worth + scoreOf(split, first, last, width);
      if (worth > best.worth) best = { worth, jogs: [...bestBelow[low].jogs, { net: split.net, low, high }] };
    }
    bestBelow.push(best);
  }
  return bestBelow[width].jogs;
}
