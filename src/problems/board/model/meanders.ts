import { boundsOf } from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import { MAX_LAYERS } from '../../../core/layers.ts';
import { groupByKey } from '../../../core/lists.ts';
import type { Board, Corner, Pad, Track } from './board.ts';
import type { Circuit, Component } from './circuit.ts';
import { bodyOf, distanceOf, gapBetween, lineBetween, linesThrough, pathOf } from './shapes.ts';

/** So many hairpin bends in a row, to the left and right in turn, are no accident of routing. */
const HAIRPINS = 4;
/** In track widths: a hairpin's legs lie no farther apart. */
const WIDEST_HAIRPIN = 12;
/** In track widths. Shorter turns are a scribble that fills an area. */
const SHORTEST_TURN = 25;
const NEARLY_REVERSED = 0.97 * Math.PI;
/**
 * The more turns a track makes, the less shapely one of them need be: it has a least length in nanometres, a greatest
 * share of that left open, and a least share of a circle's area.
 */
const COILS = [
  { turns: 0, length: 40e6, opening: 0.04, roundness: 0.55 },
  { turns: 1.5, length: 8e6, opening: 0.12, roundness: 0.4 },
  { turns: 3.5, length: 4e6, opening: 0.12, roundness: 0.1 },
];
/** A pad of so many corners and this span, in nanometres, is drawn as a winding or an antenna. */
const DRAWN_PAD = { corners: 40, span: 8e6 };
const PRINTED_COIL = /\b(coil|spiral|NFC|RFID)\b/i;
const JUMPER = /jumper|net ?tie|bridge/i;

interface Bend {
  at: Corner;
  turn: number;
}

/** Per net: the centre lines of the runs of tracks on one layer, between junctions and ends or once round a ring. */
function chainsOf({ tracks, netNames }: Board): Corner[][][] {
  // Track i has the ends 2i and 2i + 1.
  const points = new PointTable(2 * tracks.length);
  const pointOf = new Int32Array(2 * tracks.length);
  tracks.forEach(({ net, layer, start, end }, track) => {
    pointOf[2 * track] = points.add(start[0], start[1], net * MAX_LAYERS + layer);
    pointOf[2 * track + 1] = points.add(end[0], end[1], net * MAX_LAYERS + layer);
  });
  const { first, items } = groupByKey(pointOf, points.size);
  /** The one other end at the same point, or -1. */
  const onward = (end: number): number => {
    const at = first[pointOf[end]];
    return first[pointOf[end] + 1] - at === 2 ? items[at] + items[at + 1] - end : -1;
  };
  const chains = netNames.map((): Corner[][] => []);
  const seen = new Uint8Array(tracks.length);
  const follow = (from: number): void => {
    const { net, start, end: last } = tracks[from >> 1];
    const chain = [from & 1 ? last : start];
    for (let end = from; end >= 0 && !seen[end >> 1]; end = onward(end ^ 1)) {
      seen[end >> 1] = 1;
      const path = pathOf(tracks[end >> 1]);
      for (let i = 1; i < path.length; i++) chain.push(path[end & 1 ? path.length - 1 - i : i]);
    }
    chains[net]?.push(chain);
  };
  for (let end = 0; end < pointOf.length; end++) if (!seen[end >> 1] && onward(end) < 0) follow(end);
  for (let track = 0; track < tracks.length; track++) if (!seen[track]) follow(2 * track);
  return chains;
}

/** Chains joined where their ends lie within `reach`, on whatever layer. The longest go first, which leaves out taps. */
function strokesOf(chains: Corner[][], reach: number): Corner[][] {
  if (chains.length < 2) return chains.map((chain) => chain.toReversed());
  const lengthOf = (chain: Corner[]): number =>
    chain.slice(1).reduce((sum, point, i) => sum + distanceOf(point, chain[i]), 0);
  const lengths = new Map(chains.map((chain) => [chain, lengthOf(chain)]));
  const sorted = chains.toSorted((a, b) => (lengths.get(b) as number) - (lengths.get(a) as number));
  // Chain i has the ends 2i and 2i + 1.
  const ends = sorted.flatMap((chain) => [chain[0], chain[chain.length - 1]]);
  const index = new LineIndex(
    ends.map((end) => lineBetween(end, end)),
    () => 0,
  );
  const used = new Set<number>();
  const extend = (stroke: Corner[]): Corner[] => {
    for (;;) {
      const tip = stroke[stroke.length - 1];
      const next = Math.min(...index.near(lineBetween(tip, tip), reach).filter((end) => !used.has(end >> 1)));
      if (!Number.isFinite(next)) return stroke;
      used.add(next >> 1);
      const chain = sorted[next >> 1];
      for (const point of (next & 1 ? chain.toReversed() : chain).slice(1)) stroke.push(point);
    }
  };
  return sorted.flatMap((chain, i) => (used.size === used.add(i).size ? [] : [extend(extend([...chain]).reverse())]));
}

