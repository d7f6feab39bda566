/** Every count in the lecture's words is worked out here, in the order in which it stands in title, text and notes. */
import { describe, expect, test } from 'vitest';
import { tuples } from '../../../test/support/lessons.ts';
import { textOf } from '../../../test/support/manual.ts';
import { NO_LAYER } from '../../core/layers.ts';
import { listAt } from '../../core/lists.ts';
import { layersAfter } from '../../core/steps.ts';
import { LEVELS } from '../../examples/puzzles/levels.ts';
import { saveLayout } from '../../io/project/layout.ts';
import { catalogue } from '../../problems/catalogue.ts';
import { countVias, viaSpan } from '../../problems/wires/model/legality.ts';
import { viasOf } from '../../problems/wires/papers/two-layer/shared/switching.ts';
import { assign } from '../../run/assign.ts';
import { loadInput } from '../../run/saved-input.ts';
import { FaceMap } from '../learn/figures/wires/faces.ts';
import { modelOf, problemOf } from '../learn/figures/wires/problem.ts';
import { buildExample } from '../shared/built-examples.ts';
import { layersIn } from '../shared/diagram/moves.ts';
import { CVM_LECTURE } from './cvm-lecture.ts';
import { lectureSchema, minutesOf } from './lecture.ts';
import { rangeOf } from './step-marks.ts';

const { designs, scenes } = CVM_LECTURE;

async function factsOf({ design: key, rules, run, steps }) {
  const design = designs[key].type === 'example' ? buildExample(key) : await loadInput(designs[key]);
  const solve = (algorithm, settings = {}, record = undefined) =>
    assign(design, { algorithm, settings, record, seed: 1, threads: 1 });
  const result = run && (await solve(run.algorithm, run.settings, steps ? {} : undefined));
  const problem = result?.problem ?? problemOf({ layout: design.layout, rules });
  const range = steps && rangeOf(result.trace, steps);
  const positions = range ? Array.from({ length: range.last - range.first + 1 }, (_, i) => range.first + i) : [];
  return {
    result,
    problem,
    range,
    nets: design.layout.netNames.length,
    layers: problem.rules.layerCount,
    before: design.layout.vias.net.length,
    after: result?.report.after.vias,
    /** At each step that the scene shows. */
    counts: positions.map((position) => countVias(problem, layersAfter(result.trace, position))),
    viasBy: async (...request) => (await solve(...request)).report.after.vias,
    model: () => modelOf(problem),
    faces: () => new FaceMap(modelOf(problem)),
  };
}

const gainsIn = (model) =>
  Array.from(
    model.start,
    (bit, cluster) => viasOf(model, model.start) - viasOf(model, model.start.with(cluster, 1 - bit)),
  );
const settingsOf = (model) => tuples([0, 1], model.start.length).map((bits) => viasOf(model, bits));
const proven = ({ result }) => expect(result.report.status).toBe('optimal');
const oddIn = ({ faces }) => faces.filter(({ isOdd }) => isOdd);
const layersOf = ({ problem, result }) => layersIn(problem, result.layout);
const armsOf = ({ joints }) => [...joints.x.keys()].map((joint) => listAt(joints.arms, joint));

/** The vias on the shortest trail between each two odd faces. */
function distancesIn({ faces, sides }) {
  const odd = [...faces.keys()].filter((face) => faces[face].isOdd);
  const apart = (from, to) =>
    from.includes(to)
      ? 0
      : 1 +
        apart(
          sides.flatMap((side) => (side.faces.some((face) => from.includes(face)) ? side.faces : [])),
          to,
        );
  return odd.map((from) => odd.map((to) => apart([from], to)));
}

/** The lengths of the trails in the cheapest pairing, shortest first. */
function trailsIn(distances, left = [...distances.keys()]) {
  const [first, ...others] = left;
  const total = (lengths) => lengths.reduce((sum, length) => sum + length, 0);
  const ways = others.map((other) => [
    distances[first][other],
    ...trailsIn(
      distances,
      others.filter((face) => face !== other),
    ),
  ]);
  return ways.sort((a, b) => total(a) - total(b))[0]?.sort() ?? [];
}

/** What half a via per pair of neighbouring arms that differ comes to. */
const ringCharge = (layers) => layers.filter((layer, i) => layer !== layers.at(i - 1)).length / 2;

