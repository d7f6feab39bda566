import type { Arc, Table } from './inputs/library.ts';
import { shieldedShare } from './ramps.ts';
import { lookUp } from './table.ts';

/** The effective load and the driver's ramp depend on each other, and settle fast. */
const LOAD_ROUNDS = 2;

/** A cell's output with the π model of its net. One instance serves output after output. */
export class LoadedDriver {
  loadFf = Number.NaN;
  /** The part of the load that lags, and its time constant, which is 0 for a lumped load. */
  farFf = Number.NaN;
  farPs = Number.NaN;
  /** After `time`. */
  delayPs = Number.NaN;
  slewPs = Number.NaN;

  constructor(private readonly rampPerSlew: number) {}

  /** The delay is that of the load that draws the same charge as the net while the output ramps from rail to rail. */
  time(arc: Arc, edge: number, inputSlewPs: number): void {
    const { loadFf, farFf, farPs } = this;
    const slews = arc.slew[edge];
    let slewPs = slews === null ? 0 : lookUp(slews, inputSlewPs, loadFf);
    let effectiveFf = loadFf;
    this.slewPs = Math.max(0, slewPs);
    for (let round = 0; slews !== null && farPs > 0 && round < LOAD_ROUNDS; round++) {
      if (round > 0) slewPs = lookUp(slews, inputSlewPs, effectiveFf);
      effectiveFf = Math.max(0, loadFf - farFf * shieldedShare(farPs, this.rampPerSlew * slewPs));
    }
    this.delayPs = lookUp(arc.delay[edge] as Table, inputSlewPs, effectiveFf);
  }
}
