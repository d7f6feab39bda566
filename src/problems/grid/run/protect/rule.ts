import type { SettingSpecs, Settings } from '../../../../core/settings.ts';
import type { GridDesign } from '../../../design.ts';

export const PROTECT_RULE = {
  protect: {
    type: 'switch',
    default: true,
    formerly: {
      value: false,
      warning: 'This result was made without protections, and may harm clocks, slack or antennas. A new run has them.',
    },
    label: 'Protections',
    help: 'Leaves clocks and fixed wiring alone, and lets neither slack nor antennas get worse. Switch it off only to compare methods on the bare problem.',
  },
} as const satisfies SettingSpecs;

/** Only a chip from LEF and DEF has the rule. */
export function protectRuleSpecs({ chip }: Pick<GridDesign, 'chip'>): SettingSpecs {
  return chip?.resources ? PROTECT_RULE : {};
}

export function isProtected({ chip }: Pick<GridDesign, 'chip'>, settings: Settings): boolean {
  return chip?.resources !== undefined && settings.protect !== false;
}