const fitsRing = (count) => tuples([0, 1], count).every((own) => ringCharge(own) === new Set(own).size - 1);
const MOST_EXACT_ARMS = [2, 3, 4].findLast(fitsRing);

const CLAIMS = {
  'Constrained via minimization': ({ nets, layers, before }) => [nets, layers, before],
  'More than half'(facts) {
    proven(facts);
    expect(facts.result.report.after.projectionUnchanged).toBe(true);
    expect(facts.after).toBeLessThan(facts.before / 2);
    return [facts.before - facts.after];
  },
  'The one rule'({ problem, nets }) {
    expect([nets, new Set(problem.pieces.inputLayer).size]).toEqual([2, 2]);
    return [];
  },
  'Where vias come from'({ before, after }) {
    expect([before, after]).toEqual([1, 0]);
    return [];
  },
  'The problem': ({ problem }) => [
    1 +
      LEVELS.findIndex(
        ({ build }) => JSON.stringify(saveLayout(build().layout)) === JSON.stringify(saveLayout(problem.layout)),
      ),
  ],
  'Crossings make clusters'({ model, counts }) {
    expect([gainsIn(model()), counts[0], counts.at(-1)]).toEqual([[2, 2], 2, 0]);
    return [model().start.length, model().sites.length];
  },
  async 'Can every via go?'({ problem: { pieces }, nets, viasBy }) {
    const pairs = [...pieces.net].flatMap((net, piece) =>
      Array.from(listAt(pieces.conflicts, piece), (rival) => `${net} ${pieces.net[rival]}`),
    );
    expect(new Set(pairs).size).toBe(nets * (nets - 1));
    expect(await viasBy('auto')).toBeGreaterThan(0);
    return [nets];
  },
  'An odd cycle needs a via'({ model, after }) {
    expect([Math.min(...settingsOf(model())), after]).toEqual([1, 1]);
    return [];
  },
  'Try every setting'({ model, before, counts }) {
    const settings = settingsOf(model());
    expect(counts.at(-1)).toBe(Math.min(...settings));
    return [model().start.length, settings.length, Math.min(...settings), before, viasOf(model(), model().start)];
  },
  'Flip what helps'({ model, counts, result }) {
    const gain = Math.max(...gainsIn(model()));
    expect([...new Set(counts)]).toEqual([counts[0], counts[0] - gain]);
    expect([counts.at(-1), result.report.lowerBound]).toEqual([Math.min(...settingsOf(model())), null]);
    return [gain];
  },
  'A local minimum'({ model, after }) {
    const own = model();
    expect(Math.max(...gainsIn(own))).toBeLessThan(0);
    const best = tuples([0, 1], own.start.length).filter((bits) => viasOf(own, bits) === 0);
    expect(Math.min(...best.map((bits) => bits.filter((bit, i) => bit !== own.start[i]).length))).toBe(2);
    return [after, Math.min(...settingsOf(own))];
  },
  async 'Worse before better'({ counts, model }) {
    const moves = counts.filter((count, i) => count !== counts[i - 1]);
    // The start, a flip of each cluster, and the way back.
    expect([moves.length, moves.at(-1)]).toEqual([model().start.length + 2, Math.min(...moves)]);
    const { viasBy } = await factsOf(scenes[0]);
    return [...moves.slice(0, 3), await viasBy('xiong-kuh-swap'), await viasBy('auto')];
  },
  'The problem as a graph'({ result, range, model }) {
    const { nodes, edges } = result.trace.steps[range.first - 1].graph;
    expect(nodes).toHaveLength(model().start.length);
    expect(edges.some(({ label }) => /[−-]/.test(label))).toBe(true);
    return [];
  },
  'A maximum cut'(facts) {
    proven(facts);
    return [facts.before - Math.min(...settingsOf(facts.model())), facts.counts.at(-1), facts.before];
  },
  'Look at the faces'({ faces }) {
    const map = faces();
    expect(map.faces.filter(({ corners, isOdd }) => corners !== null && isOdd !== (corners % 2 === 1))).toEqual([]);
    return [oddIn(map).length, map.faces.length];
  },
  'Odd faces pair up'(facts) {
    proven(facts);
    const map = facts.faces();
    expect(oddIn({ faces: map.with(map.viasOf(layersOf(facts))) })).toEqual([]);
    return [...trailsIn(distancesIn(map)), facts.counts.at(-1)];
  },
  'Your turn'({ faces, problem }) {
    expect(new Set(problem.pieces.inputLayer), 'the picture gives nothing away').toEqual(new Set([NO_LAYER]));
    const odd = oddIn(faces());
    return [odd.length, odd.filter(({ corners }) => corners === 3).length, odd.length / 2];
  },
  'The star needs 5'(facts) {
    proven(facts);
    const distances = distancesIn(facts.faces());
    expect(distances.map((row) => row.filter((length) => length === 1).length).sort()).toEqual([1, 1, 1, 1, 1, 5]);
    return [facts.after, ...new Set(trailsIn(distances))];
  },
  'It scales'(facts) {
    proven(facts);
    const { citation } = catalogue.find(({ id }) => id === facts.result.report.algorithm);
    return [facts.nets, Number(citation.match(/^Chen, Kajitani and Chan.*(\d{4})/)[1])];
  },
  'A junction'(facts) {
    const [arms, layers] = [armsOf(facts.problem), layersOf(facts)];
    const junction = arms.findIndex(({ length }) => length > 3);
    expect([facts.after, viaSpan(facts.problem.joints, layers, junction)]).toEqual([1, 0b11]);
    return [arms[junction].length, MOST_EXACT_ARMS, ringCharge(arms[junction].map((arm) => layers[arm]))];
  },
  async 'Where the proof ends'({ after, viasBy }) {
    // Weights on pairs give the four 1:3 splits the same sum as the three 2:2 splits, but each split costs 1 via.
    const splits = tuples([0, 1], 3)
      .map((others) => [0, ...others])
      .filter((own) => own.includes(1));
    const isEven = (own) => own.filter(Boolean).length === 2;
    const cutting = (kept) => tuples([0, 1, 2, 3], 2).map(([a, b]) => kept.filter((own) => own[a] !== own[b]).length);
    const [even, odd] = [splits.filter(isEven), splits.filter((own) => !isEven(own))];
    expect([cutting(even), even.length, odd.length]).toEqual([cutting(odd), 3, 4]);
    return [after, await viasBy('auto'), MOST_EXACT_ARMS];
  },
  async 'Pins that cannot move'(facts) {
    proven(facts);
    expect(await facts.viasBy('chen-matching', { pins: 'fixed' })).toBe(facts.after);
    return [facts.after, await facts.viasBy('auto')];
  },
  async 'A third layer'(facts) {
    expect(facts.problem.clusters).toBeNull();
    const { layers, after, viasBy, result } = facts;
    return [layers, after, layers, await viasBy('chang-global', { layers }), result.report.lowerBound];
  },
  'No grid is needed'(facts) {
    proven(facts);
    expect(facts.problem.layout.gridPitch).toBe(0);
    return [];
  },
  'What to remember'(facts) {
    proven(facts);
    expect(scenes.at(-1).design).toBe(scenes.find(({ title }) => title === 'The problem').design);
    return [];
  },
};

