import type { Track, Via, Zone } from '../board.ts';
import type { Feature } from '../feature.ts';

/** A condition holds, fails, or cannot be decided. "And" is then the lesser of two, and "or" the greater. */
export const [NO, MAYBE, YES] = [0, 0.5, 1];
export type Truth = number;

/** The truth of something that is one of several cases, and it is not known which. */
export function truthAmong(cases: Truth[]): Truth {
  return cases.every((truth) => truth === cases[0]) ? cases[0] : MAYBE;
}

/**
 * What a rule is asked about. Besides features there are a zone, any item of a net, any item at all, and
 * anything that is not on a copper layer.
 */
export interface Subject extends Pick<Feature, 'index' | 'net' | 'layers' | 'outline' | 'radius'> {
  kind: Feature['kind'] | 'zone' | 'on-net' | 'anything' | 'off-copper';
  item?: Track | Via;
  zone?: Zone;
}

/** Many constraints concern one item alone, and some no layer in particular. */
export interface Scope {
  A: Subject;
  B: Subject | null;
  layer: number;
}

export const NO_LAYER_IN_PARTICULAR = -1;

const SHAPELESS = { index: -1, net: -1, layers: 0, outline: [], radius: 0 };

export const ANYTHING: Subject = { ...SHAPELESS, kind: 'anything' };
export const ANYTHING_OFF_COPPER: Subject = { ...SHAPELESS, kind: 'off-copper' };

export const anyItemOf = (net: number): Subject => ({ ...SHAPELESS, kind: 'on-net', net });

export function zoneSubject(zone: Zone): Subject {
  return { ...SHAPELESS, kind: 'zone', net: zone.net, layers: 1 << zone.layer, zone };
}

export const isVague = ({ kind }: Subject): boolean => kind === 'on-net' || kind === 'anything';
export const isPad = ({ kind }: Subject): boolean => kind === 'pad' || kind === 'hole';
export const viaOf = ({ kind, item }: Subject): Via | undefined => (kind === 'via' ? (item as Via) : undefined);
export const trackOf = ({ kind, item }: Subject): Track | undefined => (kind === 'track' ? (item as Track) : undefined);

/** A track is judged on the layer in question, which need not be the one that it is on. */
export function layersOf(subject: Subject, layer: number): number {
  return subject.kind === 'track' && layer >= 0 ? 1 << layer : subject.layers;
}
