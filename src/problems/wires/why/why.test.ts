import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bruteForceVias, checkedVias, problems } from '../../../../test/support/wires.ts';
import { allLayers } from '../../../core/layers.ts';
import { listAt, packLists } from '../../../core/lists.ts';
import { layoutWith } from '../model/layout-with.ts';
import { countVias, isLegal } from '../model/legality.ts';
import { effectOf, hasVia, isFree, layersOn, pushing, wireOf } from './assignment.ts';
import { twoLayerReason } from './odd-cycle.ts';
import { multilayerReason } from './unsatisfiable-core.ts';

const assignments = (layerCount, shape = {}) =>
  problems({ layerCount, ...shape })
    .filter((problem) => isLegal(problem, problem.pieces.inputLayer))
    .map((problem) => ({ problem, layers: problem.pieces.inputLayer }));

const viasOf = (now) => [...now.problem.joints.x.keys()].filter((joint) => hasVia(now, joint));

/** The problem in which only `sites` may hold a via, and only the pieces in `lit` are bound by anything. */
function restricted({ problem }, sites, lit = [...problem.pieces.net.keys()]) {
  const { pieces, joints, rules } = problem;
  const among = (lists) =>
    packLists(
      Array.from({ length: lists.first.length - 1 }, (_, i) => listAt(lists, i).filter((piece) => lit.includes(piece))),
    );
  const arms = among(joints.arms);
  const conflicts = packLists(
    Array.from(pieces.net, (_, piece) => (lit.includes(piece) ? listAt(among(pieces.conflicts), piece) : [])),
  );
  const allowed = pieces.allowed.map((mask, piece) => (lit.includes(piece) ? mask : allLayers(rules.layerCount)));
  const kept = [...joints.x.keys()].filter((joint) => listAt(arms, joint).length > 0);
  return {
    rules,
    pieces: { allowed, conflicts, net: pieces.net },
    joints: {
      arms: packLists(kept.map((joint) => listAt(arms, joint))),
      passing: packLists(kept.map((joint) => listAt(among(joints.passing), joint))),
      isSite: kept.map((joint) => Number(sites.includes(joint))),
      viaLayers: kept.map((joint) => joints.viaLayers[joint]),
    },
  };
}

/** Removes vias until each is forced, and holds every reason on the way to brute force. Returns their kinds. */
function explainAll(start, reasonOf) {
  const kinds = [];
  let now = start;
  for (const joint of viasOf(start)) {
    if (!hasVia(now, joint)) continue;
    const others = viasOf(now).filter((other) => other !== joint);
    const reason = reasonOf(now, joint);
    kinds.push(reason.kind);
    if (reason.kind !== 'removable') {
      const lit = reason.chain ?? reason.wires.flat();
      expect(bruteForceVias(restricted(now, others, lit))).toBeNull();
      // No wire of a core can be spared.
      for (const wire of reason.wires?.slice(1) ?? [])
        expect(
          bruteForceVias(
            restricted(
              now,
              others,
              lit.filter((piece) => !wire.includes(piece)),
            ),
          ),
        ).not.toBeNull();
      continue;
    }
    const after = reason.changes.map((change) => ({ ...now, layers: effectOf(now, change).layers }));
    for (const own of after) {
      expect(others).toEqual(expect.arrayContaining(viasOf(own)));
      expect(checkedVias(now.problem, own.layers)).toBe(viasOf(own).length);
    }
    [now] = after;
  }
  return kinds;
}

test.each([
  [2, twoLayerReason, ['fixed-ends', 'odd-cycle', 'removable']],
  [3, multilayerReason, ['core', 'removable']],
])(
  'on %i layers, what is lit cannot do without the via, or the change shown removes it',
  (layerCount, reasonOf, kinds) => {
    const seen = new Set();
    const property = fc.property(assignments(layerCount, { maxNets: 6 }), (now) => {
      for (const kind of explainAll(now, reasonOf)) seen.add(kind);
    });
    fc.assert(property, { numRuns: 50 });
    expect([...seen].sort()).toEqual(kinds);
  },
);

test('a search that runs out of budget claims nothing', () => {
  const [now] = fc.sample(
    assignments(3).filter((own) => viasOf(own).length > 0),
    1,
  );
  expect(multilayerReason(now, viasOf(now)[0], -1).kind).toBe('undecided');
});

test.each([2, 3])(
  'on %i layers, a dragged wire is free just if the result is legal, and costs what a count says',
  (layerCount) => {
    const outcomes = new Set();
    const property = fc.property(assignments(layerCount), (now) => {
      for (let piece = 0; piece < now.layers.length; piece += 3) {
        const to = (now.layers[piece] + 1) % layerCount;
        const effect = effectOf(now, pushing(now, wireOf(now, [piece]), to));
        const { layers, addedVias } = effect;
        expect([layers[piece], isFree(effect)]).toEqual([to, isLegal(now.problem, layers)]);
        expect(addedVias).toBe(countVias(now.problem, layers) - countVias(now.problem, now.layers));
        if (isFree(effect)) expect(layersOn(now.problem, layoutWith(now.problem, layers), [0, 1, 2])).toEqual(layers);
        outcomes.add(isFree(effect));
      }
    });
    fc.assert(property, { numRuns: 30 });
    expect(outcomes.size).toBe(2);
  },
);
