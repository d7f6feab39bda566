import type { Random } from '../../core/random.ts';
import { covers, type Floorplan } from './floorplan.ts';

export interface DrawnNet {
  /** The start of the net's name. */
  role: 'n' | 'bus' | 'fanout';
  /** Points, in different tiles. */
  pins: number[];
}

type Place = [x: number, y: number];

const TILES_PER_CLUSTER = 350;
const UNCLUSTERED_SHARE = 0.2;
const FANOUT_SHARE = 0.015;
const BUS_STARTS_PER_NET = 0.004;
/** Macros have their pins above the layers that they block. */
const MACRO_PIN_LAYER = 2;

/** Draws nets as a placer leaves them: in clusters, mostly short, with a few buses and nets of high fan-out. */
export class Netlist {
  private readonly side: number;
  private readonly clusters: Place[];
  private readonly clusterRadius: number;
  private bus = { from: [0, 0] as Place, to: [0, 0] as Place, bitsLeft: 0 };

  constructor(
    private readonly floorplan: Floorplan,
    private readonly random: Random,
  ) {
    this.side = floorplan.grid.cols;
    const count = Math.ceil(this.side ** 2 / TILES_PER_CLUSTER);
    this.clusters = Array.from({ length: count }, () => this.anywhere());
    this.clusterRadius = Math.min(this.side / 2, 11);
  }

  draw(): DrawnNet {
    for (;;) {
      const { role, places } = this.drawPlaces();
      const pins = [...new Set(places.map((place) => this.pinAt(place)))].filter((pin) => pin >= 0);
      if (pins.length >= 2) return { role, pins };
    }
  }

  private drawPlaces(): { role: DrawnNet['role']; places: Place[] } {
    const { random, side } = this;
    if (this.bus.bitsLeft === 0 && random.next() < BUS_STARTS_PER_NET) {
      const from = random.pick(this.clusters);
      this.bus = { from, to: this.near(from, Math.min(side, 120)), bitsLeft: random.pick([8, 16]) };
    }
    if (this.bus.bitsLeft > 0) return { role: 'bus', places: this.nextBusBit() };

    const isClustered = random.next() >= UNCLUSTERED_SHARE;
    const driver = isClustered ? this.near(random.pick(this.clusters), this.clusterRadius) : this.anywhere();
    const isFanout = random.next() < FANOUT_SHARE;
    // A Pareto law: half of the nets reach under 4 tiles, and one in a hundred over 50.
    const reach = Math.min(side, isFanout ? random.between(6, 14) : 2.5 / (1 - random.next()) ** (2 / 3));
    let sinks = isFanout ? random.between(8, 24) : 1;
    while (random.next() < 0.45) sinks++;
    const places = [driver, ...Array.from({ length: sinks }, () => this.near(driver, reach))];
    return { role: isFanout ? 'fanout' : 'n', places };
  }

  /** Bits lie side by side, across the direction in which the bus mostly runs. */
  private nextBusBit(): Place[] {
    const { from, to } = this.bus;
    const offset = --this.bus.bitsLeft >> 1;
    const runsEast = Math.abs(to[0] - from[0]) > Math.abs(to[1] - from[1]);
    return [from, to].map(([x, y]) => (runsEast ? [x, y + offset] : [x + offset, y]));
  }

  private anywhere(): Place {
    return [this.random.below(this.side), this.random.below(this.side)];
  }

  private near([x, y]: Place, reach: number): Place {
    const offset = (): number => Math.round(reach * (this.random.next() - this.random.next()));
    return [x + offset(), y + offset()];
  }

  /** -1 off the chip and inside a macro, whose pins are on its rim. */
  private pinAt([x, y]: Place): number {
    const { grid, macros } = this.floorplan;
    if (x < 0 || y < 0 || x >= grid.cols || y >= grid.rows) return -1;
    const macro = macros.find((candidate) => covers(candidate, x, y));
    if (macro && covers(macro, x, y, -1)) return -1;
    return (y * grid.cols + x) * grid.layers + (macro ? MACRO_PIN_LAYER : 0);
  }
}
