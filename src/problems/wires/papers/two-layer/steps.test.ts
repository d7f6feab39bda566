import fc from 'fast-check';
import { expect, test } from 'vitest';
import { channels, solveRecorded } from '../../../../../test/support/multilayer.ts';
import { bruteForceVias, problemOf, problems } from '../../../../../test/support/wires.ts';
import { layersAfter } from '../../../../core/steps.ts';
import { oddCycle, sketch } from '../../../../examples/wires/small-layouts.ts';
import { countVias } from '../../model/legality.ts';

const solvable = fc
  .oneof(
    problems({ layerCount: 2, maxNets: 5 }),
    fc.tuple(channels(2), fc.boolean()).map(([layout, pinsFixed]) => problemOf(layout, { pinsFixed })),
  )
  .filter(({ clusters }) => clusters !== null);

/** Whether some assignment is legal without a via at this joint. */
function canDoWithout(problem, joint) {
  return (
    bruteForceVias({ ...problem, joints: { ...problem.joints, isSite: problem.joints.isSite.with(joint, 0) } }) !== null
  );
}

const candidatesStep = ({ trace }) => trace.steps.findLast(({ phase }) => phase === 'Candidates');
const pointsOf = ({ highlights }, label) => highlights.find((each) => each.label === label)?.points ?? [];

test('a via is painted essential if and only if no legal assignment does without it', async () => {
  let painted = 0;
  await fc.assert(
    fc.asyncProperty(solvable, async (problem) => {
      const { x, y, isSite } = problem.joints;
      const essential = [...x.keys()].filter((joint) => isSite[joint] && !canDoWithout(problem, joint));
      const step = candidatesStep(await solveRecorded('xiong-kuh-swap', problem));
      expect(pointsOf(step, 'Essential via')).toEqual(essential.map((joint) => [x[joint], y[joint]]));
      // The legend names a colour, so nothing else may have that of an essential via.
      expect([...step.graph.nodes, ...step.graph.edges].filter(({ tone }) => tone === 'bad')).toEqual([]);
      painted += essential.length;
    }),
    { numRuns: 25 },
  );
  expect(painted).toBeGreaterThan(0);
});

test('a via that a cluster forces, but that can move along its wire, is not painted essential', async () => {
  const problem = problemOf(sketch({ a: '0,1 3,1', b: '1,0 1,3', c: '0,2 2,2 2,0' }).build());
  const roomy = problemOf(sketch({ a: '0,1 3,1', b: '1,0 1,3', c: '0,2 6,2 6,-2 2,-2 2,1' }).build());
  const [tight, loose] = await Promise.all([problem, roomy].map((each) => solveRecorded('pinter-maxcut', each)));
  expect(pointsOf(candidatesStep(tight), 'Essential via')).toHaveLength(1);
  expect(pointsOf(candidatesStep(loose), 'Essential via')).toHaveLength(0);
  expect(pointsOf(candidatesStep(loose), 'Forced via that can move')).toHaveLength(1);
});

test('on the odd cycle, a step of its own shows the 2 vias that free wire removes', async () => {
  const problem = problemOf(oddCycle());
  const { trace } = await solveRecorded('pinter-maxcut', problem);
  expect([0, 1, 2, 3].map((position) => countVias(problem, layersAfter(trace, position)))).toEqual([3, 3, 3, 1]);
  expect(trace.steps[2].caption).toContain('takes 3 vias to 1');
  expect(pointsOf(trace.steps[2], 'Via removed')).toHaveLength(2);
});

test.each(['pinter-maxcut', 'chen-matching', 'nmn-odd-faces'])(
  '%s accounts for every via of the cut, with the matching’s cost as one term',
  (id) =>
    fc.assert(
      fc.asyncProperty(solvable, async (problem) => {
        const { trace, lowerBound } = await solveRecorded(id, problem);
        const place = trace.steps.findIndex(({ phase }) => phase === 'Layers');
        const vias = countVias(problem, layersAfter(trace, place + 1));
        const terms = trace.steps[place].caption.split('the sum of: ')[1]?.split('; ');
        const size = (term) => Number.parseFloat(term.replace('−', '-'));
        if (terms) expect(terms.reduce((sum, term) => sum + size(term), 0)).toBeCloseTo(vias, 1);
        if (lowerBound === undefined) return;
        const matching = Number(/costing ([\d.]+)/.exec(trace.steps.map(({ caption }) => caption).join())?.[1] ?? 0);
        const unsatisfied = terms?.find((term) => term.includes('unsatisfied')) ?? '0';
        expect(terms ? [size(unsatisfied)] : [0, vias]).toContain(matching);
        expect(trace.steps[place].caption).not.toContain('miscounts');
      }),
      { numRuns: 40 },
    ),
);
