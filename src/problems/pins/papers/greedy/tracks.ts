import { NO_NET } from '../channel.ts';
import { horizontalWire, reservedLayerWiring, verticalWire, type Wire, type Wiring } from '../wiring.ts';

/** A track or a row of pins. Tracks are added in the middle, so `y` is known only at the end. */
interface Row {
  y: number;
}

interface Track extends Row {
  /** The net that runs on to the right, and the column where it came on. */
  net: number;
  since: number;
  /** The net whose vertical wire touches the track in the current column. */
  crossedBy: number;
  used: boolean;
}

export type Reason = 'pin' | 'collapse' | 'narrow' | 'steer' | 'widen';

/** A vertical wire, and why the router laid it. */
export interface Jog {
  reason: Reason;
  net: number;
  column: number;
  from: Row;
  to: Row;
}

export function wireOf({ net, column, from, to }: Jog): Wire {
  return verticalWire(net, column, from.y, to.y);
}

/** The channel at the column that the sweep has reached. Tracks count from 0 at the bottom; -1 and `width` are the pins. */
export class Tracks {
  column = 0;
  heldCount = 0;
  /** Per net: how many tracks it holds. */
  readonly countOf: Int32Array;
  readonly jogs: Jog[] = [];
  private readonly tracks: Track[] = [];
  private readonly runs: { net: number; track: Track; from: number; to: number }[] = [];
  private readonly bottomRow: Row = { y: 0 };
  private readonly topRow: Row = { y: 0 };

  constructor(width: number, netCount: number) {
    this.countOf = new Int32Array(netCount);
    while (this.width < width) this.insert(this.width);
  }

  get width(): number {
    return this.tracks.length;
  }

  netOn(track: number): number {
    return this.tracks[track].net;
  }

  crossedBy(track: number): number {
    return this.tracks[track].crossedBy;
  }

  /** From the bottom. */
  heldBy(net: number): number[] {
    const own: number[] = [];
    for (let track = 0; own.length < this.countOf[net]; track++) if (this.tracks[track].net === net) own.push(track);
    return own;
  }

  /** The nets that hold several tracks, by their lowest. */
  splitNets(): number[] {
    const nets: number[] = [];
    for (let track = 0; track < this.tracks.length; track++) {
      const { net } = this.tracks[track];
      if (net !== NO_NET && this.countOf[net] > 1 && !nets.includes(net)) nets.push(net);
    }
    return nets;
  }

  /** Whether `net` may run vertically over the tracks from `low` to `high`. */
  isClear(net: number, low: number, high: number): boolean {
    for (let track = low; track <= high; track++) {
      if (this.crossedBy(track) !== NO_NET && this.crossedBy(track) !== net) return false;
    }
    return true;
  }

  insert(track: number): void {
    this.tracks.splice(track, 0, { y: 0, net: NO_NET, since: 0, crossedBy: NO_NET, used: false });
  }

  take(index: number, net: number): void {
    const track = this.tracks[index];
    if (track.net !== NO_NET) return;
    track.net = net;
    track.since = this.column;
    this.countOf[net]++;
    this.heldCount++;
  }

  release(index: number): void {
    const track = this.tracks[index];
    if (track.since < this.column) {
      this.runs.push({ net: track.net, track, from: track.since, to: this.column });
      track.used = true;
    }
    this.countOf[track.net]--;
    this.heldCount--;
    track.net = NO_NET;
  }

  jog(reason: Reason, net: number, from: number, to: number): void {
    const last = Math.min(this.width - 1, Math.max(from, to));
    for (let track = Math.max(0, Math.min(from, to)); track <= last; track++) this.tracks[track].crossedBy = net;
    this.jogs.push({ reason, net, column: this.column, from: this.rowAt(from), to: this.rowAt(to) });
  }

  advance(): void {
    for (const track of this.tracks) track.crossedBy = NO_NET;
    this.column++;
  }

  /** Gives the rows their heights. A track that carried no wire is dropped, and shares the height of the one below. */
  finish(): Wiring {
    let height = 0;
    for (const track of this.tracks) track.y = track.used ? ++height : height;
    this.topRow.y = height + 1;
    const horizontals = this.runs.map(({ net, track, from, to }) => horizontalWire(net, track.y, from, to));
    const verticals = this.jogs.filter(({ from, to }) => from.y !== to.y).map(wireOf);
    return reservedLayerWiring(height, [...horizontals, ...verticals]);
  }

  private rowAt(track: number): Row {
    return track < 0 ? this.bottomRow : track < this.width ? this.tracks[track] : this.topRow;
  }
}
