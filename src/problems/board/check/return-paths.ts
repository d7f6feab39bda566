import type { Fault } from '../../../core/faults.ts';
import { boundsOf, lengthOf, pointAt } from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import { entryOf, groupBy } from '../../../core/groups.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { Corner, Zone } from '../model/board.ts';
import type { Feature } from '../model/feature.ts';
import { cornerOf } from '../model/features.ts';
import { coversBoard } from '../model/locks.ts';
import type { RuledBoard } from '../model/ruled-board.ts';
import { discAt, gapAt, gapBetween, nearestCorner } from '../model/shapes.ts';
import { describeNet, millimetresText } from '../model/words.ts';
import { faultAt } from './faults.ts';
import { PourArea } from './pour-area.ts';
import type { Intruder, IsPresent, Trial } from './trial.ts';

/** In nanometres: a pour is a plane where it is this wide. Narrower copper only fills the gaps between tracks. */
const PLANE_WIDTH = 2e6;
/** A net may lose its plane for the length of an ordinary underpass. */
const UNDERPASS = 10e6;
/** A slot is long from this length on, or once it is longer than an underpass and a quarter of its plane. */
const LONG_SLOT = 20e6;
/** A return current spreads so far to either side of its track. */
const SPREAD = 3e6;
/** Needs no reference plane. Only the whole name counts: `VCC_EN` is a rail to `Circuit`, but is protected here. */
export const PURE_SUPPLY =
  /(^|\/)([+-]?\d+([.V]\d+)?V?[AD]?(?<=V.*)|[+-]BATT?|[AD]?V(CC|DD|SS|EE|BUS|BAT)[AD]?|[ADP]?GND[AD]?)$/i;
const STEP = 250_000;
/** A line of set impedance or length bears no slot at all. */
const BEAR_NO_SLOT = ['pair', 'tuned', 'impedance'];

/** An intruding track with the lengths over which it leaves its plane, and cuts into one. */
interface Measured {
  own: Intruder;
  lost: number;
  cut: number;
}

/** The runs of the tracks that are present, and by run the length that it cuts. */
interface Slots {
  runOf: (track: number) => number;
  lengths: Float64Array;
}

/** The planes of a board, along which the current of each track on the next layer returns. */
export class ReturnPaths {
  private readonly planes: PourArea[];
  /** Per net. A supply's current is steady, and does not return under its tracks. */
  private readonly isSignal: boolean[];
  private readonly references = new Map<number, Set<number>>();

  constructor(private readonly ruled: RuledBoard) {
    const { index } = ruled;
    const { zones, pads, vias, netNames } = index.board;
    this.isSignal = netNames.map((name) => !PURE_SUPPLY.test(name));
    // A small pour with one pad is a heat sink, and no current returns through it.
    const carries = (zone: Zone): boolean =>
      vias.filter((via) => via.net === zone.net).length +
        pads.filter((pad) => pad.net === zone.net && (pad.layers >> zone.layer) & 1).length >
        1 || coversBoard(index.board, zone);
    const filling = { inset: PLANE_WIDTH / 2, pitch: STEP / 2, isLean: false };
    const planes = zones.filter((zone) => zone.net >= 0 && !zone.teardrop && carries(zone));
    this.planes = planes.map((zone) => new PourArea(index, zone, filling));
  }

  trial(intruders: Intruder[]): Trial {
    if (this.planes.length === 0) return () => [];
    const tracks = intruders.filter(({ kind }) => kind === 'track').map((own) => this.measure(own));
    const [losses, slots] = [this.losses(tracks), this.slots(tracks)];
    return (isPresent) => [...losses(isPresent), ...slots(isPresent)];
  }

  /** The nets of the planes on these layers that lie at a point of a track. */
  private netsAt(own: Feature, at: Corner, layers: number, vacated = 0): number[] {
    const nets: number[] = [];
    for (const { zone, raster } of this.planes) {
      if (!((layers >> zone.layer) & 1) || zone.net === own.net || nets.includes(zone.net)) continue;
      // On the layer that the track leaves, the plane lies to either side of where it was.
      const aside = (vacated >> zone.layer) & 1 ? own.radius + SPREAD : 0;
      // A small disc is soon scanned, and mostly meets the plane already.
      if (raster.meets(discAt(at, STEP / 2)) || raster.meets(discAt(at, PLANE_WIDTH / 2 + aside))) nets.push(zone.net);
    }
    return nets;
  }

  /** The nets of the planes that a net runs over in the input. Its current returns in those already. */
  private referencesOf(net: number): Set<number> {
    return entryOf(this.references, net, () => {
      const tracks = this.ruled.index.copperOf(net).filter(({ kind }) => kind === 'track');
      return new Set(
        tracks.flatMap((own) => samplesOf(own).flatMap((at) => this.netsAt(own, at, besides(own.layers)))),
      );
    });
  }

  private measure(own: Intruder): Measured {
    const samples = samplesOf(own);
    // On two layers a move only swaps the pour beside a track and the one across the board.
    const isTwoLayer = this.ruled.index.board.layerNames.length === 2;
    let [lost, cut] = [0, 0];
    for (const at of samples) {
      const { left, was } = originOf(own, at);
      const before = this.netsAt(own, was, besides(left));
      const after = before.length > 0 ? this.netsAt(own, at, besides(own.layers), left) : [];
      if (before.length > 0 && !after.some((net) => isTwoLayer || this.referencesOf(own.net).has(net))) lost++;
      if (this.netsAt(own, at, own.layers).length > 0) cut++;
    }
    const step = lengthOf(own.outline[0]) / Math.max(1, samples.length);
    return { own, lost: lost * step, cut: cut * step };
  }

