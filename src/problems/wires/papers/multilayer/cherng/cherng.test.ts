import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { channels, graphView, refusalOf, solveRecorded } from '../../../../../../test/support/multilayer.ts';
import { checkedVias, problemOf } from '../../../../../../test/support/wires.ts';
import { Run } from '../../../../../core/algorithm/run.ts';
import { NO_LAYER } from '../../../../../core/layers.ts';
import { Random } from '../../../../../core/random.ts';
import { layersAfter } from '../../../../../core/steps.ts';
import { generateChannel } from '../../../../../examples/wires/generate-channel.ts';
import { checkWires } from '../../../check/check-wires.ts';
import { LayoutBuilder } from '../../../model/layout-builder.ts';
import { defaultRules } from '../../../model/rules.ts';
import { Colouring } from '../colouring.ts';
import { segmentView } from '../segments.ts';
import { channelOf, withTrackOrder } from './channel.ts';
import { orderColours } from './layer-order.ts';
import { heightsOf, lowerByMove, tallest, tallestCliques } from './matrix.ts';
import { cherngMdr, Reduction } from './mdr.ts';
import { colourRows, crossingsOf, rowsOf } from './rows.ts';

describe('the matrix of the paper’s example', () => {
  const columns = [
    [2, 5],
    [1, 2, 7],
    [1, 4, 5],
    [1, 4, 7],
    [1, 2, 4],
    [1, 6, 7],
    [6, 11, 12],
  ];

  test('drops from five layers to four when its second column moves past the third, and no further', () => {
    expect(heightsOf(columns)).toEqual([2, 4, 5, 4, 4, 3, 3]);
    const move = lowerByMove(columns);
    expect([move.from, move.to]).toEqual([1, 2]);
    expect(heightsOf(move.columns)).toEqual([2, 4, 4, 4, 4, 3, 3]);
    expect(lowerByMove(move.columns)).toBeNull();
  });

  test('then has two tallest cliques', () => {
    const cliques = tallestCliques(lowerByMove(columns).columns).map((rows) => rows.sort().join(' '));
    expect(cliques).toEqual(['1 2 4 5', '1 2 4 7']);
  });
});

describe('cherng-mdr', () => {
  test('as many colours as the tallest column are enough, and conflicting rows never share one', () =>
    fc.assert(
      fc.property(channels(3), fc.nat(), fc.constantFrom(0, 0.5, 1), (layout, seed, share) => {
        const random = new Random(seed);
        const view = segmentView(problemOf(layout));
        const vias = new Set([...view.candidates.keys()].filter(() => random.below(2)));
        const rows = rowsOf(view, crossingsOf(view), vias, share);
        const colours = colourRows({ ...view, layerCount: Math.max(1, tallest(rows.columns)) }, rows, rows.columns);
        expect(colours).not.toContain(NO_LAYER);
        view.segments.forEach(({ conflicts }, segment) => {
          expect(conflicts.map((conflict) => colours[conflict])).not.toContain(colours[segment]);
        });
      }),
      { numRuns: 30 },
    ));

  test('breaks a clique of four nets at the one via that parts it', async () => {
    const { view } = graphView({ conflicts: 'u v, u w, v w, x u, x v, y w', candidates: 'stub x, x y, u tail' });
    const { layers } = await new Reduction(view, 1, 0, new Run()).solve();
    expect([...Colouring.fitting(view, layers).hasVia]).toEqual([0, 1, 0]);
  });

  test('on a long channel a round adds many vias, and the answer is legal', async () => {
    const problem = problemOf(generateChannel({ segments: 2000 }), { layerCount: 3 });
    let rounds = 0;
    const run = new Run();
    run.progress = ({ phase }) => (rounds += Number(phase === 'Reduce'));
    const answer = await cherngMdr.solve(problem, { merge: 0.5 }, run);
    expect(checkedVias(problem, answer)).toBeLessThan(problem.layout.vias.x.length);
    expect(rounds).toBeLessThan(200);
  });

  test('stacks the colours so that a passing net is outside the via', () => {
    const { view } = graphView({ candidates: 'x y / z' });
    const { order, misfits } = orderColours(view, Uint8Array.of(0, 2, 1));
    expect([order, misfits]).toEqual([[0, 2, 1], []]);
  });
});

describe('cherng-track-permute', () => {
  test('any order that the ordering graph allows keeps the nets connected and apart, with the same vias', () =>
    fc.assert(
      fc.property(fc.oneof(channels(2), channels(3), channels(4)), fc.nat(), (layout, seed) => {
        const random = new Random(seed);
        const channel = channelOf(layout);
        const order = [];
        while (order.length < channel.tracks.length) {
          const open = channel.tracks.filter((track) => !order.includes(track));
          order.push(random.pick(open.filter((track) => !open.some((other) => channel.below.get(other).has(track)))));
        }
        const { faults, figures } = checkWires(withTrackOrder(channel, order), defaultRules(layout.layerCount));
        expect(faults).toEqual([]);
        expect(figures.vias).toBe(layout.vias.x.length);
      }),
      { numRuns: 60 },
    ));

  test('swaps two tracks to undo their crossings', async () => {
    const builder = new LayoutBuilder({ layerCount: 3 })
      .route('top', [0, 3], [0, 1], [4, 1], [4, 3])
      .route('bottom', [2, 0], [2, 2], [6, 2], [6, 0]);
    const problem = problemOf(builder.build());
    const answer = await solveRecorded('cherng-track-permute', problem);
    expect(answer.notes[0]).toMatch(/2 of 2 tracks changed places/);
    expect(answer.moved.pieces.conflicts.items).toHaveLength(0);
    expect(layersAfter(answer.trace, answer.trace.steps.length)).toEqual(answer.layers);
    expect(checkedVias(problem, answer)).toBe(0);
  });

  test('refuses a switchbox, and layers that hold both directions', () => {
    const refusal = (builder) => refusalOf('cherng-track-permute', problemOf(builder.build(), { layerCount: 3 }));
    const sidePin = new LayoutBuilder().route('a', [2, 0], [2, 4]).route('b', [0, 2], [4, 2]).pin('b', [0, 2]);
    expect(refusal(sidePin)).toMatch(/top or the bottom/);
    expect(refusal(new LayoutBuilder().wire('a', 0, [0, 0], [0, 2], [2, 2]))).toMatch(/one direction/);
  });
});
