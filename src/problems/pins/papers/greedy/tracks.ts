import { addTo } from '../../../../core/groups.ts';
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
  readonly jogs: Jog[] = [];
  private readonly tracks: Track[] = [];
  private readonly runs: { net: number; track: Track; from: number; to: number }[] = [];
  private readonly bottomRow: Row = { y: 0 };
  private readonly topRow: Row = { y: 0 };

  constructor(width: number) {
    while (this.width < width) this.insert(this.width);
  }

  get width(): number {
    return this.tracks.length;
  }

  get heldCount(): number {
    return this.tracks.filter(({ net }) => net !== NO_NET).length;
  }

  netOn(track: number): number {
    return this.tracks[track].net;
  }

  crossedBy(track: number): number {
    return this.tracks[track].crossedBy;
  }

  /** The tracks that each net holds, from the bottom. */
  heldByNet(): Map<number, number[]> {
    const held = new Map<number, number[]>();
    this.tracks.forEach(({ net }, track) => {
      if (net !== NO_NET) addTo(held, net, track);
    });
    return held;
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

  take(track: number, net: number): void {
    if (this.netOn(track) === NO_NET) Object.assign(this.tracks[track], { net, since: this.column });
  }

  release(index: number): void {
    const track = this.tracks[index];
    if (track.since < this.column) {
      this.runs.push({ net: track.net, track, from: track.since, to: this.column });
      track.used = true;
    }
    track.net = NO_NET;
  }

  jog(reason: Reason, net: number, from: number, to: number): void {
    const spanned = this.tracks.slice(Math.max(0, Math.min(from, to)), Math.max(from, to) + 1);
    for (const track of spanned) track.crossedBy = net;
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
    return this.tracks[track] ?? (track < 0 ? this.bottomRow : this.topRow);
  }
}
