import fc from 'fast-check';
import { expect, test } from 'vitest';
import { designText, readRouted, readTexts, sample } from '../../../test/support/ispd-text.ts';
import { generateChip } from '../../examples/grid/generate-chip.ts';
import { read } from '../../run/read.ts';
import { writeIspdDesign } from './write-design.ts';
import { writeIspdRoute } from './write-route.ts';

const routeBytes = ({ grid, nets, route }) => Buffer.from(writeIspdRoute(grid, nets, route));

test('a design and its route come back the same, whatever the origin and GCell size', async () => {
  const origin = fc.integer({ min: -50, max: 1_000_000 });
  const size = fc.integer({ min: 1, max: 9 });
  const tiling = fc.record({ originX: origin, originY: origin, tileWidth: size, tileHeight: size });
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 2, max: 16 }), tiling, async (seed, layers, tiles) => {
      const chip = generateChip({ seed, nets: 20, side: 9, macros: 1, tracks: Array(layers).fill(2) });
      const { nets, route } = chip;
      const grid = { ...chip.grid, ...tiles };
      const back = await read([
        { name: 'design', bytes: writeIspdDesign(grid, nets) },
        { name: 'route', bytes: writeIspdRoute(grid, nets, route) },
      ]);

      expect(back).toMatchObject({ grid, nets, route, problem: { trees: chip.problem.trees }, warnings: [] });
    }),
    { numRuns: 30 },
  );
});

test('a block has the net’s id and its number of segments, and a net without segments has none', async () => {
  const design = await readRouted({ lone: ['1 1 1'], a: ['0 0 1', '2 0 1'] }, { a: ['2,0,1 0,0,1'] });

  expect(routeBytes(design).toString()).toBe('a 1 1\n(0,0,1)-(2,0,1)\n!\n');
});

test('a GCell that reaches 0 is written without a minus sign', async () => {
  const design = await readRouted({ a: ['0 0 1', '9 0 1'] }, { a: ['0,0,1 9,0,1'] }, { tiles: '-8 -8 10 10' });

  expect(routeBytes(design).toString()).toContain('(0,0,1)-(7,0,1)');
});

test('a route without any segment can still be read', async () => {
  const nets = { a: ['1 1 1', '1 1 1'] };
  const written = routeBytes(await readRouted(nets, { a: [] })).toString();

  expect((await readTexts(designText(nets), written)).route.from).toHaveLength(0);
});

test.each(['latin1', 'utf8'])('a name in %s is written back byte for byte', async (encoding) => {
  const name = 'top/größe[3]\u00a0<b>';
  const renamed = (text) => ({ name: 'f', bytes: Buffer.from(text.replace(/^a /m, `${name} `), encoding) });
  const design = await read([renamed(sample.design), renamed(sample.route)]);

  expect(routeBytes(design).indexOf(Buffer.from(`${name} 0 3\n`, encoding))).toBe(0);
});
