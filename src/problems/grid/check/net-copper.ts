import { IntList } from '../../../core/int-list.ts';
import { startTally, type TallyKernel } from '../../../engine/tally.ts';
import { EAST, type Grid, NORTH, type Route } from '../model/grid.ts';
import { slotOf } from '../model/jogs.ts';

/** Gives the kernel the segments of the nets from `first` up to `end`, in place of all that it had. */
export function putRoute(
  kernel: TallyKernel,
  { firstSegment, from, to, sizes }: Route,
  first: number,
  end: number,
): void {
  const start = firstSegment[first];
  const stop = firstSegment[end];
  kernel.clear();
  kernel.exports.setRoute(
    kernel.put(firstSegment, first, end + 1),
    kernel.put(from, start, stop),
    kernel.put(to, start, stop),
    sizes !== undefined,
    sizes ? kernel.put(sizes, start, stop) : 0,
  );
}

/** The wires and vias of one net at a time, as a set: what its segments cover twice is there once. */
export class NetCopper {
  readonly slots = new IntList(0);
  /** The edge of each. */
  readonly edges = new IntList(0);
  /** The lower point of each via. */
  readonly vias = new IntList(0);
  /** Each slot under a widened wire, then the wire's tracks; each pillar's lower point, then its cuts. */
  readonly widened = new IntList(0);
  readonly pillars = new IntList(0);
  /** The points that have copper, and the start of a flood. */
  readonly points = new IntList(0);
  /** The points of the last flood in its order, and for each the place in that order of the one before; -1 at first. */
  readonly reached = new IntList(0);
  readonly reachedFrom = new IntList(0);
  readonly kernel = startTally();
  /** In the kernel's order, and where it has the address and the length of each. */
  private readonly lists = [
    this.slots,
    this.edges,
    this.vias,
    this.widened,
    this.pillars,
    this.points,
    this.reached,
    this.reachedFrom,
  ];
  private readonly heads: Int32Array;
  private readonly addresses = new Int32Array(this.lists.length);

  constructor(grid: Grid) {
    const { kernel } = this;
    kernel.exports.startCopper(grid.cols, grid.rows, grid.layers);
    const jogLayers = kernel.bytes.subarray(kernel.read('jogLayers'));
    for (const direction of [EAST, NORTH])
      for (let layer = 0; layer < grid.layers; layer++)
        jogLayers[16 * direction + layer] = slotOf(grid, direction, layer) - direction * grid.layers;
    this.heads = kernel.view('lists', this.lists.length).map((address) => address >>> 2);
  }

  load(route: Route, net: number): void {
    putRoute(this.kernel, route, net, net + 1);
    this.kernel.exports.loadNet(net, 0);
    this.fetch();
  }

  /** Floods the copper from `start`, once after each `load`. Returns whether that reached all of it. */
  flood(start: number): boolean {
    const isAllJoined = this.kernel.exports.flood(start) === 1;
    this.fetch();
    return isAllJoined;
  }

  isReached(point: number): boolean {
    return this.kernel.exports.isReached(point) === 1;
  }

  /** Makes the lists show the net that the kernel has last had. */
  fetch(): void {
    const { lists, heads, addresses } = this;
    const { words } = this.kernel;
    for (let i = 0; i < lists.length; i++) {
      const list = lists[i];
      list.length = words[heads[i] + 1];
      if (addresses[i] === words[heads[i]] && list.items.length > 0) continue;
      addresses[i] = words[heads[i]];
      list.items = words.subarray(addresses[i] >>> 2);
    }
  }
}
