import { eliminate } from '../eliminate.ts';
import type { Search } from './search.ts';
import { MAX_TILE, type StripDirection } from './strips.ts';

const [MIN_TABLE, MAX_TABLE] = [2 ** 8, 2 ** 16];

function tableFor(entries: number, pieces: number[]): number {
  return Math.min(MAX_TABLE, Math.max(MIN_TABLE, entries / pieces.length));
}

/** Strips one way, strips the other way, and then bundles of whole nets, which can change layer from end to end. */
function stripDirection({ cutter, problem, random }: Search, tile: number[], round: number): StripDirection {
  const along = cutter.longerAxis(tile);
  const side = round % 2 === 0 ? 1 : -1;
  if (round % 3 === 0) return cutter.straight(along, side);
  if (round % 3 === 1) return cutter.straight(along === 'x' ? 'y' : 'x', side);
  const rankOf = random.shuffle([...problem.layout.netNames.keys()]);
  return { along, depthOf: (piece) => rankOf[problem.pieces.net[piece]] };
}

/**
 * Solves each of a set of strips exactly, with all other pieces fixed. That never makes `layers` worse: in broken
 * rules first, then in vias, then in changes. `entries` is about how many table entries it may fill.
 */
export async function polish(
  search: Search,
  pieces: number[],
  layers: Uint8Array,
  round: number,
  entries: number,
): Promise<void> {
  const { cutter, random, tracer, best } = search;
  const width = cutter.widthFor(tableFor(entries, pieces));
  for (const tile of cutter.tiles(pieces, MAX_TILE, random)) {
    for (const strip of cutter.strips(tile, stripDirection(search, tile, round), width)) {
      if ((await eliminate(search, strip.order, layers)) === null) return;
      if (layers === best.layers) tracer.stripSolved(strip);
    }
  }
}

/**
 * Lets the pieces on two layers choose afresh between those two. With so few choices a strip is far deeper, which
 * can swap the layers throughout a region. Ties go to a random layer for each net, so that repeated calls reach new solutions.
 */
export async function swapLayers(
  search: Search,
  pieces: number[],
  layers: Uint8Array,
  pair: number[],
  entries: number,
): Promise<void> {
  const { cutter, random, kernel, network, problem } = search;
  const mask = (1 << pair[0]) | (1 << pair[1]);
  const onPair = pieces.filter((piece) => pair.includes(layers[piece]));
  if (onPair.length === 0) return;
  const preferredLayer = problem.layout.netNames.map(() => random.pick(pair));
  kernel.setChoices({
    allowed: network.allowed.map((allowed) => allowed & mask),
    home: layers.map((_, piece) => preferredLayer[problem.pieces.net[piece]]),
  });
  const width = Math.floor(Math.log2(tableFor(entries, onPair)));
  for (const tile of cutter.tiles(onPair, MAX_TILE, random)) {
    const direction = cutter.straight(cutter.longerAxis(tile), random.pick([1, -1] as const));
    for (const strip of cutter.strips(tile, direction, width))
      if ((await eliminate(search, strip.order, layers)) === null) break;
  }
  kernel.setChoices(network);
}
