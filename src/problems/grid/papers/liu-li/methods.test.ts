import { expect, test } from 'vitest';
import { figuresOf, solve, under } from '../../../../../test/support/grid-solving.ts';
import { readRouted } from '../../../../../test/support/ispd-text.ts';
import { aala, lava, nvm } from './methods.ts';

/** One edge north from the driver, and then five east past these gates. Left alone, that is layers 2 and then 1. */
async function hook(gates, antennaLimit) {
  const pins = ['0 0 1', ...gates.map((x) => `${x} 1 1`)];
  const { problem } = await readRouted({ a: pins }, { a: ['0,0,1 0,1,1 5,1,1'] }, { cols: 6, layers: 6 });
  return under(problem, { antennaLimit });
}

const outcome = async (algorithm, problem, options) => {
  const { vias, antennaViolations } = figuresOf(problem, (await solve(algorithm, problem, options)).layers);
  return { vias, antennaViolations };
};

test('AALA pays two vias to remove the antenna that NVM leaves', async () => {
  const problem = await hook([5], 3);

  expect(await outcome(nvm, problem)).toEqual({ vias: 2, antennaViolations: 1 });
  expect(await outcome(aala, problem)).toEqual({ vias: 4, antennaViolations: 0 });
});

test('LAVA’s rule per gate lets an antenna pass that the strict rule cuts', async () => {
  const problem = await hook([2, 5], 3);

  expect((await outcome(lava, problem)).antennaViolations).toBe(1);
  expect((await outcome(lava, problem, { 'antenna-rule': 'strict' })).antennaViolations).toBe(0);
});

test('AALA and LAVA say that they need a limit', async () => {
  const problem = await hook([5], null);

  for (const method of [aala, lava]) {
    expect(method.refusal(problem)).toMatch(/antenna-limit/);
    expect(method.refusal(under(problem, { antennaLimit: 3 }))).toBeNull();
  }
});
