import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fewestSeparators, violatingNets } from '../../../test/support/antenna-oracle.ts';
import { atRandomPrices as atPrices } from '../../../test/support/grid-kernel.ts';
import { figuresOf, under } from '../../../test/support/grid-solving.ts';
import { bruteForce, randomGridProblem, smallGridProblems } from '../../../test/support/small-grids.ts';
import { Cost, Job, Verdict } from './constants.ts';
import { assignLongNetsByLabels, leastSafeCost, PRUNINGS, readLabels } from './labels.ts';

const atRandomPrices = (problem, seed, work, parts = ['papers', 'labels']) =>
  atPrices(problem, seed, [0, [0, 1, 12][seed % 3]], { parts }, work);

/** AS-SLA's least cost. */
function asSla(kernel, options) {
  assignLongNetsByLabels(kernel, { pruning: 'dpiap', tau: 1, separatorCost: 0, ...options });
  kernel.exports.fillCosts(0, Cost.Prices, 1);
  return leastSafeCost(kernel, 0) ?? Number.POSITIVE_INFINITY;
}

function tableOf(kernel, cost, weight) {
  kernel.exports.fillCosts(0, cost, weight);
  kernel.exports.tabulate(0);
  return kernel.readTable(0);
}

const limitedNets = (problems, most) =>
  fc
    .tuple(problems, fc.integer({ min: 1, max: most }))
    .map(([problem, antennaLimit]) => under(problem, { antennaLimit }));
const netsOf = (layers, edges, shape = { cols: 4, rows: 4 }) =>
  fc
    .tuple(fc.noBias(fc.nat()), layers)
    .map(([seed, count]) => randomGridProblem(seed, { ...shape, layers: count, nets: 1, edges }));
const tinyNets = limitedNets(fc.oneof(netsOf(fc.integer({ min: 2, max: 6 }), 5), netsOf(fc.constantFrom(9, 16), 3)), 3);
const longNets = limitedNets(netsOf(fc.constantFrom(4, 6, 10), 25, { cols: 12, rows: 3 }), 6);

describe('AS-SLA', () => {
  test('equals brute force under the paper’s Definition 2', async () => {
    await fc.assert(
      fc.asyncProperty(tinyNets, fc.nat(), fc.constantFrom(0, 0.25, 5), (problem, seed, separatorCost) =>
        atRandomPrices(problem, seed, (kernel, costOf) => {
          const least = bruteForce(problem, (layers) => {
            const separators = fewestSeparators(problem, layers, problem.rules.antennaLimit);
            return Number.isFinite(separators) ? costOf(layers) + separatorCost * separators : separators;
          });

          expect(asSla(kernel, { separatorCost })).toBe(least);
        }),
      ),
      { numRuns: 150 },
    );
  });

  test('its layers cost what it says, and pass the checker', async () => {
    await fc.assert(
      fc.asyncProperty(longNets, fc.nat(), fc.integer({ min: 1, max: 3 }), (problem, seed, tau) =>
        atRandomPrices(problem, seed, (kernel, costOf) => {
          const least = asSla(kernel, { tau });
          fc.pre(Number.isFinite(least) && problem.trees.edge.length > problem.rules.antennaLimit);
          kernel.exports.negotiateTrees(0, 1, Cost.Prices, 1);

          expect(costOf(kernel.layers())).toBe(least);
          expect(figuresOf(problem, kernel.layers()).antennaViolations).toBe(0);
        }),
      ),
    );
  });

  test('DPIAP keeps the labels that pairwise pruning keeps, and wider bins are never cheaper', async () => {
    await fc.assert(
      fc.asyncProperty(longNets, fc.nat(), (problem, seed) =>
        atRandomPrices(problem, seed, (kernel) => {
          const [pairwise, dpiap] = PRUNINGS.map((pruning) => ({
            least: asSla(kernel, { pruning }),
            labels: [...readLabels(kernel).keys()],
          }));

          expect(dpiap).toEqual(pairwise);
          for (const tau of [2, 6]) expect(asSla(kernel, { tau })).toBeGreaterThanOrEqual(dpiap.least);
        }),
      ),
      { numRuns: 50 },
    );
  });

  test('without a limit it costs what the plain DP does', async () => {
    await fc.assert(
      fc.asyncProperty(longNets, fc.nat(), (problem, seed) =>
        atRandomPrices(under(problem, { antennaLimit: 1_000_000 }), seed, (kernel) => {
          expect(asSla(kernel, { separatorCost: 0.25 })).toBe(Math.min(...tableOf(kernel, Cost.Prices, 1)[0]));
        }),
      ),
      { numRuns: 50 },
    );
  });

  /** The costs of the labels, each [AL, cost, TW, LS], that pruning leaves. */
  const survivors = (labels, pruning, tau) =>
    atRandomPrices(randomGridProblem(1, { layers: 6, nets: 1, edges: 1 }), 1, (kernel) => {
      kernel.exports.resetLabels(tau, 100);
      for (const [length, cost, top, separator] of labels) kernel.exports.offer(cost, length, top, separator, 1, 0, 1);
      kernel.exports.prune(PRUNINGS.indexOf(pruning), 0, 0);
      return Array.from(readLabels(kernel).keys(), ({ cost }) => cost);
    });

  test.each(PRUNINGS)('%s prunes the paper’s examples as it does', async (pruning) => {
    const underAncestors = [
      [5, 65, 2, 4],
      [4, 52, 2, 4],
      [5, 60, 1, 4],
      [5, 75, 2, 5],
    ];
    const neighbours = [
      [50, 300, 3, 4],
      [51, 150, 1, 6],
    ];

    expect(await survivors(underAncestors, pruning, 1)).toEqual([52, 60, 75]);
    expect(await survivors(neighbours, pruning, 1)).toEqual([300, 150]);
    expect(await survivors(neighbours, pruning, 2)).toEqual([150]);
  });
});

