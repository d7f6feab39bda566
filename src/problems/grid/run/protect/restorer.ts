import { giveUp } from '../../../../core/give-up.ts';
import { IntList } from '../../../../core/int-list.ts';
import { groupBySparseKey } from '../../../../core/lists.ts';
import type { GridDesign } from '../../../design.ts';
import type { NetCopper } from '../../check/net-copper.ts';
import type { ProtectionChecker } from '../../check/protections.ts';
import { type Baseline, DISPLACED } from '../../model/chip/protected.ts';
import { type Route, trackPitch, wireUsage } from '../../model/grid.ts';
import { limitsUnder, mixedRoute, usageOf } from '../../model/set-aside.ts';

/** Per slot: what the route takes of it, and the most that it may. */
interface Tracks {
  usage: Int32Array;
  limit: (slot: number) => number;
}

/**
 * Puts nets of a route back where the baseline has them. Others may have taken their tracks meanwhile, and then go
 * back too, so that no slot overflows more than it does in the one or in the other.
 */
export class Restorer {
  /** Per net: 1 while it differs from the baseline's and could go back. */
  readonly isChanged: Uint8Array;
  /** Per changed net: the vias that it saves. */
  readonly saving: Int32Array;
  /** The nets that went back only to make room. */
  readonly evicted: number[] = [];
  /** Whether a net has come back to a full slot. */
  hasCrowded = false;
  private readonly isRestored: Uint8Array;
  /** Counted when the first net goes back. */
  private tracks?: Tracks;
  /** Per slot: the nets that have come to it. Per net: to how many slots. */
  private readonly newcomers: (slot: number) => Int32Array;
  private readonly newSlots: Int32Array;

  /** The design's grid is what is left beside `kept`. */
  constructor(
    private readonly design: GridDesign,
    private readonly baseline: Baseline,
    private readonly checker: ProtectionChecker,
    private readonly start: Route,
    private readonly kept?: Route,
  ) {
    const count = design.nets.names.length;
    this.isChanged = new Uint8Array(count);
    this.isRestored = new Uint8Array(count);
    this.saving = new Int32Array(count);
    this.newSlots = new Int32Array(count);
    const [slots, owners] = [new IntList(), new IntList()];
    for (let net = 0; net < count; net++) {
      if (baseline.roles[net] === DISPLACED || !checker.differs(start, net)) continue;
      this.isChanged[net] = 1;
      this.saving[net] = checker.given.vias.length - checker.own.vias.length;
      for (const slot of checker.own.slots.view()) {
        if (!checker.isNewOn(slot) && checker.own.widened.length === 0) continue;
        slots.push(slot);
        owners.push(net);
        this.newSlots[net]++;
      }
    }
    this.newcomers = groupBySparseKey(slots.view(), owners.view());
  }

  get route(): Route {
    if (!this.isRestored.includes(1)) return this.start;
    return mixedRoute(this.isRestored, this.baseline.route, this.start);
  }

  /** By the nets that are still changed, and save any. */
  get viasSaved(): number {
    return this.saving.reduce((sum, vias, net) => sum + Math.max(0, vias) * this.isChanged[net], 0);
  }

  restore(nets: number[]): void {
    if (nets.length === 0) return;
    this.tracks ??= this.countTracks();
    const { newSlots, tracks } = this;
    const { usage, limit } = tracks;
    const crowded: number[] = [];
    for (const net of nets) this.putBack(net, tracks, crowded);
    // The list grows as it is read. The net that has moved least is the least likely to push out further ones.
    for (const slot of crowded) {
      if (usage[slot] <= limit(slot)) continue;
      this.hasCrowded = true;
      for (const net of this.newcomers(slot).sort((a, b) => newSlots[a] - newSlots[b])) {
        if (usage[slot] <= limit(slot) || !this.isChanged[net]) continue;
        this.putBack(net, tracks, crowded);
        this.evicted.push(net);
      }
    }
  }

  /** Ends its use. */
  close(): void {
    if (this.tracks) giveUp(this.tracks.usage);
  }

  private countTracks(): Tracks {
    const { design, checker, kept } = this;
    const usage = usageOf(design.grid, design.nets, this.start);
    for (let net = 0; kept && net < design.nets.names.length; net++) {
      if (kept.firstSegment[net] === kept.firstSegment[net + 1]) continue;
      checker.own.load(kept, net);
      this.addUsage(usage, net, checker.own, -1);
    }
    return { usage, limit: limitsUnder(design.grid, usage) };
  }

  private putBack(net: number, { usage, limit }: Tracks, crowded: number[]): void {
    const { checker } = this;
    this.isChanged[net] = 0;
    this.isRestored[net] = 1;
    checker.load(this.start, net);
    this.addUsage(usage, net, checker.own, -1);
    this.addUsage(usage, net, checker.given, 1);
    for (const slot of checker.given.slots.view()) if (usage[slot] > limit(slot)) crowded.push(slot);
  }

  private addUsage(usage: Int32Array, net: number, { slots, widened }: NetCopper, sign: number): void {
    const { grid, nets } = this.design;
    for (const slot of slots.view()) usage[slot] += sign * wireUsage(grid, slot % grid.layers, nets.minWidth[net]);
    for (let i = 0; i < widened.length; i += 2)
      usage[widened.at(i)] += sign * (widened.at(i + 1) - 1) * trackPitch(grid, widened.at(i) % grid.layers);
  }
}
