import type { Board, Corner, Track } from './board.ts';
import { distanceOf, pathOf } from './shapes.ts';

/** So many hairpin bends in a row, to the left and right in turn, are no accident of routing. */
const HAIRPINS = 4;
/** In track widths: a hairpin's legs lie no farther apart. */
const WIDEST_HAIRPIN = 12;
/** A track that turns one and a half times round is wound on purpose. */
const COIL = 3 * Math.PI;
const NEARLY_REVERSED = 0.97 * Math.PI;

interface Bend {
  at: Corner;
  turn: number;
}

/** The centre lines of the runs of tracks between junctions and ends. */
function chainsOf(tracks: Track[]): Corner[][] {
  const atPoint = new Map<string, Track[]>();
  for (const track of tracks) {
    for (const end of [track.start, track.end]) atPoint.set(`${end}`, [...(atPoint.get(`${end}`) ?? []), track]);
  }
  const seen = new Set<Track>();
  const follow = (first: Track, from: Corner): Corner[] => {
    const chain = [from];
    for (let track: Track | undefined = first; track && !seen.has(track); ) {
      seen.add(track);
      const path = pathOf(track);
      chain.push(...(`${track.start}` === `${chain.at(-1)}` ? path : path.reverse()).slice(1));
      const next: Track[] = atPoint.get(`${chain.at(-1)}`) ?? [];
      track = next.length === 2 ? next.find((other) => !seen.has(other)) : undefined;
    }
    return chain;
  };
  return tracks.flatMap((track) =>
    [track.start, track.end].filter((end) => atPoint.get(`${end}`)?.length !== 2).map((end) => follow(track, end)),
  );
}

/** The bends of a chain, each with its angle to the left. */
function bendsOf(chain: Corner[]): Bend[] {
  const points = chain.filter((point, i) => i === 0 || distanceOf(point, chain[i - 1]) > 0);
  const heading = (i: number): number => Math.atan2(points[i + 1][1] - points[i][1], points[i + 1][0] - points[i][0]);
  return points.slice(1, -1).map((at, i) => {
    return { at, turn: ((heading(i + 1) - heading(i) + 3 * Math.PI) % (2 * Math.PI)) - Math.PI };
  });
}

function winds(bends: Bend[]): boolean {
  let [turned, least, most] = [0, 0, 0];
  for (const { turn } of bends) {
    // A track that doubles back at a via turns neither way.
    if (Math.abs(turn) < NEARLY_REVERSED) turned += turn;
    [least, most] = [Math.min(least, turned), Math.max(most, turned)];
  }
  return most - least > COIL;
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
export function shapedNets({ tracks, netNames }: Board): ('coil' | 'tuned' | null)[] {
  const tracksOfNet = netNames.map((): Track[] => []);
  for (const track of tracks) tracksOfNet[track.net]?.push(track);
  return tracksOfNet.map((own) => {
    const width = own.reduce((widest, track) => Math.max(widest, track.width), 0);
    const chains = chainsOf(own).map(bendsOf);
    if (chains.some(winds)) return 'coil';
    return own.some(({ tuned }) => tuned) || chains.some((bends) => meanders(bends, width)) ? 'tuned' : null;
  });
}
