import type { SettingSpecs } from '../../core/settings.ts';
import { CHIP_KINDS, KIND_HELP, USUAL_KIND } from '../kinds.ts';
import { SLEW_RULE } from './run/delay-figures.ts';
import { EDIT_RULES } from './run/edit-rules.ts';
import { PROCESS_RULES } from './run/process-rules.ts';
import { PROTECT_RULE } from './run/protect/rule.ts';
import { WITHOUT_NETLIST } from './run/timing.ts';

/** A rule whose values depend on the design, and so can only be described here. */
function described(format: string, help: string): SettingSpecs[string] {
  return { type: 'text', format, default: '', label: '', help };
}

const LAYER = 'a routing layer, by name or counted from 1';

export const ruleHelp: Record<string, SettingSpecs> = {
  'any grid': {
    ...EDIT_RULES,
    'derate-N': described(
      'a number from 0 to 1',
      'The share of layer N’s tracks that is held back; by default that of a chip’s flow. N is a number or a name.',
    ),
    ...PROCESS_RULES,
    ...SLEW_RULE,
  },
  'a grid without a cell library': WITHOUT_NETLIST,
  'a chip in LEF and DEF': {
    ...PROTECT_RULE,
    'min-layer': described(LAYER, 'The lowest layer for wires; by default that of the flow, or else mostly 2.'),
    'max-layer': described(LAYER, 'The highest layer for wires; by default that of the flow, or else of the input.'),
    'antenna-from-lef': described(
      'true | false (default: false)',
      'Has auto also mend the input’s antennas, by a limit from the LEF’s ratios.',
    ),
    wires: described('spef | layers | none', 'Where the timer takes parasitics from; by default a SPEF, if given.'),
    kind: described(`${Object.keys(CHIP_KINDS).join(' | ')} (default: ${USUAL_KIND})`, KIND_HELP),
    'layer-pair': described('two adjacent layers, such as met1-met2', 'With kind=wires; by default the busiest pair.'),
  },
};
