import { lowestOf } from '../../../core/layers.ts';
import type { Board, Corner } from './board.ts';
import type { Feature } from './feature.ts';

/** In millimetres, with y pointing down, as KiCad shows it. */
export function inMillimetres([x, y]: Corner): [x: number, y: number] {
  return [Math.round(x / 1e3) / 1e3 + 0, 0 - Math.round(y / 1e3) / 1e3];
}

export const millimetresText = (length: number): string => `${(length / 1e6).toFixed(1)} mm`;

export function describeCorner(at: Corner): string {
  return `(${inMillimetres(at).join(', ')}) mm`;
}

export function describeNet({ netNames }: Board, net: number): string {
  return net < 0 ? 'no net' : `net ${netNames[net]}`;
}

export function describeFeature(board: Board, { kind, index, net }: Pick<Feature, 'kind' | 'index' | 'net'>): string {
  if (kind === 'edge') return 'the edge of the board';
  if (kind === 'keep-out') return 'a keep-out';
  if (kind === 'graphic') return 'copper text or graphics';
  if (kind === 'hole') return `the hole of ${board.pads[index].name.replace(/\.$/, '')}`;
  return `${kind === 'pad' ? `pad ${board.pads[index].name}` : `a ${kind}`} of ${describeNet(board, net)}`;
}

/** The lowest layer of a mask. */
export function describeLayer({ layerNames, layerLabels = layerNames }: Board, layers: number): string {
  return layerLabels[lowestOf(layers)];
}