describe('the subproblem of auto', () => {
  const assignOnce = (kernel) =>
    kernel.shareOnce(Job.Solve, [0], 1, { cost: Cost.Prices, weight: 1, keepsAntennas: true, tolerance: -1 });

  test('finds the cheapest layers that the checker’s rule allows, or knows that there are none', async () => {
    const paidMore = [];
    const winding = netsOf(fc.integer({ min: 3, max: 6 }), 7, { cols: 5, rows: 2 });
    await fc.assert(
      fc.asyncProperty(limitedNets(fc.oneof(smallGridProblems({ nets: 1 }), winding), 2), fc.nat(), (problem, seed) =>
        atRandomPrices(problem, seed, (kernel, costOf) => {
          const isSafe = (layers) => violatingNets(problem, layers, problem.rules.antennaLimit).length === 0;
          let least = Number.POSITIVE_INFINITY;
          bruteForce(problem, (layers) => {
            if (costOf(layers) < least && isSafe(layers)) least = costOf(layers);
            return least;
          });

          assignOnce(kernel);

          expect(isSafe(kernel.layers()) ? costOf(kernel.layers()) : Number.POSITIVE_INFINITY).toBe(least);
          expect(kernel.arena.verdicts[0]).toBe(Number.isFinite(least) ? Verdict.Safe : Verdict.Hopeless);
          paidMore.push(kernel.arena.premiums[0] > 0);
        }),
      ),
      { numRuns: 250 },
    );
    expect(paidMore.filter(Boolean).length).toBeGreaterThan(10);
  });

  test('with via demand, finds the least of GCell overflow and vias of a net without branches or inner pins', async () => {
    const OVERFLOW_IN_VIAS = 40;
    await fc.assert(
      fc.asyncProperty(netsOf(fc.constantFrom(3, 4, 6, 9), 3), async (given) => {
        const problem = under(
          { ...given, grid: { ...given.grid, capacity: given.grid.capacity.map((units) => units && 2) } },
          { viaDemand: true },
        );
        const { parent, pinLow } = problem.trees;
        fc.pre(parent.every((above, node) => above === node - 1 && (above <= 0 || pinLow[above] > 16)));
        const costOf = (layers) => {
          const { vias, tileOverflow } = figuresOf(problem, layers);
          return vias + OVERFLOW_IN_VIAS * tileOverflow;
        };

        await atRandomPrices(
          problem,
          1,
          (kernel) => {
            const allowed = tableOf(kernel, Cost.Rules, 0);
            const keepsRules = (layers) =>
              allowed.every((row, node) => node === 0 || Number.isFinite(row[layers[node]]));
            const least = bruteForce(problem, (layers) =>
              keepsRules(layers) ? costOf(layers) : Number.POSITIVE_INFINITY,
            );
            kernel.resources.emptyTiles(problem);
            kernel.shareOnce(Job.Solve, [0], 1, {
              cost: Cost.Rules,
              weight: 0,
              pricesTiles: true,
              tileOverflowCost: OVERFLOW_IN_VIAS,
            });

            expect(costOf(kernel.layers())).toBe(least);
          },
          ['tiles'],
        );
      }),
      { numRuns: 50 },
    );
  });
});
