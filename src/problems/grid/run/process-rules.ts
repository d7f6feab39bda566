import { resolveSettings, type SettingSpecs, type Settings } from '../../../core/settings.ts';
import { counted } from '../../../core/words.ts';
import type { GridDesign } from '../../design.ts';
import type { ProcessRules } from '../model/grid.ts';

export const PROCESS_RULES = {
  'antenna-limit': {
    type: 'integer',
    min: 1,
    max: 1_000_000,
    default: null,
    label: 'Antenna limit',
    advanced: true,
    help: 'The most GCell edges of wire that may hang on a gate before its driver is joined.',
  },
  'via-demand': {
    type: 'switch',
    default: false,
    label: 'Via demand',
    advanced: true,
    help: 'Gives each GCell a capacity on each layer, which vias use up as wires do.',
  },
  'wide-wires': {
    type: 'switch',
    default: false,
    label: 'Wide wires',
    advanced: true,
    help: 'Lets methods that lower delay use parallel wires (2 tracks), wide wires (3 tracks) and via pillars.',
  },
  coupling: {
    type: 'switch',
    default: false,
    label: 'Coupling',
    advanced: true,
    help: 'A wire’s capacitance rises with the share of its edge’s tracks in use, by a synthetic table.',
  },
} as const satisfies SettingSpecs;

export function processRuleSpecs({ chip }: GridDesign): SettingSpecs {
  if (chip?.antennaLimit === undefined) return PROCESS_RULES;
  const help = `Has auto also mend the antennas of the input, by keeping all within what the LEF’s ratios allow its smallest gate: ${counted(chip.antennaLimit, 'GCell edge')}.`;
  return {
    ...PROCESS_RULES,
    'antenna-from-lef': { type: 'switch', default: false, label: 'Antenna limit from the LEF', advanced: true, help },
  };
}

export function processRulesOf({ chip }: GridDesign, settings: Settings): ProcessRules {
  const values = resolveSettings(PROCESS_RULES, settings);
  const fromLef = settings['antenna-from-lef'] === true ? chip?.antennaLimit : undefined;
  return {
    antennaLimit: values['antenna-limit'] ?? fromLef ?? null,
    viaDemand: values['via-demand'],
    wideWires: values['wide-wires'],
    coupling: values.coupling,
  };
}
