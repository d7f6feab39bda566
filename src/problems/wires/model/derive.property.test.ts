import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bruteForceVias, layouts, problemOf, problems, ruleSets } from '../../../../test/support/wires.ts';
import { lengthOf, pointAt } from '../../../core/geometry/geometry.ts';
import { listAt } from '../../../core/lists.ts';
import { Random } from '../../../core/random.ts';
import { checkWires } from '../check/check-wires.ts';
import { layersFromBits, viasOfBits } from './clusters.ts';
import { deriveProblem } from './derive.ts';
import { layoutWith } from './layout-with.ts';
import { countVias, isLegal, viaSpan } from './legality.ts';
import { packSegments, unpackSegments } from './records.ts';

/** Cuts each segment into steps, which makes every step's end a joint, and so a via site. */
function cutEvery(step, layout) {
  const steps = unpackSegments(layout.segments).flatMap((segment) => {
    const count = lengthOf(segment) / step;
    return Array.from({ length: count }, (_, i) => {
      const [from, to] = [i, i + 1].map((k) => pointAt(segment, k / count));
      return { ...segment, x1: Math.round(from.x), y1: Math.round(from.y), x2: Math.round(to.x), y2: Math.round(to.y) };
    });
  });
  return { ...layout, segments: packSegments(steps) };
}

function withObstacle(layout, random) {
  const unit = layout.gridPitch || 1_000_000;
  const corner = () => [random.below(5 * unit), random.below(5 * unit)];
  const points = Array.from({ length: random.between(1, 3) }, corner);
  const obstacle = {
    points,
    radius: unit / 10,
    layers: 1 << random.below(layout.layerCount),
    net: random.below(3) - 1,
  };
  return { ...layout, obstacles: [obstacle] };
}

describe.each([
  { layerCount: 2, gridless: false },
  { layerCount: 4, gridless: false },
  { layerCount: 2, gridless: true },
  { layerCount: 3, gridless: true },
])('on $layerCount layers, gridless: $gridless', (shape) => {
  test('the model and the checker agree on legality and vias along a random walk', () => {
    const verdicts = new Set();
    const property = fc.property(layouts(shape), ruleSets(shape.layerCount), fc.nat(), (bare, rules, seed) => {
      const random = new Random(seed);
      const input = seed % 3 ? bare : withObstacle(bare, random);
      const problem = deriveProblem(input, rules);
      let layers = problem.pieces.inputLayer;
      for (let move = 0; move < 25; move++) {
        const tried = layers.slice();
        const start = random.below(tried.length);
        tried.fill(random.below(rules.layerCount), start, start + random.between(1, 3));
        const { faults, figures } = checkWires(layoutWith(problem, tried), rules, { input });
        const legal = isLegal(problem, tried);
        expect(figures.vias).toBe(countVias(problem, tried));
        expect(figures.projectionUnchanged).toBe(true);
        // Off the grid, the model gives up sites that crowd each other; the checker objects only if both are used.
        const usesLostSite = problem.joints.isSite.some(
          (isSite, joint) => !isSite && viaSpan(problem.joints, tried, joint),
        );
        if (!(shape.gridless && usesLostSite)) expect(faults.length === 0).toBe(legal);
        if (legal) layers = tried;
        verdicts.add(legal);
      }
    });
    fc.assert(property, { numRuns: 30 });
    expect(verdicts.size).toBe(2);
  });

  test('a legal input is legal in the model, with no more vias', () => {
    const property = fc.property(problems(shape, { adjacentViasOnly: false }), (problem) => {
      expect(isLegal(problem, problem.pieces.inputLayer)).toBe(true);
      expect(countVias(problem, problem.pieces.inputLayer)).toBeLessThanOrEqual(problem.layout.vias.x.length);
      expect(problem.obstruction).toBeNull();
    });
    fc.assert(property, { numRuns: 30 });
  });
});

describe('no useful via position is lost', () => {
  test.each([
    { layerCount: 2, maxNets: 6, size: 6 },
    { layerCount: 3, maxNets: 6, size: 4 },
  ])('a site on every grid point does not lower the optimum on $layerCount layers', (shape) => {
    const rules = ruleSets(shape.layerCount, { existingSitesOnly: false });
    const property = fc.property(layouts({ ...shape, legalInput: false }), rules, (layout, ruleSet) => {
      const everywhere = deriveProblem(cutEvery(layout.gridPitch, layout), ruleSet);
      expect(bruteForceVias(deriveProblem(layout, ruleSet))).toBe(bruteForceVias(everywhere));
    });
    fc.assert(property, { numRuns: 30 });
  });

  test('off the grid, a site every quarter pitch does not lower the optimum', () => {
    const property = fc.property(layouts({ maxNets: 6 }), fc.boolean(), (gridded, pinsFixed) => {
      const layout = { ...gridded, gridPitch: 0 };
      const problem = problemOf(layout, { pinsFixed });
      fc.pre(problem.crowdedSites === 0);
      expect(bruteForceVias(problem)).toBeLessThanOrEqual(
        bruteForceVias(problemOf(cutEvery(25, layout), { pinsFixed })),
      );
    });
    fc.assert(property, { numRuns: 15 });
  });
});

describe('on two layers', () => {
  const anyInput = fc.boolean().chain((gridless) => problems({ gridless, legalInput: false, maxNets: 4 }));

  test('there is an obstruction exactly when no assignment exists', () => {
    const property = fc.property(anyInput, (problem) => {
      expect(problem.obstruction !== null).toBe(bruteForceVias(problem) === null);
    });
    fc.assert(property, { numRuns: 60 });
  });

  test('an odd cycle is closed, visits no piece twice, and has an odd number of conflicts', () => {
    const property = fc.property(problems({ legalInput: false, maxNets: 6 }), ({ obstruction, pieces }) => {
      fc.pre(obstruction?.kind === 'odd-cycle');
      const links = obstruction.pieces.map((piece, i) => [piece, obstruction.pieces.at(i - 1)]);
      const conflicts = links.filter(([a, b]) => listAt(pieces.conflicts, a).includes(b));
      const joins = links.filter(
        ([a, b]) => new Set([pieces.from[a], pieces.to[a], pieces.from[b], pieces.to[b]]).size < 4,
      );
      expect(conflicts.length % 2).toBe(1);
      expect(conflicts.length + joins.length).toBe(new Set(obstruction.pieces).size);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test('any bits that keep the fixed ones are legal, and cost what their layers cost', () => {
    const property = fc.property(problems(), fc.nat(), (problem, seed) => {
      const random = new Random(seed);
      const bits = problem.clusters.fixedBit.map((bit) => (bit < 0 ? random.below(2) : bit));
      const layers = layersFromBits(problem, bits);
      expect(isLegal(problem, layers)).toBe(true);
      expect(viasOfBits(problem.clusters, bits)).toBe(countVias(problem, layers));
      expect(layersFromBits(problem, problem.clusters.inputBit)).toEqual(problem.pieces.inputLayer);
    });
    fc.assert(property, { numRuns: 40 });
  });
});
