import type { SettingSpecs, ValuesOf } from '../../../../core/settings.ts';
import type { Tone } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { rowOf } from '../../../../core/working.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { NO_NET } from '../channel.ts';
import { drawConstraints } from '../constraint-chains.ts';
import { describedBySherwani } from '../sherwani.ts';
import { SIDES } from './cell-wires.ts';
import { cellTracks, defineOverTheCell } from './define.ts';
import { fillRows, planarPasses } from './fill-rows.ts';
import type { CellTracer } from './steps.ts';
import {
  type Emphasis,
  halfWires,
  type Piece,
  type PieceWire,
  piecesOf,
  weightCell,
  wholeWires,
} from './wiser-pieces.ts';

const TYPES = ['I', 'II', 'III'] as const;

export const PIECE_LINES = [
  'cut nets into pieces of two pins, and class them by the terminals opposite',
  'weigh each by density and by its place among the vertical constraints',
  'give abutments to pieces of type III, the heaviest first',
];

export const weightOptions = {
  'density-weight': {
    type: 'number',
    min: 0.001,
    max: 1000,
    default: 1,
    label: 'Weight of density',
    help: 'How much a piece gains by passing a crowded column (k1).',
  },
  'chain-weight': {
    type: 'number',
    min: 0,
    max: 1000,
    default: 1,
    label: 'Weight of chains',
    help: 'How much a piece gains by lying in the middle of a chain of vertical constraints (k2).',
  },
} as const satisfies SettingSpecs;

export function emphasisOf(options: ValuesOf<typeof weightOptions>): Emphasis {
  return { density: options['density-weight'], chain: options['chain-weight'] };
}

function recordPieces(tracer: CellTracer, channel: PinProblem, pieces: Piece[], halves: PieceWire[]): void {
  const phase = 'Pieces';
  const vacant = SIDES.flatMap((side) =>
    [...channel[side].keys()].filter((x) => channel[side][x] === NO_NET).map((x) => tracer.placeOf(x, side)),
  );
  const toneOf = ({ type }: Piece): Tone => (type ? { group: TYPES.indexOf(type) } : 'muted');
  const counts = TYPES.map((type) => `${pieces.filter((piece) => piece.type === type).length} of type ${type}`);
  const tones = new Map(pieces.map((piece) => [piece.trunk, toneOf(piece)]));
  tracer.trace.open?.draw({
    phase,
    line: 0,
    caption: `With ${counted(vacant.length, 'vacant terminal')}, the ${counted(pieces.length, 'piece')} would include ${counts.join(', ')}.`,
    highlights: [{ tone: 'good', label: 'Vacant', points: vacant }],
    graph: drawConstraints(channel, [...tones.keys()], (trunk) => tones.get(trunk)),
  });
  const ranked = pieces.filter(({ type }) => type).sort((a, b) => b.weight - a.weight);
  const rows = ranked.map((piece, rank) => {
    const { left, right } = piece.trunk;
    const cells = [...tracer.cellsOf(piece.trunk), piece.type ?? '', weightCell(piece, rank === 0 ? 'focus' : null)];
    return {
      ...rowOf(cells, { points: [left, right].map((x, end) => tracer.placeOf(x, piece.ends[end])) }),
      tone: toneOf(piece),
    };
  });
  tracer.trace.open?.draw({
    phase,
    line: 1,
    caption: `${counted(ranked.length, 'piece')} could leave the channel; the heaviest weighs ${(ranked[0]?.weight ?? 0).toFixed(2)}.`,
    table: {
      title: 'Pieces by weight',
      note: 'Type I can lie over its own row, II over either, and III over both, by way of an abutment. l_{d}: the highest density in its columns.',
      columns: ['Net', 'Columns', 'Type', 'F_{w}'],
      rows,
    },
  });
  const crossings = halves.filter(({ piece, left }) => left === piece.trunk.left);
  const points = crossings.flatMap(({ right }) => SIDES.map((side) => tracer.placeOf(right, side)));
  const caption = `Abutments go to ${counted(crossings.length, 'piece')} of type III.`;
  tracer.trace.open?.draw({ phase, line: 2, caption, highlights: [{ tone: 'focus', label: 'Abutment', points }] });
}

/** The pieces of a channel, the wires that they could have over the cells, and the steps of `PIECE_LINES`. */
export function offerPieces(
  channel: PinProblem,
  options: ValuesOf<typeof weightOptions>,
): { pieces: Piece[]; offered: PieceWire[]; record(tracer: CellTracer): void } {
  const pieces = piecesOf(channel, emphasisOf(options));
  const halves = halfWires(channel, pieces);
  return {
    pieces,
    offered: [...wholeWires(pieces), ...halves],
    record: (tracer) => recordPieces(tracer, channel, pieces, halves),
  };
}

export const otcWiser = defineOverTheCell({
  id: 'otc-wiser',
  name: 'Over the cells, WISER',
  summary:
    'Also crosses the channel at vacant terminals to reach the other cell row, and prefers pieces that break vertical constraints.',
  citation: describedBySherwani('Holmes, Sherwani and Sarrafzadeh, 1993'),
  guarantee: 'A heuristic.',
  options: { 'cell-tracks': cellTracks, ...weightOptions },
  pseudocode: [...PIECE_LINES, 'lay the heaviest planar set over one row, then the other; keep the better order'],
  async plan(channel, options) {
    const { offered, record } = offerPieces(channel, options);
    const wires = await fillRows(offered, planarPasses(2, options['cell-tracks']));
    return {
      wires,
      record(tracer) {
        record(tracer);
        tracer.lay(wires, PIECE_LINES.length);
      },
    };
  },
});
