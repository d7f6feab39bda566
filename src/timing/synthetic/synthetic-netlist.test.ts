import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listAt } from '../../core/lists.ts';
import { generateChip } from '../../examples/grid/generate-chip.ts';
import { INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import { check } from '../../run/check.ts';
import { netsOfPins, pinsOfInstances } from '../inputs/timer-inputs.ts';
import { syntheticNetlist } from './synthetic-netlist.ts';

const WIRE = { ohmsPerTile: 20, femtofaradsPerTile: 1 };

test('each net has one driver, each gate all its pins, and no path is a loop', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { grid, nets } = generateChip({ nets: 120, side: 12, seed });
      const { circuit, timerInputs } = syntheticNetlist(grid, nets, WIRE, seed);
      const { pinInstance, pinDirection, pinNames, cellOf, cellNames } = circuit;
      const [netOf, lists] = [netsOfPins(nets), pinsOfInstances(circuit)];
      const pinsOf = Array.from(cellOf, (_, gate) => [...listAt(lists, gate)]);
      const drives = (pin) => pinDirection[pin] === (pinInstance[pin] < 0 ? INPUT : OUTPUT);
      expect([...pinInstance.keys()].filter(drives)).toEqual([...nets.firstPin.subarray(0, -1)]);

      const gatesBefore = (pin, limit) => {
        const gate = pinInstance[nets.firstPin[netOf[pin]]];
        if (gate < 0) return 0;
        if (limit === 0) return Infinity;
        return 1 + Math.max(...pinsOf[gate].filter((own) => !drives(own)).map((own) => gatesBefore(own, limit - 1)));
      };
      pinsOf.forEach((pins, gate) => {
        const cell = timerInputs.library.cells.find(({ name }) => name === cellNames[cellOf[gate]]);
        expect(pins.map((pin) => pinNames[pin]).sort()).toEqual(cell.pins.map(({ name }) => name).sort());
        expect(gatesBefore(pins.find(drives), 10)).toBeLessThanOrEqual(10);
      });
    }),
    { numRuns: 6 },
  );
});

test('a seed fixes the slacks, some of them are negative, and all are labelled', () => {
  const design = { ...generateChip({ nets: 600 }), synthetic: false };
  const [first, again, other] = [1, 1, 2].map((seed) => check(design, { timing: 'synthetic', 'netlist-seed': seed }));
  const { endpoints } = first.timing;
  const lateShare = endpoints.filter(({ slackPs }) => slackPs < 0).length / endpoints.length;
  expect(again.timing.endpoints).toEqual(endpoints);
  expect(other.timing.endpoints).not.toEqual(endpoints);
  expect(lateShare).toBeGreaterThan(0.01);
  expect(lateShare).toBeLessThan(0.4);
  expect([first.report.synthetic, first.timing.synthetic]).toEqual([true, true]);
  expect(endpoints.filter(({ name }) => !name.startsWith('synthetic'))).toEqual([]);
});
