/** What each level's brief says, held against a search over the plays and against brute force. */
import { expect, test } from 'vitest';
import { bruteForceVias } from '../../../test/support/wires.ts';
import { listAt, listSize } from '../../core/lists.ts';
import { LEVELS } from '../../examples/puzzles/levels.ts';
import { deriveProblem } from '../../problems/wires/model/derive.ts';
import { countVias, isLegal } from '../../problems/wires/model/legality.ts';
import { flipped, unitsOf } from '../shared/diagram/moves.ts';
import { startLayers } from './game.ts';

const startVias = (problem) => countVias(problem, startLayers(problem));
const fixedPins = ({ layout, rules }) => layout.pins.filter((pin) => pin.layers !== 2 ** rules.layerCount - 1).length;

/** Each legal flip of a cluster or a stretch, with the vias that it leaves. */
function flipsFrom(problem, layers) {
  return [...unitsOf(problem, 'cluster'), ...unitsOf(problem, 'stretch')]
    .map((pieces) => flipped(problem, layers, pieces))
    .filter((next) => isLegal(problem, next))
    .map((next) => ({ layers: next, vias: countVias(problem, next) }));
}

/** The via counts at which the plays end that take, at each turn, any of the flips that `choose` leaves. */
function endsOfPlays(problem, choose) {
  const open = new Map([[String(startLayers(problem)), startLayers(problem)]]);
  const ends = new Set();
  for (const layers of open.values()) {
    const vias = countVias(problem, layers);
    const flips = choose(flipsFrom(problem, layers), vias);
    if (flips.every((flip) => flip.vias >= vias)) ends.add(vias);
    for (const flip of flips) open.set(String(flip.layers), flip.layers);
  }
  return [...ends].sort((a, b) => a - b);
}

const saving = (flips, vias) => flips.filter((flip) => flip.vias < vias);
const greedy = (flips, vias) => saving(flips, vias).filter((flip) => flips.every((other) => flip.vias <= other.vias));

function crossingNets({ pieces }) {
  const pairs = [...pieces.net].flatMap((net, piece) =>
    [...listAt(pieces.conflicts, piece)].map((rival) => String([net, pieces.net[rival]].sort())),
  );
  return new Set(pairs).size;
}

const CLAIMS = {
  'one-crossing': (problem, optimum) => expect([startVias(problem), optimum]).toEqual([1, 0]),
  'make-way'(problem) {
    const stretches = unitsOf(problem, 'stretch').map((pieces) => flipped(problem, startLayers(problem), pieces));
    expect(stretches.some((layers) => !isLegal(problem, layers))).toBe(true);
  },
  clusters(problem) {
    for (const pieces of unitsOf(problem, 'cluster'))
      expect(isLegal(problem, flipped(problem, startLayers(problem), pieces))).toBe(true);
  },
  'odd-cycle': (problem, optimum) =>
    expect([problem.layout.netNames.length, crossingNets(problem), optimum]).toEqual([3, 3, 1]),
  'four-nets'(problem, optimum) {
    expect(problem.layout.netNames).toHaveLength(4);
    expect(optimum).toBeLessThan(startVias(problem) / 2);
  },
  junction({ joints, pieces, layout }) {
    const junctions = [...joints.x.keys()].filter(
      (joint) => listSize(joints.arms, joint) === 4 && joints.isSite[joint],
    );
    expect(junctions.map((joint) => layout.netNames[pieces.net[listAt(joints.arms, joint)[0]]])).toEqual(['a']);
  },
  'fixed-pins': (problem) => expect(fixedPins(problem)).toBeGreaterThan(0),
  plateau(problem, optimum) {
    expect([startVias(problem), optimum]).toEqual([2, 0]);
    expect(endsOfPlays(problem, (flips, vias) => flips.filter((flip) => flip.vias <= vias))).toEqual([2]);
  },
  'greedy-fails': (problem, optimum) => expect(endsOfPlays(problem, greedy)).toEqual([optimum + 1]),
  'greedy-trap': (problem, optimum) => expect(endsOfPlays(problem, greedy)).toEqual([optimum, optimum + 1]),
  'third-layer': (problem) => expect([problem.rules.layerCount, crossingNets(problem)]).toEqual([3, 3]),
  'three-colours'(problem) {
    expect([problem.layout.netNames.length, problem.rules.layerCount]).toEqual([7, 3]);
    expect(fixedPins(problem)).toBeGreaterThan(0);
  },
  'whole-board'(problem, optimum) {
    expect(fixedPins(problem)).toBeGreaterThan(0);
    // With free pins, only an odd cycle forces a via.
    expect(bruteForceVias(deriveProblem(problem.layout, { ...problem.rules, pinsFixed: false }))).toBeGreaterThan(0);
    expect(endsOfPlays(problem, greedy)).not.toContain(optimum);
  },
};

test.each(LEVELS)('the brief of $id is true', ({ id, build }) => {
  const { layout, rules } = build();
  const problem = deriveProblem(layout, rules);
  CLAIMS[id](problem, bruteForceVias(problem));
});
