import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildExample } from '../src/app/shared/built-examples.ts';
import { UsageError } from '../src/core/errors.ts';
import { Random } from '../src/core/random.ts';
import { counted } from '../src/core/words.ts';
import { generateChip } from '../src/examples/grid/generate-chip.ts';
import { timedChipFiles } from '../src/examples/timed/timed-chip.ts';
import { circuitBoardFiles } from '../src/examples/wires/circuit-board.ts';
import { pinProblem, pinsDesign, wiresDesign } from '../src/examples/wires/designs.ts';
import { oddCycle } from '../src/examples/wires/small-layouts.ts';
import { algorithmsOf } from '../src/problems/catalogue.ts';
import { assign } from '../src/run/assign.ts';
import { read } from '../src/run/read.ts';
import { captionFaults, picturesOf, unlabelled } from './support/captions.ts';
import { randomChannel } from './support/multilayer.ts';
import { channels, stacks, switchboxes } from './support/routing.ts';
import { layouts } from './support/wires.ts';
import { workingFaults } from './support/workings.ts';

// Every method of the catalogue is held to this, on seeded random inputs. Tiny ones bring out the counts of 1.

const seeds = (count) => fc.sample(fc.noBias(fc.nat()), count);

function crossingChannel(seed) {
  const nets = Array.from({ length: 1 + (seed % 6) }, (_, net) => net + 1);
  return pinProblem(nets, new Random(seed).shuffle([...nets]));
}

const timedChip = await read(timedChipFiles());

/** Each a design and its settings. */
const CASES = {
  wires: [
    ...[2, 3].flatMap((layerCount) =>
      [
        oddCycle(),
        ...fc.sample(layouts({ layerCount, maxNets: 4 }), 8),
        ...seeds(4).map((seed) => randomChannel(seed, layerCount)),
      ].map((layout, i) => [wiresDesign('wires', layout), { layers: layerCount, pins: i % 2 ? 'fixed' : 'free' }]),
    ),
    [await read(circuitBoardFiles()), {}],
  ],
  pins: [
    ...[...fc.sample(channels(10), 8), ...fc.sample(switchboxes(5), 6), ...seeds(6).map(crossingChannel)].map(
      ({ rules: _, ...pins }) => [pinsDesign('pins', pins), {}],
    ),
    ...['over-the-cells', 'vacant-terminals', 'cell-stack', 'two-pin-channel'].map((id) => [buildExample(id), {}]),
    ...fc.sample(stacks(), 4).map(({ rules: _, ...pins }) => [pinsDesign('stack', pins), {}]),
  ],
  grid: [
    ...seeds(3).map((seed, i) => generateChip({ nets: [1, 2, 16][i], seed, side: 5, tracks: [1, 1, 2, 2] })),
    buildExample('dozen-nets'),
  ].flatMap((design) => [{}, { 'antenna-limit': 2 }].map((settings) => [design, settings])),
};

/** The runs on the cases that the method takes. */
async function* recordedRuns(id, cases) {
  for (const [design, settings] of cases) {
    const result = await assign(design, {
      algorithm: id,
      settings: id === 'auto' ? { ...settings, effort: 'fast' } : settings,
      record: {},
      threads: 1,
    }).catch((error) => {
      if (!(error instanceof UsageError)) throw error;
    });
    if (result?.trace?.steps.length && result.report.after) yield { result, pictures: picturesOf(design, result) };
  }
}

describe.each(Object.keys(CASES))('%s', (kind) => {
  test.each(algorithmsOf(kind))('$id starts at the input, and its captions count what is drawn', async ({ id }) => {
    const cases = id.startsWith('itla') || id === 'gap-la' ? [[timedChip, {}]] : CASES[kind];
    const faults = [];
    let runs = 0;
    for await (const { result, pictures } of recordedRuns(id, cases)) {
      const { trace, report } = result;
      runs++;
      if (report.before && trace.inputShownUntil === undefined) expect(pictures[0].vias).toBe(report.before.vias);
      if (trace.steps[0].phase === 'Model')
        expect(trace.steps[0].caption).toContain(counted(report.before.vias, 'via'));
      faults.push(...trace.steps.flatMap((step, i) => captionFaults(step, pictures[i], pictures[i + 1])));
      faults.push(...trace.steps.flatMap(unlabelled));
      faults.push(...trace.steps.flatMap(workingFaults));
      if (kind !== 'wires') continue;
      const first = trace.steps.find((_, i) => pictures[i + 1].vias !== pictures[0].vias);
      if (
        first &&
        !/Forget the layers|changes \d+ piece|vias? to \d|falls to|leaves|gives|Best so far|In all|temperature/.test(
          first.caption,
        )
      )
        faults.push(`the input’s vias change unsaid: ${first.caption}`);
    }
    expect(runs).toBeGreaterThan(0);
    expect([...new Set(faults)]).toEqual([]);
  });
});

test('a wrong count, a wrong plural and a silent clearing are noticed', () => {
  const faultsOf = (caption, after) => captionFaults({ caption }, { vias: 3 }, after).length;
  expect(faultsOf('That takes 3 vias to 1, and leaves 1 via.', { vias: 1 })).toBe(0);
  expect(faultsOf('That takes 2 vias to 1.', { vias: 1 })).toBe(1);
  expect(faultsOf('The start has 3 vias.', { vias: 1 })).toBe(1);
  expect(faultsOf('The start has 1 vias.', { vias: 1 })).toBe(1);
  expect(faultsOf('Track 1 is next.', { vias: 0, isBare: true })).toBe(1);
});
