/** Every number in a lesson is worked out here by the solver or the checker, and must stand in the text as it comes out. */
import { expect, test } from 'vitest';
import { gridProblemOf, onTimeLayers, solvedVias, solver, tuples, viasInOrder } from '../../../test/support/lessons.ts';
import { layersAfter } from '../../core/steps.ts';
import { digits } from '../../core/words.ts';
import { slotOfGate } from '../../examples/grid/corridor.ts';
import { ROW_VALUES } from '../../examples/timed/cell-row.ts';
import { layersFromBits } from '../../problems/wires/model/clusters.ts';
import { targetsOf } from '../shared/diagram/flip-targets.tsx';
import { flipped, measure, unitsOf } from '../shared/diagram/moves.ts';
import { COURSE } from './course.ts';
import { antennaStart, chargingOf } from './figures/antenna/charging.ts';
import { tableRowsOf } from './figures/corridor/table.ts';
import { hopsOf, layersByNet, tallyOf } from './figures/corridor/wiring.ts';
import { costsOf, stagesOf, totalCost } from './figures/flow/network.ts';
import { rowDesign, timeRow } from './figures/row/row-timing.ts';
import { timePaths } from './figures/timing/paths.ts';
import { delayPs, fastestLayers } from './figures/timing/wire-delay.ts';
import { cutOf, gainsOf } from './figures/wires/annotations.ts';
import { FaceMap } from './figures/wires/faces.ts';
import { modelOf, problemOf, startLayers } from './figures/wires/problem.ts';
import { textsOf } from './lesson.ts';
import { designOf, routeChannel, solve, solveAtPrices, solveBothWays, withVariant } from './subject.ts';

const pathsOn = (figure, byNet) => timePaths(figure, gridProblemOf(figure), layersByNet(gridProblemOf(figure), byNet));
const permutations = tuples([0, 1, 2], 3).filter((layers) => new Set(layers).size === 3);
const viasOf = (problem, layers) => measure(problem, layers).figures.vias;
const startVias = (figure) => viasOf(problemOf(figure), startLayers(problemOf(figure), figure.flips));
const nets = ({ layout }) => layout.netNames.length;
const clusters = (figure) => problemOf(figure).clusters.count;
const facesOf = (figure) => new FaceMap(modelOf(problemOf(figure))).faces;

/** With all wires on one layer, each crossing is a short. */
function crossings(figure) {
  const problem = problemOf(figure);
  const { faults } = measure(
    problem,
    problem.pieces.inputLayer.map(() => 0),
  );
  return new Set(faults.map(({ x, y }) => `${x} ${y}`)).size;
}

/** The layers under every setting of the clusters. */
function settings(figure) {
  const problem = problemOf(figure);
  return tuples([0, 1], problem.clusters.count).map((bits) => layersFromBits(problem, Uint8Array.from(bits)));
}

/** Per setting, the vias by the graph and by the checker. */
function graphCounts(figure) {
  const problem = problemOf(figure);
  return settings(figure).map((layers) => {
    const { weight, viasAtStart } = cutOf(modelOf(problem), layers);
    return { weight, byGraph: viasAtStart - weight, real: viasOf(problem, layers) };
  });
}

/** Local search as the text tells it. No two clusters may tie for the best gain, or readers would end differently. */
function climb(figure) {
  const problem = problemOf(figure);
  const taken = [];
  let layers = startLayers(problem, 'cluster');
  for (;;) {
    const gains = gainsOf(modelOf(problem), layers);
    const best = Math.max(...gains);
    if (best <= 0) return { taken, layers, gains, vias: viasOf(problem, layers) };
    expect(gains.filter((gain) => gain === best)).toHaveLength(1);
    taken.push(best);
    layers = flipped(problem, layers, modelOf(problem).members[gains.indexOf(best)]);
  }
}

async function solvedHops(figure) {
  const { trace } = await solve(solver, figure);
  const layers = layersAfter(trace, trace.steps.length);
  return hopsOf(gridProblemOf(figure)).map((hop) => ({ ...hop, layer: layers[hop.node] }));
}

const viasAtPrices = async (figure, amounts) =>
  tallyOf(gridProblemOf(figure), (await solveAtPrices(solver, figure, amounts)).layers).vias;

