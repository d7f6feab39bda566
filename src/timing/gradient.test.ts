import { expect, test } from 'vitest';
import { timedChipFiles } from '../examples/timed/timed-chip.ts';
import { timingSetupOf } from '../problems/grid/run/timing.ts';
import { read } from '../run/read.ts';
import { latenessGradient, latenessOf } from './gradient.ts';

test('lateness is the TNS, or once that is 0, minus the worst slack', () => {
  expect(latenessOf(Float64Array.of(-3, 8, -4))).toBe(7);
  expect(latenessOf(Float64Array.of(3, 8))).toBe(-3);
});

test('the gradient foretells what the timer says of a small change', async () => {
  const design = await read(timedChipFiles());
  const { timer, wiresOf } = timingSetupOf(design, {});
  const wires = wiresOf(design.route);
  const lateness = () => {
    timer.time(wires);
    return latenessOf(timer.endpointSlacks());
  };
  const before = lateness();
  const { perSinkPs, perNetFf } = latenessGradient(timer, wires, 0.001);
  for (const [slopes, values] of [
    [perSinkPs, wires.sinkPs],
    [perNetFf, wires.wireFf],
  ]) {
    const steepest = [...slopes.keys()].sort((a, b) => slopes[b] - slopes[a]).slice(0, 12);
    for (const at of steepest) {
      values[at] += 0.001;
      const measured = (lateness() - before) / 0.001;
      values[at] -= 0.001;
      // These slopes leave out the shielding of a driver's load, and the cells that drive input ports.
      expect(measured / slopes[at]).toBeGreaterThan(0.7);
      expect(measured / slopes[at]).toBeLessThan(1.3);
    }
  }
});

test('the shielding foretells what the timer gains when part of a load lags', async () => {
  const design = await read(timedChipFiles());
  const { timer, wiresOf } = timingSetupOf(design, {});
  const wires = wiresOf(design.route);
  wires.farPs.fill(0);
  const { shielding } = latenessGradient(timer, wires, 0.001);
  const before = latenessOf(timer.endpointSlacks());
  const net = shielding.indexOf(Math.max(...shielding));
  // A resistor R before a load C makes that load lag by R · C.
  [wires.farFf[net], wires.farPs[net]] = [0.5, 0.1];
  timer.time(wires);

  expect((before - latenessOf(timer.endpointSlacks())) / (shielding[net] * 0.5 * 0.1)).toBeCloseTo(1, 0);
});