  private losses(tracks: Measured[]): Trial {
    const { index, rules } = this.ruled;
    const leaving = tracks.filter(
      ({ own, lost }) => lost > 0 && !rules.allowPlaneLoss.has(own.net) && this.isSignal[own.net],
    );
    return (isPresent) => {
      const lostBy = new Map<number, Measured>();
      for (const { own, lost, cut } of leaving)
        if (isPresent(own.owner)) lostBy.set(own.net, { own, cut, lost: lost + (lostBy.get(own.net)?.lost ?? 0) });
      return [...lostBy.values()].flatMap(({ own, lost }) => {
        const what = `${describeNet(index.board, own.net)} leaves its reference plane for ${millimetresText(lost)}`;
        return lost > UNDERPASS ? faultAt('layer', [own.net], cornerOf(own), what) : [];
      });
    };
  }

  /** A slot is a run of tracks that arrive in a plane. It harms the tracks on the next layers that pass over it. */
  private slots(tracks: Measured[]): Trial {
    const { index, rules, locks } = this.ruled;
    const lines = new LineIndex(
      tracks.map(({ own }) => own.outline[0]),
      (i) => tracks[i].own.radius,
    );
    const joints = tracks.map((): number[] => []);
    const over = tracks.map(({ own }): (Feature & { owner?: number })[] => {
      const near = lines.near(own.outline[0], own.radius + own.clearance).map((i) => tracks[i].own);
      return [...index.near(own, own.clearance), ...near].filter(
        (other) =>
          other.kind === 'track' &&
          other.net !== own.net &&
          other.layers & besides(own.layers) &&
          this.isSignal[other.net] &&
          !rules.allowSlots.has(other.net) &&
          gapBetween(own, other) < own.clearance,
      );
    });
    lines.forEachPair((a, b) => {
      const [own, other] = [tracks[a].own, tracks[b].own];
      if (own.layers === other.layers && gapBetween(own, other) <= 0) joints[a].push(b);
    });
    const limits = tracks.map(({ own }) => {
      const cut = this.planes.filter(
        ({ zone, outline }) => (own.layers >> zone.layer) & 1 && gapBetween(own, outline) <= 0,
      );
      const quarters = cut
        .map(({ outline }) => boundsOf(outline.outline))
        .map(({ x1, y1, x2, y2 }) => Math.min(x2 - x1, y2 - y1) / 4);
      return Math.max(UNDERPASS, Math.min(LONG_SLOT, ...quarters));
    });
    const longest = ({ net }: Feature, slotLimit: number): number =>
      BEAR_NO_SLOT.includes(locks.nets[net] ?? '') ? 0 : slotLimit;
    const slotsOf = (members: number[], isHere: (track: number) => boolean): Slots => {
      const runs = new ParityUnionFind(tracks.length);
      const lengths = new Float64Array(tracks.length);
      const present = members.filter(isHere);
      for (const a of present) for (const b of joints[a]) if (isHere(b)) runs.union(a, b);
      for (const i of present) lengths[runs.find(i)] += tracks[i].cut;
      return { runOf: (track) => runs.find(track), lengths };
    };
    // Leaving tracks out only shortens a slot, so a run is harmless while all that is present of it is short.
    const whole = slotsOf([...tracks.keys()], () => true);
    const risks = [...groupBy(tracks.keys(), whole.runOf)].flatMap(([run, members]) => {
      const bearable = members.flatMap((i) => over[i].map((other) => longest(other, limits[i])));
      const limit = bearable.reduce((a, b) => Math.min(a, b), Infinity);
      return whole.lengths[run] > limit ? { members, limit } : [];
    });
    return (isPresent: IsPresent): Fault[] => {
      const isHere = (i: number): boolean => isPresent(tracks[i].own.owner);
      const watched: number[] = [];
      for (const { members, limit } of risks) {
        let length = 0;
        for (let i = 0; i < members.length; i++) if (isHere(members[i])) length += tracks[members[i]].cut;
        if (length > limit) for (const i of members) watched.push(i);
      }
      if (watched.length === 0) return [];
      const { runOf, lengths } = slotsOf(
        watched.sort((a, b) => a - b),
        isHere,
      );
      const faults: Fault[] = [];
      for (const i of watched) {
        const { own } = tracks[i];
        const length = lengths[runOf(i)];
        if (length === 0) continue;
        const victim = over[i].find(
          (other) => length > longest(other, limits[i]) && (other.owner === undefined || isPresent(other.owner)),
        );
        if (!victim) continue;
        lengths[runOf(i)] = 0;
        const [cutter, cut] = [own, victim].map(({ net }) => describeNet(index.board, net));
        const what = `${cutter} cuts a slot of ${millimetresText(length)} into the reference plane of ${cut}`;
        faults.push(faultAt('layer', [own.net], cornerOf(own), what));
      }
      return faults;
    };
  }
}

/** The layer, as a mask, and the place that a point of an arriving track stands for. */
function originOf({ from, replaces }: Intruder, at: Corner): { left: number; was: Corner } {
  if (!replaces) return { left: 1 << (from as number), was: at };
  const old = replaces.reduce((a, b) => (gapAt(at, 0, b) < gapAt(at, 0, a) ? b : a));
  return { left: old.layers, was: nearestCorner(old.outline[0], at) };
}

function samplesOf({ outline: [line] }: Feature): Corner[] {
  const count = Math.ceil(lengthOf(line) / STEP);
  const samples: Corner[] = [];
  for (let i = 0; i < count; i++) {
    const { x, y } = pointAt(line, (i + 0.5) / count);
    samples.push([x, y]);
  }
  return samples;
}

/** The layers next to those of a mask. */
function besides(layers: number): number {
  return (layers << 1) | (layers >> 1);
}
