import type { MapSpec } from '../render/heat.ts';

/** In the order of the menu. `wire-slack` colours the wires themselves, and the others colour tiles. */
export const HEAT_KINDS = ['congestion', 'tiles', 'vias', 'price', 'slack', 'wire-slack', 'delay'] as const;
export type HeatKind = (typeof HEAT_KINDS)[number];
export type MapKind = Exclude<HeatKind, 'wire-slack'>;

export const MAPS: Record<MapKind, MapSpec> = {
  congestion: { title: 'Congestion', unit: '% of capacity', column: 'congestion_percent' },
  tiles: { title: 'GCell demand', unit: '% of capacity, vias included', column: 'tile_demand_percent' },
  vias: { title: 'Via density', unit: 'vias per GCell', column: 'vias' },
  price: { title: 'Track price', unit: 'vias per track', column: 'price' },
  slack: { title: 'Slack', unit: 'ps', column: 'slack_ps', sparse: true },
  delay: { title: 'Net delay', unit: 'ps', column: 'delay_ps', sparse: true },
};

export function mapOf(kind: HeatKind): MapKind {
  return kind === 'wire-slack' ? 'slack' : kind;
}
