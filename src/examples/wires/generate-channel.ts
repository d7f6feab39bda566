import { Random } from '../../core/random.ts';
import type { WireLayout } from '../../problems/wires/model/layout.ts';
import { LayoutBuilder } from '../../problems/wires/model/layout-builder.ts';

export interface ChannelOptions {
  /** About how many segments the routing has. */
  segments: number;
  /** At least 2. */
  tracks?: number;
  seed?: number;
}

const DOGLEG_CHANCE = 0.15;
/** That a pin is its net's last. */
const END_CHANCE = 0.5;

/** A synthetic two-layer channel of any length, with a layer per direction: legal by construction, column by column. */
export function generateChannel({ segments, tracks = 12, seed = 1 }: ChannelOptions): WireLayout {
  const random = new Random(seed);
  const sweep = new Sweep();
  for (; sweep.segments + sweep.trunks.size < segments; sweep.column++) {
    const lower = random.between(1, tracks - 1);
    const upper = random.between(lower + 1, tracks);
    if (sweep.trunks.has(lower) !== sweep.trunks.has(upper) && random.next() < DOGLEG_CHANCE)
      sweep.dogleg(lower, upper);
    else {
      sweep.connect(lower, 0, random.next() < END_CHANCE);
      sweep.connect(upper, tracks + 1, random.next() < END_CHANCE);
    }
  }
  for (const track of [...sweep.trunks.keys()]) {
    sweep.connect(track, random.pick([0, tracks + 1]), true);
    sweep.column++;
  }
  return sweep.builder.build();
}

class Sweep {
  readonly builder = new LayoutBuilder();
  /** By track: the horizontal wire that has begun there. */
  readonly trunks = new Map<number, { net: string; start: number }>();
  column = 0;
  /** Counts trunks when they begin. */
  segments = 0;
  private nets = 0;

  /** Joins a pin in this column to a track. A free track starts a new net. */
  connect(track: number, pinRow: number, mayEnd: boolean): void {
    const trunk = this.trunks.get(track);
    const net = trunk?.net ?? String(++this.nets);
    this.builder.route(net, [this.column, pinRow], [this.column, track]).pin(net, [this.column, pinRow]);
    this.segments++;
    if (!trunk) this.begin(track, net);
    else if (mayEnd) this.end(track);
  }

  /** Moves the trunk on one of two tracks to the other. */
  dogleg(a: number, b: number): void {
    const [from, to] = this.trunks.has(a) ? [a, b] : [b, a];
    const net = this.end(from);
    this.builder.route(net, [this.column, from], [this.column, to]);
    this.segments++;
    this.begin(to, net);
  }

  private begin(track: number, net: string): void {
    this.trunks.set(track, { net, start: this.column });
    this.segments++;
  }

  private end(track: number): string {
    const { net, start } = this.trunks.get(track) as { net: string; start: number };
    this.builder.route(net, [start, track], [this.column, track]);
    this.trunks.delete(track);
    return net;
  }
}
