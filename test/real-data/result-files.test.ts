import { expect, test } from 'vitest';
import { assign } from '../../src/run/assign.ts';
import { check } from '../../src/run/check.ts';
import { measureWiring, readResult } from '../../src/run/compare/check-result.ts';
import { read } from '../../src/run/read.ts';
import { write } from '../../src/run/write.ts';
import { dataFile, hasSharedData } from '../support/shared-data.ts';

const figuresOf = ({ legal, after }) => [legal, after.vias, after.wireLength, after.totalOverflow];

test.skipIf(!hasSharedData)(
  'guides that reach pins elsewhere have the figures that they have as an input',
  async () => {
    const [ours, theirs, ...placed] = [
      'gcd_nangate45_congested/fastroute.guide',
      'gcd_nangate45_congested/cugr.guide',
      'gcd_nangate45_congested/gcd.def',
      'nangate45/tech.lef',
      'nangate45/cells.lef.gz',
    ].map((name) => dataFile(`lefdef/${name}`));
    const design = await read([...placed, ours]);
    const wiring = await readResult(design, theirs, async () => [...placed, ours]);

    expect(wiring.movedPins.length).toBeGreaterThan(0);
    expect(figuresOf(measureWiring(design, wiring).report)).toEqual(
      figuresOf(check(await read([...placed, theirs])).report),
    );
  },
);

test.skipIf(!hasSharedData)('an ISPD 2024 route has the figures of the run that wrote it', async () => {
  const files = ['cap', 'net'].map((kind) => dataFile(`ispd24/example.${kind}.gz`));
  const design = await read(files);
  const result = await assign(design, { algorithm: 'cola', threads: 1 });
  const wiring = await readResult(design, { name: 'theirs', bytes: write(design, result) }, async () => files);

  expect(figuresOf(measureWiring(design, wiring).report)).toEqual(figuresOf(result.report));
});
