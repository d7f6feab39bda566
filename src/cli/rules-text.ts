import { describeValues, type SettingSpecs } from '../core/settings.ts';
import { problems } from '../problems/registry.ts';

/** By the designs that have them. */
export const RULES: Record<string, SettingSpecs> = Object.assign(
  {},
  ...Object.values(problems).map(({ ruleHelp }) => ruleHelp),
);

export function settingLines(specs: SettingSpecs, indent: string): string[] {
  return Object.entries(specs).flatMap(([key, spec]) => {
    const usual = spec.default === null || spec.default === '' ? '' : ` (default: ${spec.default})`;
    return [`${indent}--set ${key}=  ${describeValues(spec)}${usual}`, `${indent}    ${spec.help}`];
  });
}

export function rulesText(): string {
  return Object.entries(RULES)
    .map(([design, specs]) => [`Rules for ${design}:`, ...settingLines(specs, '  ')].join('\n'))
    .join('\n\n');
}
