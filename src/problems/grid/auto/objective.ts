import type { GridTask, TimingAim } from '../../../core/algorithm/algorithm.ts';
import { Job, MAX_VIA_PRICE } from '../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../engine/grid/kernel.ts';
import type { Route } from '../model/grid.ts';
import type { LagrangianRelaxation } from './relaxation.ts';

/** What `auto` lowers. It tells the kernel its weights, and the scales on which prices move. */
export interface Objective {
  /** Absent for vias. */
  readonly aim?: TimingAim;
  /** Readies the kernel for a run on this task: the first, or one after an edit. */
  begin(task: GridTask): void;
  /** Readies it for the tiles to be priced too. */
  beginTiles?(): void;
  /** Of the kernel's present layers, without their vias: the total delay or the lateness, in ps. One that learns takes any route. */
  measure(route?: Route): number;
  /** For rerouting, in ps: what a picosecond at each pin costs, what a femtofarad on each net does, and what a via does. */
  weights?(): { perPin: ArrayLike<number>; perNet: ArrayLike<number>; viaCost: number };
  /** Where weights follow the layers: moves them towards the state last measured. `progress` runs from 0 to 1. */
  learn?(progress: number): void;
  /** A lower bound on `measure` within the overflow rules, at `share` of the prices; at 0, whatever the overflow. */
  bound?(share: number): number;
}

/** In tracks. Clipping the subgradient keeps prices on dense edges from swinging, which halves the gap there. */
const CLIP = 8;
/** In vias: the most that a unit of a tile costs at first, and the scale on which that price moves. */
export const MAX_TILE_PRICE = 1.5;
const TILE_SCALE = 0.6;
/** A track may then save several units of tile overflow, so its price has far to rise. The DP of tiles has no limit on it. */
const TILE_PROPORTION = 0.3;
const MAX_PRICE_AMONG_TILES = 200;
/** What twice the usual lanes add to the scale of prices, and the share of itself by which a price then moves too. */
const TALL_SCALE = 2;
const TALL_PROPORTION = 0.4;

/** By how many lanes a direction exceeds the four for which the schedules are tuned, as a share of those. */
export function extraHeight({ ports }: GridKernel): number {
  return Math.max(0, ports.openLanes / 4 - 1);
}

/** The taller the stack, the more vias a low track saves, and the further its price has to rise. */
export function fewestVias(relaxation: LagrangianRelaxation): Objective {
  const { kernel } = relaxation;
  relaxation.maxTilePrice = MAX_TILE_PRICE;
  const extra = extraHeight(kernel);
  const proportion = TALL_PROPORTION * Math.min(1, extra);
  for (const stage of relaxation.whole.stages) kernel.share(Job.CountStraightWires, stage);
  const begin = (): void => {
    kernel.arena.scales.fill(TILE_SCALE, kernel.resources.firstTileSlot >> 2);
    kernel.share(Job.ScaleRows, relaxation.focus.window, { weight: 1 + TALL_SCALE * extra });
    kernel.set({ proportion, clip: CLIP, maxPrice: MAX_VIA_PRICE });
  };
  const beginTiles = (): void =>
    kernel.set({ proportion: Math.max(proportion, TILE_PROPORTION), maxPrice: MAX_PRICE_AMONG_TILES });
  return { begin, beginTiles, measure: () => 0 };
}
