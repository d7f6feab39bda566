import { groupByKey } from '../core/lists.ts';
import {
  isFlipped,
  isMirrored,
  isMovable,
  orientationOf,
  type Placement,
  pinPlaces,
} from '../problems/placement/model/placement.ts';
import type { PlacementTask } from '../problems/placement/model/task.ts';
import { netsOfPins } from '../timing/inputs/timer-inputs.ts';
import type { Exports } from './generated/placement.ts';
import { instantiate, lazyModule } from './kernel.ts';
import { copyIn } from './kernel-memory.ts';
import { NODE } from './steiner.ts';

/** A reach that no chip exceeds, and one that keeps a cell where it is. */
export const [ANYWHERE, STAYS] = [2 ** 31 - 1, -1];

const placementModule = lazyModule(() => import('./generated/placement.ts'));

/** See wasm/placement/state.ts. */
function arraysOf({ chip, subrows, bins, timer }: PlacementTask) {
  const { input, roles, pinCell, nets, siteWidth } = chip;
  const [cells, pins, netCount] = [roles.length, pinCell.length, nets.names.length];
  const places = pinPlaces(chip, input);
  const cellPins = groupByKey(
    pinCell.map((cell) => (cell < 0 ? cells : cell)),
    cells + 1,
  );
  return {
    cellX: input.x,
    cellY: input.y,
    isFlipped: input.orientation.map((own) => Number(isFlipped(own))),
    width: chip.width.map((width) => siteWidth * Math.max(1, Math.ceil(width / siteWidth))),
    role: roles,
    homeX: input.x,
    homeY: input.y,
    reach: Int32Array.from(roles, (role) => (isMovable(role) ? ANYWHERE : STAYS)),
    subrowOf: new Int32Array(cells).fill(-1),
    firstCellPin: cellPins.first,
    cellPins: cellPins.items,
    firstPin: nets.firstPin,
    driver: nets.firstPin.slice(0, -1).map((first, net) => Math.max(first, timer?.terminals.driver[net] ?? 0)),
    netOf: netsOfPins(nets),
    cellOf: pinCell,
    offsetX: chip.pinX.map((x, pin) =>
      isMirrored(input.orientation[pinCell[pin]]) ? chip.width[pinCell[pin]] - x : x,
    ),
    offsetY: chip.pinY,
    pinX: places.x,
    pinY: places.y,
    netWeight: new Float64Array(netCount),
    sinkWeight: new Float64Array(pins),
    pinFf: timer?.terminals.pinFf ?? new Float64Array(pins),
    pinSlack: new Float64Array(pins),
    nodes: new Int32Array(2 * NODE * pins),
    nodeCount: new Int32Array(netCount),
    lengths: new Float64Array(netCount),
    builds: new Int32Array(netCount),
    excess: new Float64Array(bins.room.length),
    subrows: Int32Array.from(subrows.flatMap(({ left, right, y, isFlipped }) => [left, right, y, Number(isFlipped)])),
    list: new Int32Array(Math.max(cells, 2 * pins)),
    savedSubrows: new Int32Array(cells),
    savedX: new Int32Array(cells),
  };
}

type Arrays = ReturnType<typeof arraysOf>;

/** A placement to come back to. */
export type Snapshot = Pick<Arrays, 'subrowOf' | 'cellX'>;

/** A place that the last cell was offered. What `value` is depends on the pass. */
export interface Note {
  x: number;
  y: number;
  value: number;
  /** The cell that could not give way there, or -1. */
  blocker: number;
}

/** Cells in their subrows, with a Steiner tree per net. It starts with every cell lifted out, at its input place. */
export class PlacementKernel {
  private readonly layout: [name: string, Type: Int32ArrayConstructor, address: number, length: number][];
  private views?: Arrays;

  static async of(task: PlacementTask): Promise<PlacementKernel> {
    return new PlacementKernel(await instantiate<Exports>(await placementModule()), task);
  }

  private constructor(
    readonly exports: Exports,
    private readonly task: PlacementTask,
  ) {
    const { chip, bins, subrows } = task;
    this.layout = Object.entries(arraysOf(task)).map(([name, data]) => [
      name,
      data.constructor as Int32ArrayConstructor,
      copyIn(exports, data),
      data.length,
    ]);
    const at = Object.fromEntries(this.layout.map(([name, , address]) => [name, address])) as Record<
      keyof Arrays,
      number
    >;
    const { cellX, cellY, isFlipped, width, role, homeX, homeY, reach, firstCellPin, cellPins } = at;
    exports.setCells(
      chip.rowHeight,
      chip.siteWidth,
      cellX,
      cellY,
      isFlipped,
      width,
      role,
      homeX,
      homeY,
      reach,
      firstCellPin,
      cellPins,
    );
    exports.setNets(
      chip.nets.names.length,
      at.firstPin,
      at.driver,
      at.netOf,
      at.cellOf,
      at.offsetX,
      at.offsetY,
      at.pinX,
      at.pinY,
    );
    const [kilohms, femtofarads] = [chip.ohmsPerMicron / 1000, chip.femtofaradsPerMicron].map(
      (own) => own / chip.unitsPerMicron,
    );
    exports.setWeights(at.netWeight, at.sinkWeight, at.pinFf, at.pinSlack, kilohms, femtofarads);
    exports.setForest(at.nodes, at.nodeCount, at.lengths, at.builds);
    exports.setBins(bins.left, bins.bottom, bins.side, bins.cols, bins.rows, at.excess);
    exports.setSubrows(subrows.length, at.subrows, at.subrowOf);
    exports.setList(at.list);
  }

  /** Views of its memory, which hold until the next call of an export. */
  get arrays(): Arrays {
    const { buffer } = this.exports.memory;
    if (this.views?.list.buffer !== buffer) {
      const views = this.layout.map(([name, Type, address, length]) => [name, new Type(buffer, address, length)]);
      this.views = Object.fromEntries(views) as Arrays;
    }
    return this.views;
  }

  /** Writes the list of a pass, and returns its length. */
  list(items: ArrayLike<number>): number {
    this.arrays.list.set(items);
    return items.length;
  }

  tree(net: number): Int32Array {
    const { nodes, nodeCount, firstPin } = this.arrays;
    return nodes.subarray(2 * NODE * firstPin[net], NODE * (2 * firstPin[net] + nodeCount[net]));
  }

  notes(): Note[] {
    const fields = new Float64Array(this.exports.memory.buffer, this.exports.notesAt());
    return Array.from({ length: this.exports.noteCount() }, (_, i) => {
      const [x, y, value, blocker] = fields.subarray(4 * i, 4 * i + 4);
      return { x, y, value, blocker };
    });
  }

  /** A cell takes its row's orientation, and keeps its mirroring. */
  placement(): Placement {
    const { cellX, cellY, isFlipped: flips, subrowOf } = this.arrays;
    const orientation = this.task.chip.input.orientation.map((own, cell) =>
      subrowOf[cell] < 0 ? own : orientationOf(flips[cell] === 1, isMirrored(own)),
    );
    return { x: cellX.slice(), y: cellY.slice(), orientation };
  }

  snapshot(): Snapshot {
    return { subrowOf: this.arrays.subrowOf.slice(), cellX: this.arrays.cellX.slice() };
  }

  restore({ subrowOf, cellX }: Snapshot): void {
    const { savedSubrows, savedX } = this.arrays;
    savedSubrows.set(subrowOf);
    savedX.set(cellX);
    this.exports.restore(cellX.length, savedSubrows.byteOffset, savedX.byteOffset);
  }
}
