import type { Drawing } from '../../../problems/drawing.ts';
import { HEAT_KINDS, type HeatKind, MAPS, mapOf } from '../../../problems/maps.ts';
import type { Choice } from '../controls/choice.tsx';
import { factsOf } from '../inspect/picture-facts.ts';

/** The heat maps that any of the drawings has. The one in use stays on offer. */
export function heatChoices(drawings: (Drawing | null)[], current: HeatKind | null): Choice<HeatKind | 'none'>[] {
  const offered = HEAT_KINDS.filter(
    (kind) => kind === current || drawings.some((drawing) => drawing && factsOf(drawing).heat?.[mapOf(kind)]),
  );
  const labelOf = (kind: HeatKind): string => (kind === 'wire-slack' ? 'Slack per wire' : MAPS[kind].title);
  return [{ value: 'none', label: 'No heat map' }, ...offered.map((value) => ({ value, label: labelOf(value) }))];
}
