import type { PinProblem } from '../../../wires/model/layout.ts';
import { IntervalDp } from '../interval-dp.ts';
import { describedBySherwani } from '../sherwani.ts';
import { SIDES, wiresAlong } from './cell-wires.ts';
import { type CellPlan, cellTracks, defineOverTheCell } from './define.ts';

/** The most wires over each row alone, where a pin may be joined to any of the next `reach` pins of its net. */
export function planRows(channel: PinProblem, tracks: number, reach: number): CellPlan {
  const dps = SIDES.map((side) => new IntervalDp(wiresAlong(channel, side, reach), tracks));
  const chosen = dps.map((dp) => dp.choose());
  return {
    wires: chosen.flat(),
    record(tracer) {
      for (const [row, side] of SIDES.entries()) {
        tracer.table(dps[row], reach === 1 ? 'MIS' : 'M', side, tracks, 1);
        tracer.lay(chosen[row], 2);
      }
    },
  };
}

export const otcCongLiu = defineOverTheCell({
  id: 'otc-cong-liu',
  name: 'Over the cells, Cong and Liu',
  summary: 'Joins as many pins of each row as fit over its cells, then chooses the channel’s connections by density.',
  citation: describedBySherwani('Cong and Liu, 1990'),
  guarantee: 'Leaves each row in the fewest groups of pins.',
  options: { 'cell-tracks': cellTracks },
  pseudocode: [
    'any two pins of one net and row may be joined over the cells',
    'M(i, j, f) = the most joins in columns i to j, on f tracks',
    'trace back; a join lies one track above those nested in it',
  ],
  plan: (channel, options) => planRows(channel, options['cell-tracks'], Infinity),
});

export const otcOneRow = defineOverTheCell({
  id: 'otc-one-row',
  name: 'Over the cells, one row',
  summary: 'Cuts nets into pieces of two pins, and lays the most pieces that fit over each row, taken alone.',
  citation: describedBySherwani('Danda, Madhwapathy, Panyam and Sherwani, 1994'),
  guarantee: 'The most pieces over each row.',
  options: { 'cell-tracks': cellTracks },
  pseudocode: [
    'a piece joins a pin to the next one of its net in the same row',
    'MIS(i, j, f) = the most pieces in columns i to j, on f tracks',
    'trace back; a piece lies one track above those nested in it',
  ],
  plan: (channel, options) => planRows(channel, options['cell-tracks'], 1),
});
