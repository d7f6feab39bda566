import type { PinProblem } from '../../../wires/model/layout.ts';
import { NO_NET, pinColumns } from '../channel.ts';
import { bestCollapses } from './collapse.ts';
import { type Reason, Tracks } from './tracks.ts';

export interface SweepSettings {
  initialTracks: number;
  minJog: number;
  /** A net keeps its track if pins on both sides come within this many columns. */
  steadyColumns: number;
}

const UP = 1;
const DOWN = -1;
type Side = typeof UP | typeof DOWN;

interface ColumnPin {
  net: number;
  side: Side;
}

/** One pass of the greedy router from left to right, which wires each column completely before the next. */
export class Sweep {
  readonly tracks: Tracks;
  /** Per net, the columns of its pins to the right of the current one, the nearest last. */
  private readonly ahead: number[][];
  /** The current column's pins that have not reached a track. */
  private waiting: ColumnPin[] = [];

  constructor(
    private readonly channel: PinProblem,
    readonly settings: SweepSettings,
  ) {
    this.tracks = new Tracks(settings.initialTracks, channel.netNames.length);
    this.ahead = pinColumns(channel).map((columns) => columns.reverse());
  }

  /** Nets that are still split at the last pin take further columns. */
  get done(): boolean {
    return this.tracks.column >= this.channel.top.length && this.tracks.heldCount === 0;
  }

  routeColumn(): void {
    this.bringInPins();
    this.collapseSplitNets();
    this.narrowSplitNets();
    this.steerNets();
    for (const pin of this.waiting) this.widenFor(pin);
    this.extend();
  }

  private bringInPins(): void {
    const { tracks } = this;
    const upper = this.channel.top[tracks.column] ?? NO_NET;
    const lower = this.channel.bottom[tracks.column] ?? NO_NET;
    if (upper !== NO_NET) this.ahead[upper].pop();
    if (lower !== NO_NET && lower !== upper) this.ahead[lower].pop();
    this.waiting = [];
    if (upper !== NO_NET && upper === lower) {
      this.runThrough(upper);
      return;
    }
    const pins: ColumnPin[] = [
      { net: upper, side: UP },
      { net: lower, side: DOWN },
    ];
    const shortestFirst = pins
      .filter(({ net }) => net !== NO_NET && (tracks.countOf[net] > 0 || this.ahead[net].length > 0))
      .map((pin) => ({ pin, row: this.pinRow(pin.side), track: this.nearestTrack(pin) }))
      .sort((a, b) => Math.abs(a.row - a.track) - Math.abs(b.row - b.track));
    for (const { pin, row, track } of shortestFirst) {
      const low = pin.side === UP ? track : 0;
      const high = pin.side === UP ? row - 1 : track;
      if (track >= 0 && track < tracks.width && tracks.isClear(pin.net, low, high)) this.connect('pin', pin, track);
      else this.waiting.push(pin);
    }
  }

  /** One wire joins a net's two pins in this column and all its tracks. */
  private runThrough(net: number): void {
    const { tracks } = this;
    if (tracks.countOf[net] > 0) this.keepOne(net, tracks.heldBy(net));
    else if (this.ahead[net].length > 0) {
      let track = this.nearestTrack({ net, side: this.nextSide(net) });
      if (track < 0 || track === tracks.width) {
        track = tracks.width >> 1;
        tracks.insert(track);
      }
      tracks.take(track, net);
    }
    tracks.jog('pin', net, this.pinRow(UP), this.pinRow(DOWN));
  }

  private collapseSplitNets(): void {
    const { tracks } = this;
    const splitNets = tracks
      .splitNets()
      .map((net) => ({ net, tracks: tracks.heldBy(net), ending: this.hasEnded(net) }));
    if (splitNets.length === 0) return;
    for (const { net, low, high } of bestCollapses(splitNets, tracks.width, tracks.isClear.bind(tracks))) {
      tracks.jog('collapse', net, low, high);
      this.keepOne(
        net,
        tracks.heldBy(net).filter((track) => low <= track && track <= high),
      );
    }
  }

