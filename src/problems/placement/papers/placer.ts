import type { Run } from '../../../core/algorithm/run.ts';
import { PlacementKernel } from '../../../engine/placement.ts';
import type { CheckType } from '../../../timing/inputs/timing-analysis.ts';
import type { Timer } from '../../../timing/timer.ts';
import { abusOf, densityPenalty, fillsOf } from '../model/density.ts';
import { cellsWhere, distanceMoved, isMovable, LOGIC, REGISTER } from '../model/placement.ts';
import { SteinerWires } from '../model/steiner-wires.ts';
import type { PlacementTask } from '../model/task.ts';
import { PlacementTrace } from './trace.ts';

/** What a method must keep within limits, and what `irp` lowers. Lengths are in the DEF's units. */
export interface Measures {
  signal: number;
  clock: number;
  abus: number[];
  penalty: number;
}

export const isChosen = (role: number): boolean => role === LOGIC || role === REGISTER;

export function negativeSum(slacks: Float64Array): number {
  return slacks.reduce((sum, slack) => sum + Math.min(0, slack), 0);
}

/** The state of a run: a legal placement in the kernel, with its trees, its measures and its timing. */
export class Placer {
  readonly trace: PlacementTrace;
  readonly notes: string[] = [];
  /** Those of the legal start. */
  start: Measures = { signal: 0, clock: 0, abus: [], penalty: 0 };
  /** As last given to `limitFills`. At first it is the start's ABU5, so that detailed placement makes no new peaks. */
  fillLimit = 1;
  /** Per bin, as widths of cells: its fill at the start, and its level. */
  private startWidths: Float64Array = new Float64Array();
  private levels: Float64Array = new Float64Array();
  private steinerWires?: SteinerWires;
  /** Per net, the build of its tree that the timer has. */
  private readonly timedBuilds: Int32Array;

  static async of(task: PlacementTask, run: Run): Promise<Placer> {
    return new Placer(task, run, await PlacementKernel.of(task));
  }

  private constructor(
    readonly task: PlacementTask,
    readonly run: Run,
    readonly kernel: PlacementKernel,
  ) {
    this.trace = new PlacementTrace(run, task.chip, kernel);
    this.timedBuilds = new Int32Array(task.chip.nets.names.length);
  }

  /** For methods that refuse a task without one. */
  get timer(): Timer {
    return this.task.timer as Timer;
  }

  get wires(): SteinerWires {
    this.steinerWires ??= new SteinerWires(this.task.chip, this.timer.terminals);
    return this.steinerWires;
  }

  /** Once all cells are in: bounds their reach, and measures the start. */
  settle(): void {
    const { chip, maxDisplacement, targetDensity } = this.task;
    const placement = this.kernel.placement();
    const { reach, excess } = this.kernel.arrays;
    for (const cell of cellsWhere(chip, isMovable))
      reach[cell] = Math.max(maxDisplacement, distanceMoved(placement, chip.input, cell));
    this.start = this.measure();
    this.startWidths = excess.slice();
    this.levels = excess.map(() => 0);
    this.limitFills(Math.min(targetDensity, this.start.abus[1]));
  }

  /** Detailed placement pays for filling a bin beyond this share of its room, or beyond its start if that was more. */
  limitFills(share: number): void {
    const { bins, chip } = this.task;
    const { excess } = this.kernel.arrays;
    this.fillLimit = share;
    bins.room.forEach((room, bin) => {
      const level = Math.max(
        this.startWidths[bin],
        (Number.isNaN(room) ? bins.side ** 2 : share * room) / chip.rowHeight,
      );
      excess[bin] += this.levels[bin] - level;
      this.levels[bin] = level;
    });
  }

  /** Also rebuilds the trees. */
  measure(): Measures {
    const { chip, bins, targetDensity } = this.task;
    this.kernel.exports.rebuildTrees();
    const { lengths, cellX: x, cellY: y } = this.kernel.arrays;
    const sums = [0, 0];
    for (let net = 0; net < lengths.length; net++) sums[chip.isClock[net]] += lengths[net];
    const abus = abusOf(fillsOf(chip, bins, { x, y }));
    return { signal: sums[0], clock: sums[1], abus, penalty: densityPenalty(abus, targetDensity) };
  }

  /** That of the cell's lower left corner. */
  binOf(cell: number): number {
    const { left, bottom, side, cols } = this.task.bins;
    const { cellX, cellY } = this.kernel.arrays;
    return Math.floor((cellY[cell] - bottom) / side) * cols + Math.floor((cellX[cell] - left) / side);
  }

  /** Brings the trees and the timer up to date. */
  time(): void {
    const { kernel, timedBuilds, wires } = this;
    kernel.exports.rebuildTrees();
    const { builds } = kernel.arrays;
    for (let net = 0; net < builds.length; net++)
      if (builds[net] !== timedBuilds[net]) wires.take(net, kernel.tree(net));
    timedBuilds.set(builds);
    this.timer.time(wires.delays);
  }

  /** TNS at the last timing. */
  tns(type: CheckType = 'setup'): number {
    return negativeSum(this.timer.endpointSlacks(type));
  }

  /** What a unit of wire costs where a femtofarad costs 1. */
  get femtofaradsPerUnit(): number {
    return this.task.chip.femtofaradsPerMicron / this.task.chip.unitsPerMicron;
  }

  /** Has a bin that is 1% above its level charge for a cell's width as for so much wire, at `perLength` a unit. */
  priceDensity(perLength: number): void {
    const { bins, chip } = this.task;
    this.kernel.exports.setDensityPrice((50 * perLength * chip.rowHeight) / (bins.side * bins.side));
  }

  /** The best permutations among those of these cells that are as wide and near each other. Returns how many moved. */
  permute(cells: number[]): number {
    const { bins, chip } = this.task;
    const { width } = this.kernel.arrays;
    const count = chip.roles.length;
    const keys = Float64Array.from(
      cells,
      (cell) => ((width[cell] / chip.siteWidth) * bins.room.length + this.binOf(cell)) * count + cell,
    );
    return this.kernel.exports.permuteAll(this.kernel.list(keys.sort().map((key) => key % count)));
  }
}
