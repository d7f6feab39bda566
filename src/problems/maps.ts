import type { MapSpec } from '../render/heat.ts';
import { mapOf as mapNamedBy } from '../render/types.ts';

/** In the order of the menu. Those that start with `wire-` colour the wires themselves, and the others the ground. */
export const HEAT_KINDS = [
  'congestion',
  'tiles',
  'vias',
  'density',
  'price',
  'slack',
  'hold',
  'delay',
  'energy',
  'loss',
  'wire-slack',
  'wire-hold',
  'wire-congestion',
  'wire-loss',
] as const;
export type HeatKind = (typeof HEAT_KINDS)[number];
export type MapKind = Exclude<HeatKind, `wire-${string}`>;

export const MAPS: Record<MapKind, MapSpec> = {
  congestion: { title: 'Congestion', unit: '% of capacity', column: 'congestion_percent', scale: 'share' },
  tiles: { title: 'GCell demand', unit: '% of capacity, vias included', column: 'tile_demand_percent', scale: 'share' },
  vias: { title: 'Via density', unit: 'vias per GCell', column: 'vias', summary: 'total' },
  density: { title: 'Cell density', unit: '% of the free row area', column: 'density_percent', scale: 'share' },
  price: { title: 'Track price', unit: 'vias per track', column: 'price', summary: 'peak' },
  slack: { title: 'Slack', unit: 'ps', column: 'slack_ps', sparse: true, scale: 'slack', summary: 'worst' },
  hold: { title: 'Hold slack', unit: 'ps', column: 'hold_slack_ps', sparse: true, scale: 'slack', summary: 'worst' },
  delay: { title: 'Net delay', unit: 'ps', column: 'delay_ps', sparse: true, summary: 'peak' },
  energy: { title: 'Energy', unit: 'pJ per cell', column: 'energy_pj', summary: 'total' },
  loss: { title: 'Optical loss', unit: 'dB', column: 'loss_db', sparse: true, summary: 'peak' },
};

export const mapOf = mapNamedBy as (kind: HeatKind) => MapKind;