const wireOf = (length) => ({ tiles: length + 1, layers: 3, nets: { a: [0, length] } });
const delayOn = (figure, layer) =>
  delayPs(gridProblemOf(figure), figure.metal, layersByNet(gridProblemOf(figure), [layer]));
const startPaths = (figure) => timePaths(figure, gridProblemOf(figure), gridProblemOf(figure).inputLayers);

const startCharging = (figure) => chargingOf(gridProblemOf(figure), antennaStart(figure, gridProblemOf(figure)));

/** The start must break the limit, and the layers that the figure shows as solved must keep it. */
async function curedVias(figure) {
  const problem = gridProblemOf(figure);
  const { trace } = await solve(solver, figure);
  const layers = layersAfter(trace, trace.steps.length);
  expect(startCharging(figure).length).toBeGreaterThan(figure.rules['antenna-limit']);
  expect(chargingOf(problem, layers).length).toBeLessThanOrEqual(figure.rules['antenna-limit']);
  return tallyOf(problem, layers).vias;
}

/** By section: the phrases of its text that hold a number. */
const CLAIMS = {
  async fewest(figure) {
    expect(await solvedVias(figure)).toBe(0);
    return [`the ${startVias(figure)} vias are gone`];
  },
  async 'three-nets'(figure) {
    expect(await solvedVias(figure)).toBe(0);
    return [`cross in ${crossings(figure)} places and use ${startVias(figure)} vias`];
  },
  cluster(figure) {
    const problem = problemOf(figure);
    const [cluster] = unitsOf(problem, 'cluster');
    const stretches = unitsOf(problem, 'stretch').filter(([piece]) => cluster.includes(piece));
    const legal = tuples([0, 1], stretches.length).filter((flips) => {
      const layers = flipped(problem, startLayers(problem), stretches.filter((_, i) => flips[i]).flat());
      return measure(problem, layers).faults.length === 0;
    });
    return [`just ${legal.length} legal states`];
  },
  switches: async (figure) => [
    `${clusters(figure)} clusters have ${settings(figure).length} settings`,
    `only ${await solvedVias(figure)} via`,
  ],
  'count-clusters'(figure) {
    const names = targetsOf(problemOf(figure), 'cluster').map(({ name }) => name.split('nets ')[1]);
    expect(names.toSorted()).toEqual(['a, b, c, d', 'a, e', 'e, f']);
    const holdingA = names.filter((name) => name.includes('a')).length;
    return [
      `${nets(figure)} nets cross in ${crossings(figure)} places`,
      `The ${crossings(figure) - (names.length - 1)} crossings on the left`,
      `each belong to ${holdingA} clusters`,
    ];
  },
  'even-cycle': (figure) => [`After ${crossings(figure)} changes`],
  async 'odd-cycle'(figure) {
    expect((await solve(solver, figure)).report.status).toBe('infeasible');
    return [`has ${crossings(figure)} crossings`];
  },
  'forced-via': async (figure) => [`Put ${await solvedVias(figure)} via anywhere`],
  'shared-via': async (figure) => [`has ${startVias(figure)} vias. Do it with ${await solvedVias(figure)}.`],
  async 'long-cycle'(figure) {
    expect(await solvedVias(figure)).toBe(1);
    return [`These ${nets(figure)} nets`];
  },
  async 'tight-cycle'(figure) {
    expect((await solve(solver, figure)).report.status).toBe('infeasible');
    return [];
  },
  cut(figure) {
    const counts = graphCounts(figure);
    for (const { byGraph, real } of counts) expect(byGraph).toBe(real);
    return [`of weight ${Math.max(...counts.map(({ weight }) => weight))}`];
  },
  faces(figure) {
    for (const shape of figure.variants.map((_, i) => withVariant(figure, i))) {
      const { corners } = facesOf(shape).find((face) => face.corners !== null);
      for (const layers of settings(shape)) expect(viasOf(problemOf(shape), layers) % 2).toBe(corners % 2);
    }
    return [];
  },
  pairing: async (figure) => [`done with ${await solvedVias(figure)}`],
  async matching(figure) {
    const { trace, layout } = await solve(solver, figure);
    const trails = trace.steps.filter(({ graph }) => graph?.title === 'Dual path');
    const crossed = trails.flatMap(({ highlights }) => highlights[0].points.map(String));
    expect(crossed.sort()).toEqual(Array.from(layout.vias.x, (x, via) => `${x},${layout.vias.y[via]}`).sort());
    return [];
  },
  async star(figure) {
    const odd = facesOf(figure).filter(({ isOdd }) => isOdd);
    const tips = odd.filter(({ corners }) => corners === 3).length;
    expect(odd.map(({ corners }) => corners)).not.toContain(null);
    const perPair = ((await solvedVias(figure)) - 1) / ((tips - 1) / 2);
    return [`${odd.length} odd faces: ${tips} tips`, 'for 1 via', `a trail of ${perPair} vias`];
  },
  'three-way'(figure) {
    const counts = graphCounts(figure);
    for (const { byGraph, real } of counts) expect(byGraph).toBe(real);
    return [`With ${clusters(figure)} arms`, `or ${2 * Math.max(...counts.map(({ byGraph }) => byGraph))} pairs do`];
  },
  'four-way'(figure) {
    const { byGraph, real } = graphCounts(figure).find((count) => count.byGraph !== count.real);
    return [
      `With ${clusters(figure)} arms`,
      `${2 * byGraph} pairs differ and the graph charges ${byGraph} vias, though ${real} is enough`,
    ];
  },
  'fixed-pins': async (figure) => [
    `Get down to ${await solvedVias(withVariant(figure, 0))} vias`,
    `free the pins, and get down to ${await solvedVias(withVariant(figure, 1))}`,
  ],
  async 'three-layers'(figure) {
    expect(await solvedVias(withVariant(figure, 0))).toBe(0);
    expect((await solve(solver, withVariant(figure, 1))).report.status).toBe('infeasible');
    return [];
  },
  async 'all-pins-low'(figure) {
    expect([await solvedVias(figure), await solvedVias({ ...figure, rules: { pins: 'free' } })]).toEqual([2, 0]);
    return [`crosses ${crossings(figure)} others`];
  },
  gain(figure) {
    const { taken, vias } = climb(figure);
    expect(vias).toBe(0);
    return [`${taken.length} flips remove every via`];
  },
  async 'local-minimum'(figure) {
    const { taken, gains, vias } = climb(figure);
    expect([taken, vias, await solvedVias(figure)]).toEqual([[], 1, 0]);
    return [`of gain −${-Math.max(...gains)}`];
  },
  async kick(figure) {
    const { trace, report } = await solve(solver, figure);
    const kicks = [...trace.steps.keys()].filter((i) => trace.steps[i].phase === 'Kick');
    expect(climb(figure).taken).toEqual([]);
    expect(layersAfter(trace, kicks[1])).toEqual(trace.initial);
    expect(report.after.vias).toBeLessThan(startVias(figure));
    return ['Kick 1 rolls back'];
  },
  async 'where-it-stops'(figure) {
    const problem = problemOf(figure);
    const { taken, layers, gains, vias } = climb(figure);
    expect(await solvedVias(figure)).toBe(vias);
    expect(Math.max(...gains)).toBeLessThan(0);
    const fewest = await solvedVias({ ...figure, algorithm: 'auto', options: {} });
    const distances = settings(figure)
      .filter((other) => viasOf(problem, other) === fewest)
      .map((other) => modelOf(problem).members.filter(([piece]) => other[piece] !== layers[piece]).length);
    return [
      `with ${startVias(figure)} vias`,
      `gain ${taken.join(' and then ')},`,
      `can do with ${fewest} vias`,
      `takes ${Math.min(...distances)} flips`,
    ];
  },
  corridor(figure) {
    const problem = gridProblemOf(figure);
    const tracks = (tile, layer) => problem.grid.capacity[slotOfGate(figure.corridor, [tile, layer])];
    const [lowest, top] = [problem.inputLayers.slice(), problem.inputLayers.map(() => 2)];
    for (const { node, tile } of hopsOf(problem)) lowest[node] = [0, 1, 2].find((layer) => tracks(tile, layer) > 0);
    expect(tallyOf(problem, lowest).overflow).toBe(0);
    return ['has 1 track', `takes ${tallyOf(problem, top).vias / 2}`, `costs ${tallyOf(problem, lowest).vias} vias`];
  },
  async table(figure) {
    const rows = tableRowsOf((await solve(solver, figure)).trace);
    expect(rows).toHaveLength(figure.corridor.tiles);
    expect(Number(rows.at(-1).costs[0])).toBe(await solvedVias({ ...figure, algorithm: 'auto' }));
    return [];
  },
  async branches(figure) {
    const [root] = figure.corridor.nets.a;
    const [left, right] = (await solvedHops(figure)).filter(({ tile }) => tile === root - 1 || tile === root);
    expect(left.layer).toBe(right.layer);
    return [`the same ${left.layer} via`];
  },
  order: async (figure) => [
    `saves itself ${await viasInOrder(figure, [1, 2, 3, 0])} vias`,
    `costs the others ${await viasInOrder(figure, [0, 1, 2, 3])}`,
  ],
  async 'shortest-first'(figure) {
    const lifted = (await solvedHops(figure)).filter(({ layer }) => layer > 0);
    expect(new Set(lifted.map(({ net }) => net))).toEqual(new Set([0, 2]));
    return [`pay ${(await solvedVias(figure)) / 2} vias each`, `last, ${await viasInOrder(figure, [0, 2, 1])} vias`];
  },
  bound: async (figure) => [
    `with ${(await solveAtPrices(solver, { ...figure, prices: [] })).bound} vias`,
    `It costs ${await solvedVias(figure)} vias`,
  ],
  async price(figure) {
    const detour = await solvedVias(figure);
    expect(await viasAtPrices(figure, [detour - 0.25])).toBe(0);
    expect(await viasAtPrices(figure, [detour + 0.25])).toBe(2 * detour);
    return [`way round costs ${detour} vias`, `below a price of ${detour}`];
  },
  async proof(figure) {
    const bounds = [];
    for (const price of [0, 1, 2, 3, 4, 5]) bounds.push((await solveAtPrices(solver, figure, [price])).bound);
    expect(bounds).toEqual([0, 1, 2, 1, 0, -1]);
    return [`lifts the bound to ${await solvedVias(figure)}`];
  },
  async 'high-price'(figure) {
    const [{ price }] = figure.prices;
    const spent = await viasAtPrices(figure);
    expect((await solveAtPrices(solver, figure)).bound).toBe(spent - price);
    return [
      `Now ${designOf(figure).nets.names.length} nets`,
      `costs ${price}`,
      `spend ${spent} in all`,
      `price of ${price}`,
    ];
  },
  'two-prices': async (figure) => [`bound reaches ${await solvedVias(figure)}`],
  async market(figure) {
    const { after, lowerBound, nets: count } = (await solve(solver, figure)).report;
    expect((after.vias - lowerBound) / lowerBound).toBeLessThan(0.01);
    return [`chip of ${count} nets`, 'below 1%'];
  },
  elmore: ({ metal }) => [
    `has ${metal.ohms[0]} Ω and ${metal.femtofarads} fF`,
    `1000 Ω times 1 fF make ${delayOn({ corridor: wireOf(1), metal: { ohms: [1000, 0, 0], femtofarads: 2, viaOhms: 0 } }, 0)} ps`,
  ],
  'twice-as-long'(figure) {
    const length = figure.corridor.nets.a[1];
    const half = delayOn({ ...figure, corridor: wireOf(length / 2) }, 0);
    expect(delayOn(figure, 0)).toBe(4 * half);
    return [`${length / 2} GCells takes ${half} ps`, `one of ${length} GCells`];
  },
  'thick-metal'(figure) {
    const [problem, { ohms, viaOhms }] = [gridProblemOf(figure), figure.metal];
    for (const { node } of hopsOf(problem))
      for (const layer of [1, 2])
        expect(delayPs(problem, figure.metal, problem.inputLayers.with(node, layer))).toBeGreaterThan(
          delayOn(figure, 0),
        );
    const least = delayPs(problem, figure.metal, fastestLayers(problem, figure.metal));
    return [
      `${ohms[1]} Ω on layer 2 and only ${ohms[2]} Ω`,
      `via has ${viaOhms} Ω`,
      `from ${delayOn(figure, 0)} ps to ${least} ps`,
    ];
  },
  'short-wire'(figure) {
    expect(delayOn(figure, 1)).toBe(delayOn(figure, 2));
    return [
      `only ${figure.corridor.nets.a[1]} GCell`,
      `${delayOn(figure, 0)} ps on layer 1, and ${delayOn(figure, 1)} ps`,
    ];
  },
  slack(figure) {
    const [{ requiredPs, slackPs }] = startPaths(figure);
    expect(slackPs).toBeGreaterThan(0);
    return [`here ${figure.periodPs - requiredPs} ps`, `below ${figure.periodPs - slackPs} ps`];
  },
  'work-out-slack'(figure) {
    const [
      {
        cellsPs: [launch, ...gates],
        wirePs,
        arrivalPs,
        requiredPs,
      },
    ] = startPaths(figure);
    expect(arrivalPs).toBeLessThan(figure.periodPs);
    expect(onTimeLayers(figure)).not.toEqual([]);
    return [
      `takes ${launch} ps, each of ${gates.length} gates ${gates[0]} ps, and the wire ${wirePs} ps`,
      `period is ${figure.periodPs} ps`,
      `there ${figure.periodPs - requiredPs} ps before`,
      `arrives at ${arrivalPs} ps and is required by ${requiredPs} ps`,
    ];
  },
  critical(figure) {
    const [a, b] = startPaths(figure);
    expect(b.wirePs).toBeLessThan(a.wirePs);
    expect(b.slackPs).toBeLessThan(a.slackPs);
    expect(onTimeLayers(figure).map(({ byNet }) => byNet)).toEqual([[1, 2]]);
    return [];
  },
  'slow-is-not-late'(figure) {
    const [a, b] = startPaths(figure);
    expect(b.slackPs).toBeLessThan(a.slackPs);
    return [`takes ${a.wirePs} ps`, `only ${b.wirePs} ps`, `through ${b.cellsPs.length - 1} gates`];
  },
  'wasted-speed'(figure) {
    const [[a, b], [liftedA, liftedB]] = [pathsOn(figure, [0, 0]), pathsOn(figure, [2, 2])];
    const { vias } = tallyOf(gridProblemOf(figure), layersByNet(gridProblemOf(figure), figure.start));
    expect(liftedB.slackPs).toBe(0);
    return [
      `of ${figure.periodPs} ps, the worst slack is −${-b.slackPs} ps`,
      `by ${a.wirePs - liftedA.wirePs} ps`,
      `paid ${vias} vias`,
      `just ${b.wirePs - liftedB.wirePs} ps`,
    ];
  },
  'least-delay'(figure) {
    const total = (byNet) => pathsOn(figure, byNet).reduce((sum, { wirePs }) => sum + wirePs, 0);
    expect(Math.min(...permutations.map(total))).toBe(total(figure.start));
    expect(onTimeLayers(figure).map(({ byNet }) => byNet)).toEqual([[1, 2]]);
    return [`delay, ${total(figure.start)} ps`, `rises to ${total([1, 2])} ps`];
  },
  'moving-target'(figure) {
    expect(onTimeLayers(figure).map(({ byNet }) => byNet)).toEqual([[0, 1, 2]]);
    return [];
  },
  'cheapest-flow'(figure) {
    const costs = costsOf(figure);
    const [a, , c] = costs.map(([low, , high]) => low - high);
    return [`pay ${totalCost(costs, figure.start)}.`, `*c* saves ${c}, and *a* saves ${a}`];
  },
  async 'pushing-back'(figure) {
    const stages = await stagesOf(figure);
    expect(stages.filter(({ caption }) => caption.includes('c moves'))).toHaveLength(2);
    return [];
  },
  async 'weighted-flow'(figure) {
    const costs = costsOf(figure);
    const least = Math.min(...permutations.map((byNet) => totalCost(costs, byNet)));
    expect(totalCost(costs, (await stagesOf(figure)).at(-1).byNet)).toBe(least);
    expect(totalCost(costs, figure.start)).toBeGreaterThan(least);
    return [`count ${figure.multipliers.b} times`];
  },
  antenna(figure) {
    const { length, drainedBy } = startCharging(figure);
    return [
      `to layer ${drainedBy + 1} to pass a blocked track, so until that layer is built the gate hangs on ${length} GCells`,
    ];
  },
  'growing-antenna'(figure) {
    const {
      lengths: [first, second],
      drainedBy,
      wires,
    } = startCharging(figure);
    expect(wires.map(({ length }) => length)).toEqual([first, second, 0]);
    return [`it has ${first} GCells, and layer 2 adds ${second - first} more. Only layer ${drainedBy + 1} joins`];
  },
  async jumper(figure) {
    const extra = (await curedVias(figure)) - (await solvedVias({ ...figure, rules: {} }));
    return [`here ${figure.rules['antenna-limit']} GCells`, `costs ${extra} more vias`];
  },
  async 'free-cure'(figure) {
    const problem = gridProblemOf(figure);
    expect(tallyOf(problem, antennaStart(figure, problem)).vias).toBe(await solvedVias(figure));
    return [`has ${await curedVias(figure)} vias`, `still ${figure.rules['antenna-limit']} GCells`];
  },
  async constrained(figure) {
    const [{ layout, figures }] = await routeChannel(solver, figure);
    expect(await solvedVias({ title: 'its wires', layout })).toBe(figures.vias);
    return [`need ${figures.vias} via,`];
  },
  unconstrained: async (figure) => [`now need ${await solvedVias(figure)} vias`],
  async 'all-reversed'(figure) {
    const { bottom } = figure;
    const swapped = bottom.flatMap((net, i) => bottom.slice(i).filter((other) => other < net));
    return [
      `These ${bottom.length} nets`,
      `all ${swapped.length} pairs`,
      `just ${(await solvedVias(figure)) / (bottom.length - 2)} via`,
    ];
  },
  async 'cost-in-wire'(figure) {
    const [held, free] = (await routeChannel(solver, figure)).map(({ figures }) => figures);
    return [
      `fall from ${held.vias} to ${free.vias}`,
      `from ${held.wireLength} to ${free.wireLength} steps`,
      `from ${held.tracks} to ${free.tracks} [tracks]`,
    ];
  },
  'layers-fall-short'({ row }) {
    const [thin, thick] = ['thin', 'thick'].map((metal) => timeRow(row, rowDesign(row, metal)));
    const { femtofarads, gate } = ROW_VALUES;
    expect(thick.cellsPs).toEqual(thin.cellsPs);
    expect(thick.slackPs + thick.wirePs).toBeLessThan(0);
    return [
      `holds ${femtofarads} fF`,
      `${digits(1000 * gate.kilohms)} Ω the gate needs ${thin.cellsPs[1] - gate.ps} ps`,
      `from ${thin.wirePs} ps to ${thick.wirePs} ps`,
    ];
  },
  async 'move-the-gate'(figure) {
    expect((await solve(solver, figure)).report).toMatchObject({
      before: { failingEndpoints: 1 },
      after: { tnsPs: 0 },
    });
    return [`with ${1000 * ROW_VALUES.flipFlop.kilohms} Ω`];
  },
  async 'move-a-bystander'(figure) {
    const { g, s } = figure.row.positions;
    const { femtofarads, gate } = ROW_VALUES;
    const loadFf = (timeRow(figure.row, rowDesign(figure.row)).cellsPs[1] - gate.ps) / gate.kilohms;
    expect((await solve(solver, figure)).report).toMatchObject({
      before: { failingEndpoints: 1 },
      after: { tnsPs: 0 },
    });
    return [`is ${(100 * femtofarads * (g - s)) / loadFf}% of`];
  },
  async rerouting(figure) {
    const [held, free] = (await solveBothWays(solver, figure)).map(({ report }) => report.after);
    expect(free.wireLength).toBe(held.wireLength);
    return [`fall from ${held.vias} to ${free.vias}`];
  },
};

const sections = COURSE.flatMap((lesson) => lesson.sections);

test.each(sections)('the numbers in $id are true', async (section) => {
  let text = textsOf(section).join(' ').replace(/\s+/g, ' ');
  for (const phrase of (await CLAIMS[section.id]?.(section.figure)) ?? []) {
    expect(text).toContain(phrase);
    text = text.replace(phrase, '');
  }
  expect(text.match(/(?<!layer )\b\d+.{0,20}/g), 'numbers without a claim').toBeNull();
});

test('every claim belongs to a section', () => {
  expect(sections.map(({ id }) => id)).toEqual(expect.arrayContaining(Object.keys(CLAIMS)));
});
