import { latenessGradient } from '../../../../timing/gradient.ts';
import { type GuardedSlacks, guardedSlacks, newSlewSlacks } from '../../../../timing/guarded-slacks.ts';
import type { TimingSetup } from '../../../../timing/setup.ts';
import type { Timer } from '../../../../timing/timer.ts';
import type { WireDelays } from '../../../../timing/wires/wire-delays.ts';
import type { Route } from '../../model/grid.ts';
import type { Restorer } from './restorer.ts';

/** In ps: sums in another order differ by this much. */
const ROUNDING = 1e-7;
/** In ps: paths this near to an endpoint's worst share the blame for it. */
const SOFTNESS = 0.5;
/** Each round blames more nets, and after this many all that have changed. */
const MOST_ROUNDS = 24;
/** After this many, a net is blamed for being anywhere before a harmed pin. */
const CAREFUL_ROUNDS = 16;

/** Of what seems to be needed, the first round takes back this share: the costliest nets often mend more than it seems. */
const SHARE = 0.5;

const [SLOWER, FASTER] = [1, -1];

/** Finds the nets whose change has cost slack, or has put a slew over its limit. */
export class SlackGuard {
  private readonly timer: Timer;
  private readonly netOf: Int32Array;
  private readonly given: WireDelays;
  private readonly inInput: GuardedSlacks;
  private readonly givenSlews: Float64Array;
  private floor: GuardedSlacks;
  /** Those last timed. */
  private wires: WireDelays;

  constructor(
    private readonly setup: TimingSetup,
    input: Route,
  ) {
    this.timer = setup.timer as Timer;
    this.netOf = this.timer.netOf;
    this.given = this.wires = setup.wiresOf(input);
    this.inInput = this.floor = this.slacks();
    this.givenSlews = this.timer.slewSlacks();
  }

  /** Asks no more than this route gives, which has every net put back that can be. */
  allowFor(fallback: Route): void {
    this.wires = this.setup.wiresOf(fallback);
    const { worst, total, worstHold, slewsMet } = this.slacks();
    this.floor = {
      worst: Math.min(worst, this.inInput.worst),
      total: Math.min(total, this.inInput.total),
      worstHold: Math.min(worstHold, this.inInput.worstHold),
      slewsMet: Math.min(slewsMet, this.inInput.slewsMet),
    };
  }

  /** Changed nets that should go back next; none once no slack is below its floor. `round` counts from 0. */
  blame({ route, isChanged, saving }: Restorer, round: number): number[] {
    const { timer, floor } = this;
    this.wires = this.setup.wiresOf(route);
    const now = this.slacks();
    const falls = (key: keyof GuardedSlacks): boolean => now[key] < floor[key] - ROUNDING;
    if (!falls('worst') && !falls('total') && !falls('worstHold') && !falls('slewsMet')) return [];
    const suspects = (isCareful: boolean): number[] => {
      const isSuspect = (way: number) => (net: number) =>
        isChanged[net] === 1 && (!isCareful || this.hasBecome(way, net));
      const before = (slacks: Float64Array, limit: number, way: number): number[] =>
        this.nearestBefore(slacks, limit, isSuspect(way), !isCareful);
      const forHold = falls('worstHold') ? before(timer.pinSlacks('hold'), floor.worstHold, FASTER) : [];
      const forSlews = falls('slewsMet') ? before(newSlewSlacks(timer, this.givenSlews), 0, SLOWER) : [];
      const besides = [...forHold, ...forSlews];
      if (!falls('worst') && !falls('total')) return besides;
      const costs = this.costs();
      const perVia = (net: number): number => costs[net] / (1 + Math.max(0, saving[net]));
      const ranked = (nets: number[]): number[] => nets.sort((a, b) => perVia(b) - perVia(a));
      const forTotal = ranked([...costs.keys()].filter((net) => costs[net] > 0 && isSuspect(SLOWER)(net)));
      let count = 0;
      for (let left = (floor.total - now.total) * (SHARE + round / 4); left > 0 && count < forTotal.length; count++)
        left -= costs[forTotal[count]];
      if (falls('total') && count > 0) return [...besides, ...forTotal.slice(0, count)];
      const forWorst = ranked(before(timer.pinSlacks(), falls('worst') ? floor.worst : 0, SLOWER));
      return [...besides, ...forWorst.slice(0, Math.ceil(forWorst.length * (SHARE + round / 16)))];
    };
    let blamed = round < CAREFUL_ROUNDS ? suspects(true) : [];
    if (blamed.length === 0 && round < MOST_ROUNDS) blamed = suspects(false);
    return blamed.length > 0 ? [...new Set(blamed)] : [...isChanged.keys()].filter((net) => isChanged[net]);
  }

  private slacks(): GuardedSlacks {
    this.timer.time(this.wires);
    return guardedSlacks(this.timer);
  }

  private hasBecome(way: number, net: number): boolean {
    const { wires, given } = this;
    const { firstPin } = this.setup.terminals;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++)
      if (way * (wires.sinkPs[pin] - given.sinkPs[pin]) > 0) return true;
    return way * (wires.wireFf[net] - given.wireFf[net]) > 0;
  }

  /** Per net: what its change adds to the lateness, to first order. */
  private costs(): Float64Array {
    const { wires, given, netOf } = this;
    const { perSinkPs, perNetFf } = latenessGradient(this.timer, wires, SOFTNESS);
    const costs = perNetFf.map((weight, net) => weight * (wires.wireFf[net] - given.wireFf[net]));
    for (let pin = 0; pin < netOf.length; pin++)
      costs[netOf[pin]] += perSinkPs[pin] * (wires.sinkPs[pin] - given.sinkPs[pin]);
    return costs;
  }

  /**
   * The suspects on the pins with less slack than `limit`. If there are none, a slew has done the harm, and those
   * count that come nearest before these pins; or `all` that come before them.
   */
  private nearestBefore(
    slacks: Float64Array,
    limit: number,
    isSuspect: (net: number) => boolean,
    all: boolean,
  ): number[] {
    const { firstArc, arcFrom } = this.timer.graph;
    const isSeen = Uint8Array.from(slacks, (slack) => Number(slack < limit - ROUNDING));
    const suspects = new Set<number>();
    let pins = [...isSeen.keys()].filter((pin) => isSeen[pin]);
    while (pins.length > 0 && (all || suspects.size === 0)) {
      const earlier: number[] = [];
      for (const pin of pins) {
        if (isSuspect(this.netOf[pin])) suspects.add(this.netOf[pin]);
        for (let arc = firstArc[2 * pin]; arc < firstArc[2 * pin + 2]; arc++) {
          if (!isSeen[arcFrom[arc] >> 1]) earlier.push(arcFrom[arc] >> 1);
          isSeen[arcFrom[arc] >> 1] = 1;
        }
      }
      pins = earlier;
    }
    return [...suspects];
  }
}