  /** Of tracks that were just joined, keeps the one nearest to the rest of the net, or else to its next pin. */
  private keepOne(net: number, joined: number[]): void {
    const others = this.tracks.heldBy(net).filter((track) => !joined.includes(track));
    const upward = others.length > 0 ? others.some((track) => track > joined[0]) : this.nextSide(net) === UP;
    for (const track of upward ? joined.slice(0, -1) : joined.slice(1)) this.tracks.release(track);
  }

  private narrowSplitNets(): void {
    for (const net of this.tracks.splitNets()) {
      const own = this.tracks.heldBy(net);
      const highest = own.length - 1;
      own[highest] = this.slide('narrow', net, own[highest], own[highest - 1]);
      this.slide('narrow', net, own[0], own[1]);
    }
  }

  /** Moves rising nets up and falling nets down, the one farthest from its side first. */
  private steerNets(): void {
    const { tracks } = this;
    const moving: { net: number; track: number; row: number }[] = [];
    for (let track = 0; track < tracks.width; track++) {
      const net = tracks.netOn(track);
      if (net === NO_NET || tracks.countOf[net] > 1 || this.isSteady(net)) continue;
      const own = { net, track, row: this.pinRow(this.nextSide(net)) };
      let at = moving.push(own) - 1;
      for (; at > 0 && Math.abs(moving[at - 1].row - moving[at - 1].track) < Math.abs(own.row - track); at--)
        moving[at] = moving[at - 1];
      moving[at] = own;
    }
    for (const { net, track, row } of moving) this.slide('steer', net, track, row);
  }

  /** Jogs a net from a track to the farthest empty one before `limit`, if that is far enough. Returns its track. */
  private slide(reason: Reason, net: number, from: number, limit: number): number {
    const { tracks } = this;
    const step = Math.sign(limit - from);
    let to = from;
    for (let track = from; track !== limit && tracks.isClear(net, track, track); track += step) {
      if (tracks.netOn(track) === NO_NET) to = track;
    }
    if (Math.abs(to - from) < this.settings.minJog) return from;
    tracks.jog(reason, net, from, to);
    tracks.release(from);
    tracks.take(to, net);
    return to;
  }

  /** Adds a track as near the middle as the pin can reach. */
  private widenFor(pin: ColumnPin): void {
    const { tracks } = this;
    const middle = tracks.width >> 1;
    let gap = pin.side === UP ? tracks.width : 0;
    while (gap !== middle && tracks.crossedBy(pin.side === UP ? gap - 1 : gap) === NO_NET) gap -= pin.side;
    tracks.insert(gap);
    this.connect('widen', pin, gap);
  }

  private extend(): void {
    this.waiting = [];
    for (let track = 0; track < this.tracks.width; track++) {
      const net = this.tracks.netOn(track);
      if (net !== NO_NET && this.tracks.countOf[net] === 1 && this.hasEnded(net)) this.tracks.release(track);
    }
    this.tracks.advance();
  }

  private connect(reason: Reason, { net, side }: ColumnPin, track: number): void {
    this.tracks.take(track, net);
    this.tracks.jog(reason, net, this.pinRow(side), track);
  }

  /** The first track from the pin's side that is empty or the net's own; the far row of pins if there is none. */
  private nearestTrack({ net, side }: ColumnPin): number {
    const { tracks } = this;
    let track = this.pinRow(side) - side;
    while (track >= 0 && track < tracks.width && tracks.netOn(track) !== NO_NET && tracks.netOn(track) !== net)
      track -= side;
    return track;
  }

  private pinRow(side: Side): number {
    return side === UP ? this.tracks.width : -1;
  }

  private hasEnded(net: number): boolean {
    return this.ahead[net].length === 0 && !this.waiting.some((pin) => pin.net === net);
  }

  private nextSide(net: number): Side {
    const ahead = this.ahead[net];
    return ahead.length > 0 && this.channel.top[ahead[ahead.length - 1]] === net ? UP : DOWN;
  }

  private isSteady(net: number): boolean {
    const ahead = this.ahead[net];
    if (ahead.length === 0) return true;
    const opposite = this.nextSide(net) === UP ? this.channel.bottom : this.channel.top;
    const horizon = this.tracks.column + this.settings.steadyColumns;
    for (let i = ahead.length - 1; i >= 0 && ahead[i] <= horizon; i--) if (opposite[ahead[i]] === net) return true;
    return false;
  }
}
