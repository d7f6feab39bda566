import { counted, digits } from '../../../../core/words.ts';
import { densityProfile } from '../channel.ts';
import { IntervalDp } from '../interval-dp.ts';
import { afterSherwani } from '../sherwani.ts';
import { type CellWire, SIDES } from './cell-wires.ts';
import { remainingChannel } from './connections.ts';
import { cellTracks, defineOverTheCell } from './define.ts';
import { foldRemainder } from './finish.ts';
import { interleavingPairs, MOST_BRANCHES, piecesAlong, selectPieces } from './lin-program.ts';

/** Each is a row of the program, and HiGHS cannot be stopped. */
const MOST_PAIRS = 10_000;

export const otcLin = defineOverTheCell({
  id: 'otc-lin',
  name: 'Least density by a linear program, after Lin',
  summary:
    'Chooses by an integer program the pieces over the cells that leave the least density, on the fewest tracks there.',
  citation: afterSherwani('Lin, Perng, Hwang and Lin, 1991'),
  guarantee:
    'The least density that a planar set of pieces over each row can leave, unless a warning says that the search was cut short.',
  options: { 'cell-tracks': cellTracks },
  pseudocode: [
    'x = 1 puts a piece over its row, in place of one connection under it; pieces that interleave have x + x′ ≤ 1',
    'minimise (k + 1)·D + H, where no column has more than D nets in the channel or H pieces over a row',
    'a piece lies one track above those nested in it',
  ],
  connecting: ['connect each pin to the next of its net', 'drop the connections that the pieces replace'],
  refusal(channel) {
    const { length } = interleavingPairs(piecesAlong(channel));
    return length > MOST_PAIRS
      ? `It takes at most ${digits(MOST_PAIRS)} pairs of pieces that interleave, and here are ${digits(length)}.`
      : null;
  },
  async plan(channel, { 'cell-tracks': tracks }, run) {
    const { over, choice, isOptimal } = await selectPieces(channel, tracks);
    const wires = SIDES.flatMap((side) =>
      new IntervalDp(
        over.filter((wire) => wire.side === side),
        tracks,
      ).choose(),
    );
    const remainder = remainingChannel(channel, choice.kept);
    return {
      wires,
      finished: {
        ...remainder,
        choice,
        fold: await foldRemainder(remainder, { ...channel.rules, layerCount: 2 }, run),
      },
      notes: isOptimal
        ? []
        : [`The search ended after ${MOST_BRANCHES} branches, so another choice of pieces may leave less density.`],
      record(tracer) {
        const pieces = piecesAlong(channel);
        const [before, values] = [channel, remainder.rest].map(densityProfile);
        const [peak, least] = [before, values].map((load) => Math.max(...load));
        const highest = Math.max(0, ...wires.map(({ height }) => height));
        const covering = pieces.filter(({ left, right }) => before.slice(left, right + 1).includes(peak));
        const lit = (own: CellWire[]): [number, number][] => own.flatMap((wire) => tracer.endsOf(wire).points ?? []);
        const title = 'Density by column';
        tracer.trace.open?.draw({
          phase: 'Program',
          line: 0,
          caption: `The program has ${counted(pieces.length, 'piece')} and ${counted(interleavingPairs(pieces).length, 'interleaving pair')}. The peak density of ${peak} is covered by ${counted(covering.length, 'piece')}.`,
          profile: { title, values: before },
          highlights: [{ tone: 'focus', label: 'Pieces over a peak', points: lit(covering) }],
        });
        tracer.trace.open?.draw({
          phase: 'Program',
          line: 1,
          caption: `HiGHS chooses ${counted(over.length, 'piece')}, for a density of D = ${least} on H = ${counted(highest, 'track')} over the cells.`,
          working: ['(k + 1)·D + H', `= ${tracks + 1}·${least} + ${highest}`, `= ${(tracks + 1) * least + highest}`],
          profile: { title, values, before },
          highlights: [{ tone: 'good', label: 'x = 1', points: lit(over) }],
        });
        tracer.lay(wires, 2);
      },
    };
  },
});
