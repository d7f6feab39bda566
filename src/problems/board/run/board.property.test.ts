import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../../../test/support/seed.ts';
import { boardDesign, column, platedPad, pour, row, surfacePad, track, via } from '../../../../test/support/boards.ts';
import { assign } from '../../../run/assign.ts';
import { refusals } from '../../../run/rules.ts';
import { wiresAlgorithms } from '../../wires/catalogue.ts';
import { editsOfChanges } from '../model/changes.ts';
import { checkerFor } from './review.ts';

const side = fc.constantFrom('F', 'B');
const net = fc.record({
  sides: fc.array(side, { minLength: 3, maxLength: 3 }),
  plated: fc.tuple(fc.boolean(), fc.boolean()),
});

/** Net 1 runs across nets 2 and 3, each in three legs, and may be one net with 2; net 4 may have a narrow pour. */
const boards = fc
  .record({ nets: fc.tuple(net, net, net), poured: fc.option(side), selfCrossing: fc.boolean() })
  .map(({ nets, poured, selfCrossing }) => {
    const routes = [
      [0, 2, 6, 12].map((x) => [x, 6]),
      [0, 4.5, 7.5, 12].map((y) => [4, y]),
      [0, 2, 10, 12].map((y) => [8, y]),
    ];
    for (const crossing of [1, 2]) nets[crossing].sides[1] = nets[0].sides[crossing] === 'F' ? 'B' : 'F';
    const parts = nets.flatMap(({ sides, plated }, i) => [
      ...sides.map((layer, leg) => track(i + 1, layer, routes[i].slice(leg, leg + 2))),
      ...[1, 2].flatMap((leg) => (sides[leg] === sides[leg - 1] ? [] : [via(i + 1, routes[i][leg])])),
      ...[0, 1].map((end) =>
        plated[end] ? platedPad(i + 1, routes[i][3 * end]) : surfacePad(i + 1, sides[2 * end], routes[i][3 * end]),
      ),
    ]);
    const ground = [pour(4, poured, [-1, 1], [13, 11.5]), platedPad(4, [1, 3]), platedPad(4, [11, 9])];
    const joined = [...parts.map((part) => part.replace('(net 2)', '(net 1)')), platedPad(1, [0, 0])];
    const link = [track(1, nets[0].sides[0], column(0, 0, 6)), track(1, nets[1].sides[0], row(0, 0, 4))];
    return [
      ...(selfCrossing ? [...joined, ...link.map((part) => part.replace('(segment', '(segment locked'))] : parts),
      ...(poured ? ground : []),
    ];
  });

/** Tries every layer for every track, and asks only the checker. */
function fewestVias(checker) {
  const { vias } = checker.board;
  const tracks = checker.board.tracks.filter(({ locked }) => !locked);
  const candidates = Array.from({ length: 2 ** tracks.length }, (_, flips) => {
    const layerOf = (i) => tracks[i].layer ^ ((flips >> i) & 1);
    const meets = (i, at) => [tracks[i].start, tracks[i].end].some((end) => `${end}` === `${at}`);
    const layersAt = (at) => new Set([...tracks.keys()].filter((i) => meets(i, at)).map(layerOf));
    const moved = [...tracks.keys()].filter((i) => (flips >> i) & 1);
    return {
      tracks: moved.map((i) => ({
        track: i,
        parts: [{ layer: layerOf(i), start: tracks[i].start, end: tracks[i].end }],
      })),
      removedVias: [...vias.keys()].filter((i) => layersAt(vias[i].at).size === 1),
      addedVias: [],
    };
  }).sort((a, b) => b.removedVias.length - a.removedVias.length);
  const isLegal = (edits) => checker.copperFaults(edits).length === 0 && checker.check(edits).faults.length === 0;
  return vias.length - candidates.find(isLegal).removedVias.length;
}

test('auto finds the fewest vias that the checker accepts, and proves it', async () => {
  await fc.assert(
    fc.asyncProperty(boards, async (parts) => {
      const design = await boardDesign(parts);
      const { after, lowerBound, settings } = (await assign(design, { settings: { 'via-sites': 'existing' } })).report;
      const fewest = fewestVias(checkerFor(design.boardFile.board, settings));
      expect([after.vias, lowerBound]).toEqual([fewest, fewest]);
      expect((await assign(design)).report.after.vias).toBeLessThanOrEqual(after.vias);
    }),
    { numRuns: 12 },
  );
});

test('every method gives changes of which any choice is legal', async () => {
  await fc.assert(
    fc.asyncProperty(boards, fc.boolean(), async (parts, fourLayers) => {
      const design = await boardDesign(parts, { fourLayers });
      const refused = refusals(design);
      const best = (await assign(design)).report.after.vias;
      for (const { id } of wiresAlgorithms.filter(({ id }) => !refused[id])) {
        const { legal, lowerBound, board, settings } = (await assign(design, { algorithm: id })).report;
        expect(legal && (lowerBound ?? 0) <= best, id).toBe(true);
        for (let choice = 1; choice + 1 < 2 ** board.changes.length; choice++) {
          const edits = editsOfChanges(board.changes.filter((_, i) => (choice >> i) & 1));
          expect(checkerFor(design.boardFile.board, settings).check(edits).faults, id).toEqual([]);
        }
      }
    }),
    { numRuns: 6 },
  );
});
