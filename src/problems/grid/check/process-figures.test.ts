import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { violatingNets } from '../../../../test/support/antenna-oracle.ts';
import { readRouted } from '../../../../test/support/ispd-text.ts';
import { openLayers, randomGridProblem } from '../../../../test/support/small-grids.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { Random } from '../../../core/random.ts';
import { routeOf } from '../model/route-of.ts';
import { AntennaChecker, antennaViolations } from './antennas.ts';
import { checkGrid } from './check-grid.ts';
import { NetCopper } from './net-copper.ts';
import { tileMaps } from './tile-demand.ts';

const figuresOf = ({ grid, nets, route }, rules) =>
  checkGrid(grid, nets, route, { rules: { antennaLimit: null, viaDemand: false, ...rules } }).figures;

describe('antennas', () => {
  /** The driver's wire is on layer 3; beyond it two gates share three edges on layer 1 and one on layer 2. */
  const twoGates = () =>
    readRouted(
      { a: ['0 0 1', '4 0 1', '1 1 1'] },
      { a: ['0,0,1 0,0,3 1,0,3 1,0,1 4,0,1', '1,0,2 1,1,2 1,1,1'] },
      { cols: 5 },
    );

  test('four edges on two gates break a limit of 2, which only the rule per gate would pass', async () => {
    const design = await twoGates();
    const counts = [2, 3, 4].map((antennaLimit) => figuresOf(design, { antennaLimit }).antennaViolations);

    expect(counts).toEqual([1, 1, 0]);
    expect(figuresOf(design, {})).not.toHaveProperty('antennaViolations');
  });

  test('each gate charges layer by layer, until the driver drains it', async () => {
    const { grid, nets, route } = await twoGates();
    const copper = new NetCopper(grid);
    copper.load(route, 0);
    const gauge = new AntennaChecker(grid, nets);

    expect(gauge.antennas(0, copper)).toMatchObject([
      { pin: 1, lengths: [3, 4, 0, 0], length: 4, drainedBy: 2 },
      { pin: 2, lengths: [0, 4, 0, 0], length: 4, drainedBy: 2 },
    ]);
    expect(gauge.wiresAt({ net: 0, pin: 1 }, copper, 1)).toEqual([8, 16, 24]);
    expect(antennaViolations(grid, nets, route, 3)).toMatchObject([{ net: 0, pin: 1, slots: [8, 16, 24, 13] }]);
  });

  test('wire that reaches no gate is no antenna: layers 3, 1, 1, 3 keep a limit of 1', async () => {
    const path = '0,0,1 0,0,3 1,0,3 1,0,1 3,0,1 3,0,3 4,0,3 4,0,1';
    const design = await readRouted({ a: ['0 0 1', '4 0 1'] }, { a: [path] }, { cols: 5 });

    expect(figuresOf(design, { antennaLimit: 1 }).antennaViolations).toBe(0);
  });

  test('the violating nets are those of the paper’s definition, on any trees', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 2, max: 9 }), fc.integer({ min: 1, max: 5 }), (seed, count, limit) => {
        const problem = randomGridProblem(seed, { cols: 5, rows: 5, layers: count, nets: 6, edges: 12 });
        const random = new Random(seed);
        const layers = Uint8Array.from(problem.trees.edge, (edge) =>
          edge < 0 ? NO_LAYER : random.pick(openLayers(problem, edge)),
        );

        const found = antennaViolations(problem.grid, problem.nets, routeOf(problem, layers), limit);

        expect(found.map(({ net }) => net).sort()).toEqual(violatingNets(problem, layers, limit));
        for (const { slots, length } of found) expect(slots).toHaveLength(length);
      }),
    );
  });
});

describe('GCell overflow', () => {
  const alongRow = (field, layer) => [0, 1, 2, 3].map((tile) => field[4 * tile + layer]);

  test('a wire takes 2 of an inner GCell and 1 of an end, and a via 1 where it arrives', async () => {
    const { grid, nets, route } = await readRouted({ a: ['0 0 1', '2 0 1'] }, { a: ['0,0,1 0,0,3 2,0,3 2,0,1'] });
    const { capacity, demand, overflow } = tileMaps(grid, nets, route);

    expect(alongRow(capacity, 2)).toEqual([1, 2, 2, 1]);
    expect(alongRow(demand, 2)).toEqual([2, 2, 2, 0]);
    expect(alongRow(demand, 1)).toEqual([1, 0, 1, 0]);
    expect(alongRow(overflow, 2)).toEqual([1, 0, 0, 0]);
  });

  test('nets within one GCell take their layer and the next, and the lowest layer never overflows', async () => {
    const local = ['0 0 1', '0 0 1'];
    const design = await readRouted(
      { far: ['0 3 1', '1 3 1'], a: local, b: local, c: local },
      { far: ['0,3,1 1,3,1'] },
    );

    expect(figuresOf(design, { viaDemand: true })).toMatchObject({
      tileOverflow: 2,
      maxTileOverflow: 2,
      overflowedTiles: 1,
    });
  });
});
