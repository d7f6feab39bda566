import { type AntennaStage, type AreaRule, ratioLimit } from '../../problems/grid/model/chip/antenna-rules.ts';
import type { Def } from './def.ts';
import type { Library } from './library.ts';
import { terminalsInUse } from './netlist.ts';

function leastGateArea({ pins }: Def): number {
  let least = Number.POSITIVE_INFINITY;
  for (const { terminal } of terminalsInUse(pins))
    for (const { kind, value } of terminal.antenna) if (kind === 'gate') least = Math.min(least, value || least);
  return least;
}

/** The microns of wire that a square micron of gate may carry: by its top, of `width`, or by its two sides. */
function lengthPerGateArea({ rules, thickness }: AntennaStage, width: number): number {
  const ratioOf = ({ partial, cumulative }: AreaRule): number =>
    Math.min(ratioLimit(partial, 0), ratioLimit(cumulative, 0));
  return Math.min(
    ...rules.flatMap((rule) => (rule ? [ratioOf(rule.top) / width, ratioOf(rule.side) / (2 * thickness)] : [])),
  );
}

/**
 * The tile edges of wire that the smallest connected gate may carry on the strictest layer from `lowest` up, and at least 1.
 * Undefined if the LEF lacks the ratios or the gate areas.
 */
export function antennaLimit(
  def: Def,
  { layers, stages }: Library,
  lowest: number,
  tileSize: number,
): number | undefined {
  // A wire on the top layer is joined to its driver as soon as it is made.
  const lengths = layers.map(({ width }, layer) => lengthPerGateArea(stages[2 * layer], width)).slice(lowest, -1);
  const microns = leastGateArea(def) * Math.min(...lengths);
  return Number.isFinite(microns) ? Math.max(1, Math.floor((microns * def.unitsPerMicron) / tileSize)) : undefined;
}
