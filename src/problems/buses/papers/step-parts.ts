/** What the steps of all bus methods share: their pseudocode, and ribbons as the player draws them. */

import type { Named, Step, Stroke, Things } from '../../../core/steps.ts';
import { counted } from '../../../core/words.ts';
import type { Bit, Bus } from '../model/buses.ts';
import { directionOf, linesOf, type Shape } from '../model/shape.ts';
import type { Ribbon, Tracks } from './tracks.ts';

const PREPARATION = [
  'split each group into objects, whose bits have equal similarity vectors SV',
  'build backbones for each object’s central bit, and copy them to its other bits',
  'candidate x_{ij}: backbone j of object i on two adjacent layers, at cost c(i,j)',
];
const CLUSTERING = [
  'for each group with unrouted bits, predict its layers by their conflicts cf(l,g)',
  '  lay the bit of least own and pair cost; it joins a cluster if Ratio = 1',
];
const MATCHING = 'shift the last connection of each sink that is too near its driver';

/** Every method has the lines of the preparation, and then three of its own. */
export const LINE = { objects: 0, backbones: 1, candidates: 2, own: 3, prediction: 6, cluster: 7, matching: 8 };

export function pseudocodeOf(own: [string, string, string], hasPost = false): string[] {
  return [...PREPARATION, ...own, ...(hasPost ? [...CLUSTERING, MATCHING] : [])];
}

const STROKES_PER_NET = 1024;

function strokesOf({ plan: { bits, shapes }, layers }: Ribbon): Stroke[] {
  return bits.flatMap(({ net }, i) =>
    shapes[i].slice(1).map((node, at): Stroke => {
      const { x, y } = shapes[i][node.parent];
      const layer = layers[directionOf(shapes[i], node)];
      return { id: net * STROKES_PER_NET + at, net, layer, from: [x, y], to: [node.x, node.y] };
    }),
  );
}

export function redrawn(old: (Ribbon | null | undefined)[], laid: (Ribbon | null)[]): Pick<Step, 'erase' | 'draw'> {
  const [erased, draw] = [old, laid].map((ribbons) => ribbons.flatMap((ribbon) => (ribbon ? strokesOf(ribbon) : [])));
  return { erase: erased.map(({ id }) => id), draw };
}

export const netsOf = (bits: Bit[]): number[] => bits.map(({ net }) => net);

/** The connections of a shape, without repeats where several shapes are given. */
export function connectionsOf(shapes: Shape[], { layers }: Pick<Ribbon, 'layers'>): Required<Things>['lines'] {
  const lines = shapes.flatMap(linesOf).map((line) => {
    const layer = layers[line.y1 === line.y2 ? 0 : 1];
    return { ...line, low: layer, high: layer };
  });
  return [...new Map(lines.map((line) => [JSON.stringify(line), line])).values()];
}

export const thingsOf = (ribbon: Ribbon): Things => ({ lines: connectionsOf(ribbon.plan.shapes, ribbon) });

export function layerName({ layerNames }: Tracks, layer: number): string {
  return layerNames?.[layer] ?? `L${layer + 1}`;
}

/** "L2 and L3". */
export function layersText(tracks: Tracks, layers: number[]): string {
  const used = [...new Set(layers)].filter((layer) => layer >= 0).sort((a, b) => a - b);
  return used.map((layer) => layerName(tracks, layer)).join(' and ');
}

/** "data", or "object 2 of data". */
export function objectName({ bus, bits }: { bus: Bus; bits: Bit[] }): string {
  return bus.objects.length > 1 && bus.objects.includes(bits)
    ? `object ${bus.objects.indexOf(bits) + 1} of ${bus.name}`
    : bus.name;
}

/** The label of an object, or of some bits under their group's name. */
export function labelOf(own: { bus: Bus; bits: Bit[] }): Named[] {
  return [{ text: objectName(own), nets: netsOf(own.bits) }];
}

export const bitsText = (bits: unknown[]): string => counted(bits.length, 'bit');
