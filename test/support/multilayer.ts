import fc from 'fast-check';
import { Run } from '../../src/core/algorithm/run.ts';
import { StepRecorder } from '../../src/core/algorithm/step-recorder.ts';
import { NO_LAYER } from '../../src/core/layers.ts';
import { Random } from '../../src/core/random.ts';
import { resolveSettings } from '../../src/core/settings.ts';
import { findAlgorithm } from '../../src/problems/catalogue.ts';
import { checkWires } from '../../src/problems/wires/check/check-wires.ts';
import { LayoutBuilder } from '../../src/problems/wires/model/layout-builder.ts';
import { defaultRules } from '../../src/problems/wires/model/rules.ts';

export function refusalOf(id, problem) {
  const algorithm = findAlgorithm('wires', id);
  return algorithm.refusal(problem, resolveSettings(algorithm.options, {}));
}

/** A method's answer, with the trace of its steps. */
export async function solveRecorded(id, problem, settings = {}, runOptions = {}) {
  const algorithm = findAlgorithm('wires', id);
  const recorder = new StepRecorder(problem.pieces.inputLayer);
  const run = new Run({ ...runOptions, recorder });
  const answer = await algorithm.solve(problem, resolveSettings(algorithm.options, settings), run);
  return { ...answer, trace: recorder.finish(answer.layers ?? null) };
}

/**
 * A three-layer segment view without geometry, from lists of names: `conflicts` as 'a b, b c', and `candidates`
 * likewise with any number of arms, then after a '/' the segments that pass. `at` gives each name's number.
 */
export function graphView({ conflicts = '', candidates = '', horizontals = {}, ...rules }) {
  const namesIn = (text) => text.match(/\w+/g) ?? [];
  const names = [...new Set(namesIn(`${conflicts} ${candidates}`))];
  const at = Object.fromEntries(names.map((name, i) => [name, i]));
  const numbers = (text = '') => namesIn(text).map((name) => at[name]);
  const pairs = conflicts.split(',').map(numbers);
  const edges = (candidates.match(/[^,]+/g) ?? []).map((text) => text.split('/'));
  const all = edges.map(([arms, passing]) => ({ arms: numbers(arms), passing: numbers(passing), viaLayers: 0b111 }));
  const segments = names.map((name, i) => ({
    allowed: 0b111,
    inputLayer: NO_LAYER,
    conflicts: pairs.filter((pair) => pair.includes(i)).map(([a, b]) => a + b - i),
    candidates: [...all.keys()].filter((candidate) => all[candidate].arms.includes(i)),
    passes: [...all.keys()].filter((candidate) => all[candidate].passing.includes(i)),
    direction: name in horizontals ? 'horizontal' : 'vertical',
    low: [i, horizontals[name] ?? 0],
  }));
  return { view: { layerCount: 3, adjacentViasOnly: false, segments, candidates: all, ...rules }, at };
}

const COLUMNS = 12;
const TRACKS = 5;

/** A trunk, sometimes with a dogleg onto a second, and a vertical from it to each of two or three pins. */
function proposeNet(random, layerCount) {
  const layerFor = (vertical) => vertical + 2 * random.below((layerCount + 1 - vertical) >> 1);
  const columns = [...new Set([0, 1, 2].map(() => random.below(COLUMNS)))].sort((a, b) => a - b);
  const first = random.between(1, TRACKS);
  const trackOf = (i) => (i === 2 ? second : first);
  const second = random.below(2) ? first : random.between(1, TRACKS);
  const pins = columns.map((x) => [x, random.pick([0, TRACKS + 1])]);
  const wires = columns.flatMap((x, i) => {
    const levels = [pins[i][1], trackOf(i), ...(i === 1 && columns.length === 3 ? [second] : [])];
    const vertical = [layerFor(1), [x, Math.min(...levels)], [x, Math.max(...levels)]];
    return i === 0 ? [vertical] : [vertical, [layerFor(0), [columns[i - 1], trackOf(i)], [x, trackOf(i)]]];
  });
  return columns.length > 1 ? { pins, wires } : { pins: [], wires: [] };
}

/** A legal channel with one direction per layer: HV, HVH, HVHV. Horizontals of two nets may share a track. */
export function randomChannel(seed, layerCount) {
  const draw = (nets) => {
    const builder = new LayoutBuilder({ layerCount });
    nets.forEach(({ pins, wires }, net) => {
      for (const wire of wires) builder.wire(`${net}`, ...wire);
      for (const pin of pins) builder.pin(`${net}`, pin);
    });
    return builder.build();
  };
  const random = new Random(seed);
  const nets = [];
  for (let attempt = 0; attempt < 25 || nets.length === 0; attempt++) {
    const net = proposeNet(random, layerCount);
    if (net.pins.length && checkWires(draw([...nets, net]), defaultRules(layerCount)).faults.length === 0)
      nets.push(net);
  }
  return draw(nets);
}

export const channels = (layerCount) => fc.noBias(fc.noShrink(fc.nat())).map((seed) => randomChannel(seed, layerCount));

/** An HVH channel with a pin in every column, packed left edge first, so that nearly every track is shared. */
export function denseChannel(seed, netCount) {
  const random = new Random(seed);
  const columns = [...Array(2 * netCount).keys()].map((x) => ({ x, key: x + random.below(30) }));
  columns.sort((a, b) => a.key - b.key);
  const spans = Array.from({ length: netCount }, (_, net) => [columns[2 * net].x, columns[2 * net + 1].x]);
  const ends = [];
  const trunks = spans
    .map((span) => span.sort((a, b) => a - b))
    .sort((a, b) => a[0] - b[0])
    .map(([left, right]) => {
      const slot = [...ends, -1].findIndex((end) => end < left);
      ends[slot] = right;
      return { left, right, y: 1 + (slot >> 1), layer: 2 * (slot & 1) };
    });
  const builder = new LayoutBuilder({ layerCount: 3 });
  trunks.forEach(({ left, right, y, layer }, net) => {
    builder.wire(`${net}`, layer, [left, y], [right, y]);
    for (const x of [left, right]) {
      const pin = [x, random.pick([0, Math.ceil(ends.length / 2) + 1])];
      builder.wire(`${net}`, 1, [x, y], pin).pin(`${net}`, pin);
    }
  });
  return builder.build();
}
