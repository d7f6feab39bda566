import fc from 'fast-check';
import { expect } from 'vitest';
import { Random } from '../../src/core/random.ts';
import { checkWires, newFaults } from '../../src/problems/wires/check/check-wires.ts';
import { deriveProblem } from '../../src/problems/wires/model/derive.ts';
import { LayoutBuilder } from '../../src/problems/wires/model/layout-builder.ts';
import { layoutWith } from '../../src/problems/wires/model/layout-with.ts';
import { buildNetwork } from '../../src/problems/wires/model/network.ts';
import { defaultRules } from '../../src/problems/wires/model/rules.ts';

export { bruteForceVias } from './wires-oracle.ts';

/** Fine enough that the checker's rounding tolerance decides no case. */
const GRIDLESS_PITCH = 1_000_000;

export interface LayoutShape {
  layerCount?: number;
  /** Wires at any angle. */
  gridless?: boolean;
  /** Horizontal wires on odd layers and vertical ones on even layers, counted from 1: HV, HVH, and so on. */
  directed?: boolean;
  /** The most wires that may meet at a junction. */
  maxDegree?: number;
  maxNets?: number;
  /** Coordinates run from 0 to `size`. */
  size?: number;
  /** False gives wires random layers and lets them short, so that there may be no assignment at all. */
  legalInput?: boolean;
}

function degreesOf(layout) {
  const { nodes, strands } = buildNetwork(layout);
  const degrees = new Array(nodes.size).fill(0);
  for (const { from, to } of strands) {
    degrees[from]++;
    degrees[to]++;
  }
  return { nodes, degrees };
}

function proposeWire(random, own, { gridless, directed, layerCount, size }) {
  const coordinate = () => (gridless ? random.below(1000 * size) / 1000 : random.below(size + 1));
  let from = [coordinate(), coordinate()];
  if (own.length > 0) {
    // Mostly a bend, and now and then a branch from within a wire.
    const parent = random.next() < 0.5 ? own.at(-1) : random.pick(own);
    const fraction = random.pick([1, 1, 0.5]);
    from = parent.from.map((start, axis) => start + fraction * (parent.to[axis] - start));
    if (!gridless) from = from.map(Math.round);
  }
  const vertical = random.below(2);
  const to = [coordinate(), coordinate()];
  if (!gridless) to[1 - vertical] = from[1 - vertical];
  const layer = directed ? vertical + 2 * random.below((layerCount + 1 - vertical) >> 1) : random.below(layerCount);
  return { from, to, layer };
}

/** Grows a few nets wire by wire, with T and four-way junctions, knock-knees and overlaps, and a pin at each loose end. */
function randomLayout(seed: number, given: LayoutShape = {}) {
  const shape = { layerCount: 2, maxDegree: 8, maxNets: 5, size: 5, legalInput: true, ...given };
  const { layerCount, gridless } = shape;
  const pitch = gridless ? GRIDLESS_PITCH : 100;
  const sizes = gridless ? { width: 0.08 * pitch, clearance: 0.06 * pitch, viaDiameter: 0.2 * pitch } : {};
  const draw = (wires) => {
    const builder = new LayoutBuilder({ layerCount, gridless, pitch, ...sizes });
    for (const { net, layer, from, to } of wires) builder.wire(net, layer, from, to);
    return builder;
  };
  const fits = (layout) =>
    degreesOf(layout).degrees.every((degree) => degree <= shape.maxDegree) &&
    (!shape.legalInput || checkWires(layout, defaultRules(layerCount)).faults.length === 0);

  const random = new Random(seed);
  const wires = [];
  const netCount = random.between(Math.max(2, shape.maxNets - 2), shape.maxNets);
  for (let attempt = 0; attempt < (shape.legalInput ? 7 : 3) * netCount; attempt++) {
    const net = String.fromCharCode(97 + (attempt % netCount));
    const own = wires.filter((wire) => wire.net === net);
    const wire = { net, ...proposeWire(random, own, shape) };
    if (own.length < 4 && `${wire.from}` !== `${wire.to}` && fits(draw([...wires, wire]).build())) wires.push(wire);
  }

  const builder = draw(wires);
  const layout = builder.build();
  const { nodes, degrees } = degreesOf(layout);
  degrees.forEach((degree, node) => {
    const [x, y] = [nodes.x.at(node), nodes.y.at(node)];
    const hasVia = layout.vias.x.some((viaX, via) => viaX === x && layout.vias.y[via] === y);
    if (degree === 1 && !hasVia) builder.pin(layout.netNames[nodes.tag.at(node)], [x / pitch, y / pitch]);
  });
  return builder.build();
}

export const layouts = (shape: LayoutShape = {}) =>
  fc.noBias(fc.noShrink(fc.nat())).map((seed) => randomLayout(seed, shape));

/** Every combination of rules, but for those that `fixed` sets. */
export const ruleSets = (layerCount: number, fixed = {}) =>
  fc
    .record({ pinsFixed: fc.boolean(), existingSitesOnly: fc.boolean(), adjacentViasOnly: fc.boolean() })
    .map((rules) => defaultRules(layerCount, { ...rules, ...fixed }));

/** Random layouts under random rules. `rules` sets some of them, and may ask for more layers than the layout has. */
export const problems = (shape: LayoutShape = {}, rules = {}) =>
  fc.tuple(layouts(shape), ruleSets(shape.layerCount ?? 2, rules)).map((pair) => deriveProblem(...pair));

export const problemOf = (layout, rules = {}) => deriveProblem(layout, defaultRules(layout.layerCount, rules));

/** Has the geometric checker confirm that an answer, or an array of layers, is legal. Returns its vias. */
export function checkedVias(problem, answer) {
  expect(answer.failure).toBeUndefined();
  const layout = layoutWith(answer.moved ?? problem, answer.layers ?? answer);
  const result = checkWires(layout, problem.rules, { input: problem.layout, mayMove: Boolean(answer.moved) });
  const faults = result.faults.filter(({ kind }) => kind !== 'open');
  const opens = newFaults(result, checkWires(problem.layout, problem.rules)).filter(({ kind }) => kind === 'open');
  expect([...faults, ...opens]).toEqual([]);
  return result.figures.vias;
}
