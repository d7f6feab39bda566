import type { Fault } from '../../../core/faults.ts';
import type { IntList } from '../../../core/int-list.ts';
import { countBelow } from '../../../core/numbers.ts';
import { digits } from '../../../core/words.ts';
import type { Chip } from '../model/chip/chip.ts';
import { type Baseline, CLOCK, DISPLACED, FIXED, type ProtectedParts } from '../model/chip/protected.ts';
import { tileOf, tileXY } from '../model/geometry.ts';
import type { Grid, Nets, Route } from '../model/grid.ts';
import { hasSameSegments } from '../model/route-builder.ts';
import { AntennaRatios } from './antenna-ratios.ts';
import { NetCopper } from './net-copper.ts';

/** A detailed wire is longer than its guide shows, so no gate may be brought nearer to its limit than this. */
const ANTENNA_MARGIN = 0.8;
const ROUNDING = 1e-9;

export interface Harm extends Fault {
  cause: 'held' | 'solid' | 'antenna';
}

function areEqual(one: IntList, other: IntList): boolean {
  for (let i = 0; i < one.length; i++) if (one.items[i] !== other.items[i]) return false;
  return one.length === other.length;
}

/** Compares the nets of any route with those of the baseline, one at a time. */
export class ProtectionChecker {
  /** The net at hand in the route and in the baseline, with slots and vias in rising order. */
  readonly own: NetCopper;
  readonly given: NetCopper;
  private net = 0;
  private readonly ratios?: AntennaRatios;
  private readonly isSolid: Uint8Array;

  constructor(
    private readonly grid: Grid,
    private readonly nets: Nets,
    private readonly chip: Chip,
    private readonly baseline: Baseline,
  ) {
    const { antennas, isSolid } = chip.protectedParts as ProtectedParts;
    this.own = new NetCopper(grid);
    this.given = new NetCopper(grid);
    this.ratios = antennas && new AntennaRatios(grid, nets, chip, antennas);
    this.isSolid = isSolid;
  }

  /** Takes up a net, and returns whether it differs from the baseline's. */
  load(route: Route, net: number): boolean {
    const { own, given } = this;
    this.net = net;
    own.load(route, net);
    given.load(this.baseline.route, net);
    for (const list of [own.slots, own.vias, given.slots, given.vias]) list.sort();
    const isSized = own.widened.length + own.pillars.length > 0;
    return isSized || !areEqual(own.slots, given.slots) || !areEqual(own.vias, given.vias);
  }

  /** As `load`, but that a net with the very segments of the baseline's is not taken up. */
  differs(route: Route, net: number): boolean {
    return !hasSameSegments(route, this.baseline.route, net) && this.load(route, net);
  }

  /** Whether the baseline has no wire of the net at hand on this slot. */
  isNewOn(slot: number): boolean {
    const { items, length } = this.given.slots;
    const at = countBelow(items, slot, 0, length);
    return at === length || items[at] !== slot;
  }

  /** Whether the net at hand may have no via at a point. It may where it has a pin, or had copper in the baseline. */
  isBarred(point: number): boolean {
    const { firstPin, pinPoint } = this.nets;
    return (
      this.isSolid[point] === 1 &&
      !this.given.points.view().includes(point) &&
      !pinPoint.subarray(firstPin[this.net], firstPin[this.net + 1]).includes(point)
    );
  }

  /** A point at which the net at hand has a via that it may not have, or -1. */
  barredPoint(): number {
    const { items, length } = this.own.vias;
    for (let i = 0; i < length; i++)
      for (let point = items[i]; point <= items[i] + 1; point++) if (this.isBarred(point)) return point;
    return -1;
  }

  /** What the net at hand, which differs from the baseline's, does wrong. */
  harm(): Harm | undefined {
    const role = this.baseline.roles[this.net];
    if (role === DISPLACED) return undefined;
    const firstPoint = this.nets.pinPoint[this.nets.firstPin[this.net]];
    if (role === CLOCK || role === FIXED) {
      const what = role === CLOCK ? 'carries a clock' : 'has FIXED or COVER wiring';
      return this.harmAt('held', firstPoint, () => `${what}, but is not as it was in the input`);
    }
    const point = this.barredPoint();
    if (point < 0) return this.antennaHarm();
    const layer = this.chip.layerNames[point % this.grid.layers];
    return this.harmAt('solid', point, (place) => `has a via in ${place}, where ${layer} is blocked throughout`);
  }

  /** One for each net at most. */
  harms(route: Route, most: number): Harm[] {
    const found: Harm[] = [];
    for (let net = 0; net < this.nets.names.length && found.length < most; net++) {
      const harm = this.baseline.roles[net] !== DISPLACED && this.differs(route, net) && this.harm();
      if (harm) found.push(harm);
    }
    return found;
  }

  private antennaHarm(): Harm | undefined {
    const { ratios, net } = this;
    const after = ratios?.of(net, this.own);
    if (!ratios || !after?.some(({ share }) => share > ANTENNA_MARGIN)) return undefined;
    const before = ratios.of(net, this.given);
    const gate = after.findIndex(({ share }, pin) => share > Math.max(ANTENNA_MARGIN, before[pin].share) + ROUNDING);
    if (gate < 0) return undefined;
    const { stage } = after[gate];
    const metal = `${stage & 1 ? 'the vias above ' : ''}${this.chip.layerNames[stage >> 1]}`;
    const [now, then] = [after, before].map((own) => digits(Math.round(100 * own[gate].share)));
    return this.harmAt(
      'antenna',
      this.nets.pinPoint[this.nets.firstPin[net] + gate],
      (place) => `brings its gate in ${place} to ${now}% of the antenna limit of ${metal}, from ${then}% in the input`,
    );
  }

  private harmAt(cause: Harm['cause'], point: number, describe: (place: string) => string): Harm {
    const [x, y] = tileXY(this.grid, tileOf(this.grid, point));
    const message = `Net ${this.nets.names[this.net]} ${describe(`GCell (${x}, ${y})`)}.`;
    return { cause, kind: cause === 'solid' ? 'via' : 'layer', message, nets: [this.net], x, y };
  }
}