/** Whether some stretch of a stroke goes once round an open area, and comes back to where it began. */
function loops(stroke: Corner[], turn: (typeof COILS)[number], width: number): boolean {
  const cross = (a: Corner, b: Corner): number => (a[0] * b[1] - b[0] * a[1]) / 2;
  const least = Math.max(turn.length, SHORTEST_TURN * width);
  return stroke.some((from, first) => {
    let length = 0;
    let area = 0;
    for (let i = first + 1; i < stroke.length; i++) {
      length += distanceOf(stroke[i - 1], stroke[i]);
      area += cross(stroke[i - 1], stroke[i]);
      const isClosed = length >= least && distanceOf(from, stroke[i]) <= turn.opening * length;
      if (isClosed && 4 * Math.PI * Math.abs(area + cross(stroke[i], from)) >= turn.roundness * length ** 2)
        return true;
    }
    return false;
  });
}

/** The bends of a chain, each with its angle to the left. */
function bendsOf(chain: Corner[]): Bend[] {
  const bends: Bend[] = [];
  let before: number | undefined;
  for (let i = 1; i < chain.length; i++) {
    const at = chain[i - 1];
    if (chain[i][0] === at[0] && chain[i][1] === at[1]) continue;
    const heading = Math.atan2(chain[i][1] - at[1], chain[i][0] - at[0]);
    if (before !== undefined) bends.push({ at, turn: ((heading - before + 3 * Math.PI) % (2 * Math.PI)) - Math.PI });
    before = heading;
  }
  return bends;
}

function turnsOf(bends: Bend[]): number {
  let [turned, least, most] = [0, 0, 0];
  for (const { turn } of bends) {
    // A track that doubles back at a via turns neither way.
    if (Math.abs(turn) < NEARLY_REVERSED) turned += turn;
    least = Math.min(least, turned);
    most = Math.max(most, turned);
  }
  return (most - least) / (2 * Math.PI);
}

function winds(stroke: Corner[], leastTurns: number, width: number): boolean {
  const turns = turnsOf(bendsOf(stroke));
  return turns >= leastTurns && COILS.some((coil) => turns >= coil.turns && loops(stroke, coil, width));
}

function meanders(bends: Bend[], width: number): boolean {
  let [turned, hairpins, first, last] = [0, 0, 0, 0];
  const endBend = (): void => {
    const isHairpin =
      Math.abs(turned) > NEARLY_REVERSED && distanceOf(bends[first].at, bends[last].at) < WIDEST_HAIRPIN * width;
    hairpins = isHairpin ? hairpins + 1 : 0;
    turned = 0;
  };
  for (let i = 0; i < bends.length && hairpins < HAIRPINS; i++) {
    const { turn } = bends[i];
    if (Math.abs(turn) < 0.01) continue;
    if (turn * turned < 0) endBend();
    if (turned === 0) first = i;
    turned += turn;
    last = i;
  }
  if (hairpins < HAIRPINS && turned !== 0) endBend();
  return hairpins >= HAIRPINS;
}

/** Per net, whether it is a coil or tuned to a length. Files show the one, and before KiCad 8 the other, only by shape. */
export function shapedNets({ board, isRail }: Circuit): ('coil' | 'tuned' | null)[] {
  const tracksOfNet = board.netNames.map((): Track[] => []);
  for (const track of board.tracks) tracksOfNet[track.net]?.push(track);
  const chainsOfNet = chainsOf(board);
  return tracksOfNet.map((own, net) => {
    const width = own.reduce((widest, track) => Math.max(widest, track.width), 0);
    const usual = own.every((track) => track.width === width)
      ? width
      : own.map((track) => track.width).sort((a, b) => a - b)[own.length >> 1];
    const chains = chainsOfNet[net];
    // The mesh of a supply goes round and about by chance.
    const isCoil = isRail[net]
      ? chains.some((chain) => winds(chain, COILS[1].turns, usual))
      : strokesOf(chains, usual).some((stroke) => winds(stroke, 0, usual));
    if (isCoil) return 'coil';
    return own.some(({ tuned }) => tuned) ||
      chains.some((chain) => chain.length > HAIRPINS && meanders(bendsOf(chain), width))
      ? 'tuned'
      : null;
  });
}

/** The parts that are nothing but copper in their footprint, as printed coils and antennas are. */
export function printedParts({ board, components }: Circuit): Component[] {
  const drawn = board.graphics.flatMap(({ layers, shapes }) => shapes.map((shape) => ({ layers, ...bodyOf(shape) })));
  const index = new LineIndex(
    drawn.map(({ outline }) => boundsOf(outline)),
    (i) => drawn[i].radius,
  );
  const isDrawn = ({ shapes, hole }: Pad): boolean => {
    const corners = shapes.flatMap(({ points }) => points);
    if (hole || corners.length < DRAWN_PAD.corners) return false;
    const { x1, y1, x2, y2 } = boundsOf(linesThrough(corners));
    return Math.hypot(x2 - x1, y2 - y1) >= DRAWN_PAD.span;
  };
  const endsDrawing = ({ shapes, layers }: Pad): boolean =>
    shapes.map(bodyOf).some((body) => {
      const near = index.near(boundsOf(body.outline), body.radius).map((i) => drawn[i]);
      return near.some((other) => other.layers & layers && gapBetween(body, other) <= 0);
    });
  return components.filter(({ reference, nets, words, pads }) => {
    if (nets.length > 2 || JUMPER.test(words)) return false;
    const isNamed = PRINTED_COIL.test(words) && !/^[JP]\d/.test(reference);
    return isNamed || pads.some((pad) => isDrawn(board.pads[pad]) || endsDrawing(board.pads[pad]));
  });
}
