import { EPSILON } from '../../../../core/geometry/geometry.ts';
import type { StepRow } from '../../../../core/steps.ts';
import { counted, inflect } from '../../../../core/words.ts';
import type { Placed } from '../interval-dp.ts';
import { afterSherwani } from '../sherwani.ts';
import { type CellWire, metalBeside } from './cell-wires.ts';
import { cellTracks, defineOverTheCell } from './define.ts';
import { fillRows, planarPasses } from './fill-rows.ts';
import { type Finished, finishChannel } from './finish.ts';
import { routeLengths } from './route-lengths.ts';
import type { CellTracer } from './steps.ts';
import { offerPieces, PIECE_LINES, weightOptions } from './wiser.ts';
import type { Piece, PieceWire } from './wiser-pieces.ts';

const [ESTIMATE_LINE, BOUND_LINE, SELECT_LINE, CORNER_LINE] = [0, 1, 2, 3].map((i) => PIECE_LINES.length + i);

/** One try, for an estimate `height` of the final channel. */
interface Round {
  height: number;
  bounded: PieceWire[];
  wires: Placed<PieceWire>[];
  finished: Finished;
}

function shapeOf({
  piece: { type, ends, trunk },
  side,
}: Pick<PieceWire, 'piece' | 'side'>): Record<'span' | 'arcs' | 'crossings', number> {
  const crossings = type === 'III' ? 1 : ends.filter((end) => end !== side).length;
  return { span: trunk.right - trunk.left, arcs: type === 'III' ? 2 : 1, crossings };
}

/** The highest track on which a wire keeps its piece within `length`, beside a channel of `height` tracks. */
export function trackBound(wire: Pick<PieceWire, 'piece' | 'side'>, length: number, height: number): number {
  const { span, arcs, crossings } = shapeOf(wire);
  return Math.floor((length - span - crossings * (height + 1)) / (2 * arcs));
}

/** Cuts both corners of each arc at 45°, as far as those nested in it allow. They must come before it. */
export function cutCorners<T extends Placed<CellWire>>(wires: T[]): T[] {
  const done: (T & { cut: number })[] = [];
  for (const wire of wires) {
    const { side, layer, left, right, height } = wire;
    const limits = done
      .filter((inner) => inner.side === side && inner.layer === layer && left < inner.left && inner.right < right)
      .map((inner) => inner.cut + Math.min(inner.left - left, right - inner.right) + height - inner.height - 2);
    done.push({ ...wire, cut: Math.min(height - 1, (right - left) >> 1, ...limits) });
  }
  return done;
}

function recordRounds(tracer: CellTracer, rounds: Round[], inChannel: Map<Piece, number>): void {
  for (const { height, bounded, wires, finished } of rounds) {
    const rows = bounded.map((wire, i): StepRow => {
      const [length, { span, arcs, crossings }] = [inChannel.get(wire.piece) as number, shapeOf(wire)];
      const bound = trackBound(wire, length, height);
      const working = [
        'k_{i} = ⌊(L_{c} − s − c·(d_{o} + 1)) / 2n⌋',
        `= ⌊(${length} − ${span} − ${crossings}·${height + 1}) / ${2 * arcs}⌋`,
        `= ${bound}`,
      ];
      return {
        cells: [...tracer.cellsOf(wire), wire.side, length, bound],
        tone: bound < 1 ? 'muted' : undefined,
        cellTones: [null, null, null, null, i === 0 ? 'focus' : null],
        workings: [null, null, null, null, working],
        about: tracer.endsOf(wire),
      };
    });
    const barred = rows.filter(({ tone }) => tone).length;
    tracer.trace.open?.draw({
      phase: 'Track bounds',
      line: BOUND_LINE,
      caption: `With d_{o} = ${height}, the track bounds leave no track for ${barred} of ${counted(rows.length, 'route')} over the cells.`,
      table: {
        title: 'Track bounds',
        columns: ['Net', 'Columns', 'Row', 'L_{c}', 'k_{i}'],
        rows,
        note: 'L_{c} is the length in the channel, and s the span. A route has n arcs, and crosses the channel c times.',
      },
    });
    const { tracks } = finished.fold;
    const caption = `Within these bounds, ${counted(wires.length, 'arc')} would leave d_{θ} = ${counted(tracks, 'track')}. That is more than d_{o}, which rises to it.`;
    if (tracks > height) tracer.trace.open?.draw({ phase: 'Track bounds', line: SELECT_LINE, caption });
  }
}

