import { clamp } from '../../../core/numbers.ts';
import type { Evidence } from '../../../core/proof.ts';
import { Job, Parameter, PRICE_UNITS } from '../../../engine/grid/constants.ts';
import type { Incumbent } from './incumbent.ts';
import type { LagrangianRelaxation } from './relaxation.ts';
import { geometric, type Range } from './schedules.ts';
import { wholeVias } from './via-bound.ts';

const STEPS: Range = [0.15, 0.01];
const MOMENTUM = 0.6;
/** The share of itself by which the cap on the prices of GCells may move in a pass, and its limits in vias. */
const CAP_STEP = 0.15;
const CAPS: Range = [0.25, 20];
/** The DP sums in single precision, which is exact but for the largest nets. */
const ROUNDING = 2e-6;

/** Over the slots from `first` on: the highest price, all prices, and the excess where they are above `atCap`. */
function sumsOf(prices: Float32Array, rooms: Int16Array, first: number, atCap: number) {
  let dearest = 0;
  let paid = 0;
  let excessAtCap = 0;
  for (let slot = first; slot < prices.length; slot++) {
    const price = prices[slot];
    if (price > dearest) dearest = price;
    if (price > atCap) excessAtCap -= rooms[slot];
    paid += price;
  }
  return { dearest, excessAtCap, paid };
}

/**
 * A lower bound on the vias of assignments with no more GCell overflow than the best one. With prices on the room in
 * GCells too, it is the dual value less that overflow at the highest price.
 */
export async function boundUnderViaDemand(
  relaxation: LagrangianRelaxation,
  best: Incumbent,
  passes: number,
  keepsEvidence: boolean,
  isOver: () => Promise<boolean>,
): Promise<{ lowerBound: number; evidence?: Evidence }> {
  const { kernel, whole } = relaxation;
  const { prices, rooms, parameters } = kernel.arena;
  const { firstTileSlot } = kernel.resources;
  const highest = { value: 0, prices: new Float32Array(prices.length) };
  const used = new Float32Array(prices.length);
  let cap = parameters[Parameter.maxTilePrice];
  for (let pass = 0; pass < passes && !(await isOver()); pass++) {
    // Without a penalty, nets do not see each other.
    relaxation.negotiate(0);
    if (keepsEvidence) used.set(prices);
    const { dearest, excessAtCap, paid } = sumsOf(prices, rooms, firstTileSlot, (1 - CAP_STEP) * cap);
    // The slope of the bound in the cap.
    const slope = (excessAtCap - best.tileOverflow) / (Math.abs(excessAtCap) + best.tileOverflow + 1);
    cap = Math.round(clamp(cap * (1 + CAP_STEP * clamp(3 * slope, -1, 1)), ...CAPS) * PRICE_UNITS) / PRICE_UNITS;
    const vias = kernel.share(Job.CountVias, whole.trees);
    const worth = relaxation.stepAllPrices(geometric(STEPS, pass, passes), MOMENTUM, cap);
    const value = vias + worth - dearest * best.tileOverflow - ROUNDING * (vias + paid);
    if (value <= highest.value) continue;
    highest.value = value;
    if (keepsEvidence) highest.prices.set(used);
  }
  if (!keepsEvidence) return { lowerBound: wholeVias(highest.value) };

  const { tileLanes, layerCount } = kernel.ports;
  const [points, pointPrices]: number[][] = [[], []];
  highest.prices.subarray(firstTileSlot).forEach((price, at) => {
    if (price === 0) return;
    points.push(Math.floor(at / tileLanes) * layerCount + (at % tileLanes));
    pointPrices.push(price * PRICE_UNITS);
  });
  const evidence = {
    unit: Int32Array.of(PRICE_UNITS),
    ...kernel.resources.listed(highest.prices, PRICE_UNITS),
    points: Int32Array.from(points),
    pointPrices: Int32Array.from(pointPrices),
    overflow: Int32Array.of(best.tileOverflow),
  };
  return { lowerBound: wholeVias(highest.value), evidence };
}
