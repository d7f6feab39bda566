// Wires and vias beyond the default rule, after the via-pillar method of Liu et al. A wire is known by the tracks that
// it takes. A via pillar is an array of m × n cuts, m and n being the tracks of the wires below and above it.

import { type Grid, type Route, trackPitch, wireUsage } from './grid.ts';

export const PARALLEL_WIRE = 2;
export const WIDE_WIRE = 3;

/** The bits of a node's entry in an assignment's `widening`: its edge to the parent, and its via stack. */
export const WIDENED = 1;
export const PILLARS = 2;

/**
 * Synthetic, by tracks − 1, as multiples of the layer's resistance and capacitance. A pair has twice the metal, but
 * still two sides that face other nets; a wide wire has three times the metal, and twice the spacing.
 */
export const WIRE_TYPES = [
  { name: 'default', resistance: 1, ground: 0.6, coupling: 0.4 },
  { name: 'parallel', resistance: 1 / 2, ground: 1.1, coupling: 0.4 },
  { name: 'wide', resistance: 1 / 3, ground: 1.3, coupling: 0.2 },
] as const;

/** The share of an edge's tracks in use at which a layer's capacitance is the stated one. */
export const NOMINAL_DENSITY = 0.5;

/** A widened wire is a parallel pair on the lower half of the layers, and a wide wire on the rest. */
export function widenedTracks({ layers }: Pick<Grid, 'layers'>, layer: number): number {
  return layer < layers >> 1 ? PARALLEL_WIRE : WIDE_WIRE;
}

export function resistanceFactor(tracks: number): number {
  return WIRE_TYPES[tracks - 1].resistance;
}

export function capacitanceFactor(tracks: number, density = NOMINAL_DENSITY): number {
  const { ground, coupling } = WIRE_TYPES[tracks - 1];
  return ground + (coupling * density) / NOMINAL_DENSITY;
}

/** The capacity that a wire of this many tracks takes. */
export function widenedUsage(grid: Grid, layer: number, netWidth: number, tracks: number): number {
  return wireUsage(grid, layer, netWidth) + (tracks - 1) * trackPitch(grid, layer);
}

/** Those of a wire, or of the wire below a pillar. A segment's size is those less 1, plus 4 × the same above a pillar. */
export function tracksOf({ sizes }: Pick<Route, 'sizes'>, segment: number): number {
  return sizes ? (sizes[segment] & 3) + 1 : 1;
}

export function tracksAboveOf({ sizes }: Pick<Route, 'sizes'>, segment: number): number {
  return sizes ? (sizes[segment] >> 2) + 1 : 1;
}

/** Of a via; they share its current. */
export function cutsOf(route: Pick<Route, 'sizes'>, segment: number): number {
  return tracksOf(route, segment) * tracksAboveOf(route, segment);
}