function recordCorners(
  tracer: CellTracer,
  wires: Placed<PieceWire>[],
  before: Map<Piece, number>,
  after: Map<Piece, number>,
): void {
  const rows = [...new Map(wires.map((wire) => [wire.piece, wire])).values()].map((wire) => ({
    cells: [
      ...tracer.cellsOf(wire.piece.trunk),
      ...[before, after].map((lengths) => Number(lengths.get(wire.piece)?.toFixed(1))),
    ],
    about: tracer.endsOf(wire),
  }));
  const caption = `Corners are cut at 45° on ${counted(wires.filter(({ cut }) => cut).length, 'arc')}. No piece over the cells is longer than it was in the channel.`;
  const table = {
    title: 'Lengths in the channel and over the cells',
    columns: ['Net', 'Columns', 'Channel', 'Cells'],
    rows,
  };
  tracer.trace.open?.redrawAll(
    { phase: 'Over the cells', line: CORNER_LINE, caption, table },
    metalBeside(wires, tracer.tracks),
  );
}

export const otcWilma3 = defineOverTheCell({
  id: 'otc-wilma3',
  name: 'WILMA3, after Natarajan',
  summary:
    'Lowers the channel under a track bound for each piece, so that none grows by moving over the cells, and cuts corners at 45°.',
  citation: afterSherwani('Natarajan, Holmes, Sherwani and Sarrafzadeh, 1992'),
  guarantee: 'No piece over the cells is longer than it was in the channel; those left in the channel may grow.',
  leastLayers: 2,
  options: { 'cell-tracks': cellTracks, ...weightOptions },
  pseudocode: [
    ...PIECE_LINES,
    'route all in the channel, for its height d_{c} and the lengths; estimate the final height d_{o}',
    'give each piece the track bound k_{i} within which it grows no longer',
    'lay the heaviest planar sets within the bounds; if the channel needs d_{θ} > d_{o}, repeat with d_{o} = d_{θ}',
    'cut the corners at 45°, from the inside out',
  ],
  async plan(channel, options, run) {
    const { pieces, offered, record } = offerPieces(channel, options);
    const passes = planarPasses(channel.rules.layerCount, options['cell-tracks']);
    const finish = (wires: CellWire[]): Promise<Finished> => finishChannel(channel, wires, channel.rules, run);
    const plain = await finish([]);
    const before = routeLengths(pieces, plain.fold.wires(), plain.fold.tracks);
    const estimate = (await finish(await fillRows(offered, passes))).fold.tracks;
    const rounds: Round[] = [];
    let kept: Round | undefined;
    for (let height = estimate; !kept && height < plain.fold.tracks && !(await run.shouldStop()); ) {
      const boundOf = (wire: PieceWire): number => trackBound(wire, before.get(wire.piece) as number, height);
      const bounded = offered.map((wire) => ({ ...wire, bound: boundOf(wire) }));
      const wires = await fillRows(
        bounded.filter(({ bound }) => bound >= 1),
        passes,
      );
      const round = { height, bounded, wires, finished: await finish(wires) };
      rounds.push(round);
      if (round.finished.fold.tracks <= height) kept = round;
      height = round.finished.fold.tracks;
    }
    const { wires: square = [], finished = plain } = kept ?? {};
    const wires = cutCorners(square);
    const { fold } = finished;
    const after = routeLengths(pieces, [...metalBeside(wires, fold.tracks), ...fold.wires()], fold.tracks);
    const grown = pieces.filter((piece) => Number(after.get(piece)) > Number(before.get(piece)) + EPSILON).length;
    const unaided = 'Within the track bounds the cells save no track, so all nets stay in the channel.';
    const longer = `Of the pieces left in the channel, ${grown} ${inflect(grown, 'is', 'are')} longer than with all nets there.`;
    return {
      wires,
      finished,
      notes: kept ? (grown > 0 ? [longer] : []) : [unaided],
      record(tracer) {
        record(tracer);
        const caption = `With all nets in it, the channel has d_{c} = ${counted(plain.fold.tracks, 'track')}. Without bounds, the cells would leave d_{o} = ${estimate}.`;
        tracer.trace.open?.draw({ phase: 'Track bounds', line: ESTIMATE_LINE, caption });
        recordRounds(tracer, rounds, before);
        tracer.laySets(square, SELECT_LINE);
        if (kept) recordCorners(tracer, wires, before, after);
        else tracer.trace.open?.draw({ phase: 'Track bounds', line: SELECT_LINE, caption: unaided });
      },
    };
  },
});
