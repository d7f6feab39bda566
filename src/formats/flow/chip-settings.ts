/** A flow's settings on the layers of the LEF, and the account of what was taken from where. */
import { groupBy } from '../../core/groups.ts';
import { layerRangeNamed } from '../../core/layers.ts';
import { quoted } from '../../io/names.ts';
import type { FlowFact } from '../../problems/design.ts';
import type { FlowRules, LayerRange } from '../../problems/grid/model/chip/chip.ts';
import { type FlowSettings, type Stated, sourcesText } from './settings.ts';

export interface ChipSettings {
  rules: FlowRules;
  facts: FlowFact[];
  warnings: string[];
}

/** `isRoutable` says whether some layers have both directions among them. */
export function chipSettings(
  { layers, derates }: FlowSettings,
  names: string[],
  isRoutable: (layers: number[]) => boolean,
): ChipSettings {
  const facts: FlowFact[] = [];
  const warnings = new Set<string>();
  const rangeNamed = (text: string, source: string): LayerRange | undefined => {
    const range = layerRangeNamed(text, names);
    if (!range)
      warnings.add(
        `${source}: ${quoted(text)} is no routing layer of the LEF files, and was not taken. Are these the settings of another platform?`,
      );
    return range;
  };
  const layerOf = (stated?: Stated): number | undefined => stated && rangeNamed(stated.value, stated.source)?.[0];
  const spanned = ([low, high]: LayerRange): string => (low === high ? names[low] : `${names[low]} to ${names[high]}`);

  const within = (low = 0, high = names.length): number[] => [...names.keys()].slice(low, high + 1);

  const rangeOf = (nets: 'signal' | 'clock', setting: string): Partial<LayerRange> => {
    const stated = [layers[`${nets}Min`], layers[`${nets}Max`]];
    const [low, high] = stated.map(layerOf);
    if (low === undefined && high === undefined) return [];
    const source = sourcesText(stated.flatMap((own) => own?.source ?? []));
    const value = [low !== undefined && `from ${names[low]}`, high !== undefined && `up to ${names[high]}`];
    if (nets === 'signal' && !isRoutable(within(low, high))) {
      warnings.add(`${source}: The layers ${value.filter(Boolean).join(' ')} lack a direction, and were not taken.`);
      return [];
    }
    facts.push({ setting, value: value.filter(Boolean).join(' '), source });
    return [low, high];
  };
  const [lowestLayer, highestLayer] = rangeOf('signal', 'Signal layers');
  const [lowestClockLayer, highestClockLayer] = rangeOf('clock', 'Clock layers');

  // As in OpenROAD, the share for `*` serves every layer whose own is 0, whichever comes first.
  const own: (Stated<number> | undefined)[] = names.map(() => undefined);
  let overall: Stated<number> | undefined;
  for (const derate of derates) {
    if (!(derate.value >= 0 && derate.value <= 1))
      warnings.add(`${derate.source}: A layer adjustment is no number from 0 to 1, and was not taken.`);
    else if (derate.layers === '*') overall = derate;
    else {
      const [low, high] = rangeNamed(derate.layers, derate.source) ?? [0, -1];
      own.fill(derate, low, high + 1);
    }
  }
  const stated = own.map((derate) => (derate?.value ? derate : (overall ?? derate)));
  const routed = within(lowestLayer, highestLayer);
  const closing = stated.find((derate) => derate?.value === 1);
  if (closing && !isRoutable(routed.filter((layer) => stated[layer]?.value !== 1))) {
    warnings.add(`${closing.source}: The layer adjustments close a direction, and were not taken.`);
    stated.fill(undefined);
  }
  for (const [derate, some] of groupBy(routed, (layer) => stated[layer])) {
    const range: LayerRange = [some[0], some[some.length - 1]];
    const where = range[1] - range[0] < some.length ? spanned(range) : some.map((layer) => names[layer]).join(', ');
    if (derate) facts.push({ setting: 'Derate', value: `${derate.value} on ${where}`, source: derate.source });
  }
  const shares = stated.map((derate) => derate?.value ?? null);
  const rules = { lowestLayer, highestLayer, lowestClockLayer, highestClockLayer, derates: shares };
  return { rules, facts, warnings: [...warnings] };
}
