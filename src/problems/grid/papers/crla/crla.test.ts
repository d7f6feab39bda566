import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crowdedGrids, figuresOf, solve } from '../../../../../test/support/grid-solving.ts';
import { readRouted } from '../../../../../test/support/ispd-text.ts';
import { countVias, excessByEdge } from '../../../../../test/support/small-grids.ts';
import { GridKernel } from '../../../../engine/grid/kernel.ts';
import { cola } from '../cola/cola.ts';
import { crla } from './crla.ts';
import { agendaOf, cutIntoSubnets } from './subnets.ts';

const withKernel = (problem, work) => GridKernel.run(problem, { parts: ['papers'] }, async (kernel) => work(kernel));

test('subnets partition the edges, each within its net', async () => {
  await fc.assert(
    fc.asyncProperty(crowdedGrids(), fc.nat(5), (problem, size) =>
      withKernel(problem, ({ arena }) => {
        const { firstNode, edge } = problem.trees;
        const { first, nodes, net } = cutIntoSubnets(problem.trees, arena, size);

        expect([...nodes].sort((a, b) => a - b)).toEqual([...edge.keys()].filter((node) => edge[node] >= 0));
        net.forEach((owner, subnet) => {
          const own = nodes.subarray(first[subnet], first[subnet + 1]);
          expect(own.every((node) => node > firstNode[owner] && node < firstNode[owner + 1])).toBe(true);
        });
      }),
    ),
    { numRuns: 40 },
  );
});

test('a row of pins is cut at the fifth, whose number is the first above 3', async () => {
  const pins = [0, 2, 3, 4, 5, 6, 7].map((x) => `${x} 0 1`);
  const { problem } = await readRouted({ a: pins }, { a: ['0,0,1 7,0,1'] }, { cols: 8 });

  const subnets = await withKernel(problem, ({ arena }) => cutIntoSubnets(problem.trees, arena, 3));

  expect([[...subnets.first], [...subnets.pins]]).toEqual([
    [0, 5, 7],
    [5, 3],
  ]);
});

test('an edge on layer 2, with children on 1 and 2 and a pin on 1 above it, is preassigned 1 + 1 vias', async () => {
  const { problem } = await readRouted({ a: ['0 0 1', '2 0 1', '1 1 1'] }, { a: ['0,0,1 2,0,1', '1,0,1 1,1,1'] });

  const vias = await withKernel(problem, ({ arena, exports }) => {
    arena.nodeLanes.set([0, 0], 2);
    return exports.preassignedVias(1, 1);
  });

  expect(vias).toBe(2);
});

test('a late net pushes aside one that loses nothing by it', async () => {
  const wire = ['0,0,1 1,0,1'];
  const { problem } = await readRouted(
    { early: ['0 0 1', '1 0 3'], late: ['0 0 1', '1 0 1'] },
    { early: wire, late: wire },
  );

  expect(countVias(problem, (await solve(cola, problem)).layers)).toBe(6);
  expect(countVias(problem, (await solve(crla, problem)).layers)).toBe(2);
});

test.each([false, true])(
  'no reassignment adds vias, opens a net or, with narrow wires, adds overflow (wide: %s)',
  async (wide) => {
    const overflows = (problem, layers) =>
      excessByEdge(problem, layers).map(({ over }) => over.reduce((sum, tracks) => sum + Math.max(0, tracks), 0));
    let shifts = 0;
    await fc.assert(
      fc.asyncProperty(crowdedGrids({ wide }), (problem) =>
        withKernel(problem, (kernel) => {
          const { arena, exports } = kernel;
          arena.order.set(kernel.trees.nets);
          const subnets = cutIntoSubnets(problem.trees, arena, 3);
          const agenda = kernel.store(agendaOf(subnets, Int32Array.from(subnets.net.keys())));
          exports.followAgenda(agenda.byteOffset, 0, agenda.length);
          const overflowBefore = overflows(problem, kernel.layers());

          for (let place = 0; place < arena.order.length; place++) {
            const before = countVias(problem, kernel.layers());
            const saved = exports.shiftTrees(place, place + 1);

            expect(saved).toBeGreaterThanOrEqual(0);
            expect(countVias(problem, kernel.layers())).toBe(before - saved);
          }
          if (!wide) expect(overflows(problem, kernel.layers())).toEqual(overflowBefore);
          expect(figuresOf(problem, kernel.layers())).toMatchObject({ openNets: 0, wireLength: subnets.nodes.length });
          shifts += exports.shiftsMade();
        }),
      ),
      { numRuns: 40 },
    );
    expect(shifts).toBeGreaterThan(0);
  },
);
