import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { channels, randomChannel, refusalOf, solveRecorded } from '../../../../test/support/multilayer.ts';
import { bruteForceVias, checkedVias, problemOf, problems, ruleSets } from '../../../../test/support/wires.ts';
import { Run } from '../../../core/algorithm/run.ts';
import { resolveSettings } from '../../../core/settings.ts';
import { applyStep, layersAfter } from '../../../core/steps.ts';
import { noRoomForVia } from '../../../examples/wires/small-layouts.ts';
import { algorithmsOf } from '../../catalogue.ts';
import { deriveProblem } from '../model/derive.ts';
import { isLegal } from '../model/legality.ts';

// What every `wires` algorithm owes its callers. A new catalogue entry is held to it without a change here.

const SAMPLES_PER_SHAPE = 3;

const samples = [2, 3]
  .flatMap((layerCount) => [
    problems({ layerCount, maxNets: 4 }),
    problems({ layerCount, maxNets: 4, gridless: true }),
    fc.tuple(channels(layerCount), ruleSets(layerCount)).map((pair) => deriveProblem(...pair)),
  ])
  .flatMap((shape) =>
    fc.sample(
      shape.filter((problem) => isLegal(problem, problem.pieces.inputLayer)),
      SAMPLES_PER_SHAPE,
    ),
  );

/** What is wrong with a step, for the player that shows it. */
function flawsOf({ phase, line, caption, graph, table, highlights = [] }, pseudocode, pieceCount) {
  const linked = [...(graph?.nodes ?? []), ...(graph?.edges ?? []), ...(table?.rows ?? [])];
  const things = [...highlights, ...linked.flatMap(({ about }) => about ?? [])];
  const places = [
    ...things.flatMap(({ points = [] }) => points),
    ...(graph?.nodes.map(({ x, y }) => [x, y]) ?? []),
    ...(graph?.edges.map(({ through }) => through ?? []) ?? []),
  ];
  const checks = {
    line: pseudocode[line] !== undefined,
    caption: caption !== '' && !/undefined|NaN|Infinity|\[object/.test(caption),
    wires: things.every(({ wires = [] }) => wires.every((wire) => wire >= 0 && wire < pieceCount)),
    places: places.flat().every(Number.isFinite),
    edges: !graph || graph.edges.every(({ from, to }) => graph.nodes[from] && graph.nodes[to]),
    table: !table || table.rows.every(({ cells }) => cells.length === table.columns.length),
  };
  return Object.keys(checks).flatMap((name) => (checks[name] ? [] : `${name} of ${phase}: ${caption}`));
}

describe.each(algorithmsOf('wires'))('$id', (algorithm) => {
  const covers = (problem) => !algorithm.refusal || !refusalOf(algorithm.id, problem);
  const covered = samples.filter(covers);
  const channel = [2, 3].map((layerCount) => problemOf(randomChannel(2, layerCount))).find(covers);

  test('passes the checker, with no fewer vias than the optimum and no bound above it', async () => {
    expect(covered.length).toBeGreaterThan(0);
    for (const problem of covered) {
      const answer = await algorithm.solve(problem, resolveSettings(algorithm.options, {}), new Run());
      const optimum = bruteForceVias(answer.moved ?? problem);
      expect(checkedVias(problem, answer)).toBeGreaterThanOrEqual(optimum);
      expect(answer.lowerBound ?? 0).toBeLessThanOrEqual(optimum);
    }
  });

  test('has steps that can be shown, and that lead from the input to the result and back', async () => {
    for (const problem of covered) {
      const { trace, layers, moved } = await solveRecorded(algorithm.id, problem);
      const pieceCount = Math.max(layers.length, problem.pieces.net.length);
      expect(trace.steps.length).toBeGreaterThan(0);
      expect(trace.steps.flatMap((step) => flawsOf(step, algorithm.pseudocode, pieceCount))).toEqual([]);
      const replayed = layersAfter(trace, trace.steps.length);
      expect(replayed).toEqual(layers);
      for (const step of trace.steps.toReversed()) applyStep(replayed, step, 'from');
      expect(replayed).toEqual((moved ?? problem).pieces.inputLayer);
    }
  });

  test('gives the same layers for a seed, whether or not it records', async () => {
    const plain = await algorithm.solve(channel, resolveSettings(algorithm.options, {}), new Run({ seed: 7 }));
    expect((await solveRecorded(algorithm.id, channel, {}, { seed: 7 })).layers).toEqual(plain.layers);
  });

  test('has a legal answer when stopped at once', async () => {
    const answer = await solveRecorded(algorithm.id, channel, {}, { timeLimit: 0 });
    checkedVias(channel, answer);
    expect(answer.lowerBound ?? 0).toBeLessThanOrEqual(bruteForceVias(channel));
  });

  test('refuses two layers that cannot hold the wires, or shows the odd cycle', async () => {
    const problem = problemOf(noRoomForVia());
    if (covers(problem)) expect((await solveRecorded(algorithm.id, problem)).obstruction.kind).toBe('odd-cycle');
    else expect(refusalOf(algorithm.id, problem)).toMatch(/layers/);
  });
});
