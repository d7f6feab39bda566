import { beforeAll, describe, expect, test } from 'vitest';
import { assign, read, write } from '../../src/index.ts';
import { judgeWritten } from '../support/grid-judge.ts';
import { dataFile, hasSharedData } from '../support/shared-data.ts';

const [DESIGN, ROUTE] = ['gr', 'nthu.out'].map((ending) => `ispd98/ibm01.6l.${ending}.gz`);
const PUBLISHED = ['cola-r', 'crla', 'nvm', 'lava', 'aala'];

describe.skipIf(!hasSharedData)('ibm01 with an antenna limit of 10', () => {
  const results = {};
  const after = (id) => results[id].report.after;
  let design = null;

  beforeAll(async () => {
    design = await read([DESIGN, ROUTE].map(dataFile));
    for (const algorithm of ['auto', 'cola', ...PUBLISHED])
      results[algorithm] = await assign(design, { algorithm, settings: { 'antenna-limit': 10 } });
  }, 600_000);

  test.each(['auto', ...PUBLISHED])('the judge confirms that %s keeps the trees and adds no overflow', (id) => {
    const verdict = judgeWritten(DESIGN, write(design, results[id]), ROUTE);

    expect(after(id)).toMatchObject(verdict);
    expect(verdict).toMatchObject({ openNets: 0, addedEdges: 0, totalOverflow: 0 });
  });

  test('CRLA and NVM have fewer vias than COLA', () => {
    for (const id of ['crla', 'nvm']) expect(after(id).vias).toBeLessThan(after('cola').vias);
  });

  test('AALA leaves at most a tenth of NVM’s violations', () => {
    expect(after('nvm').antennaViolations).toBeGreaterThan(100);
    expect(after('aala').antennaViolations).toBeLessThanOrEqual(after('nvm').antennaViolations / 10);
  });

  test.each(PUBLISHED)('auto has fewer vias than %s, and no more violations', (id) => {
    expect(after('auto').vias).toBeLessThan(after(id).vias);
    expect(after('auto').antennaViolations).toBeLessThanOrEqual(after(id).antennaViolations);
  });
});

describe.skipIf(!hasSharedData)('COALA on uart', () => {
  test('it and its baseline move wires, and leave a fraction of the input’s GCell overflow', async () => {
    const files = ['uart.def', 'uart.guide', 'merged.lef'].map((name) => dataFile(`lefdef/uart_sky130hd/${name}.gz`));
    const design = await read(files);

    for (const algorithm of ['coala', 'coala-obstacle', 'dp-via-demand']) {
      const { legal, before, after } = (await assign(design, { algorithm, settings: { protect: false } })).report;

      expect([legal, after.projectionUnchanged, after.openNets]).toEqual([true, false, 0]);
      expect(after.tileOverflow).toBeLessThan(before.tileOverflow / 4);
    }
  });
});