/** A scene with more would hold up a clicker. */
const MOST_STEPS = 10;

describe('the lecture on CVM', () => {
  test.each(scenes)('$title', async (scene) => {
    const facts = await factsOf(scene);
    const stated = [scene.title, scene.text, scene.notes].join(' ').match(/\d+(,\d{3})*/g) ?? [];
    expect(facts.range?.isLost ?? false, 'a phase that the scene names is gone').toBe(false);
    expect(facts.counts.length).toBeLessThanOrEqual(MOST_STEPS);
    expect(facts.result?.report.legal ?? true).toBe(true);
    expect(stated.map((text) => Number(text.replaceAll(',', '')))).toEqual(await CLAIMS[scene.title](facts));
  });

  test('can be stored, and takes the 75 minutes that the manual divides', () => {
    expect(lectureSchema.parse(CVM_LECTURE)).toEqual(CVM_LECTURE);
    const parts = [...textOf('docs/guides/class.md').matchAll(/^\| (\d+) to (\d+) +\| +(\d+) /gm)].map((row) =>
      row.slice(1).map(Number),
    );
    expect(parts.map(([first, last]) => [first, last, minutesOf(scenes.slice(first - 1, last))])).toEqual(parts);
    expect([minutesOf(scenes), parts.at(-1)[1]]).toEqual([75, scenes.length]);
  });
});
