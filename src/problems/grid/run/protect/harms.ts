import type { Fault, TimingFigures } from '../../../../core/faults.ts';
import { type AnyFigures, FIGURES } from '../../../../core/figures.ts';
import type { Settings } from '../../../../core/settings.ts';
import { digits } from '../../../../core/words.ts';
import type { GridDesign } from '../../../design.ts';
import { ProtectionChecker } from '../../check/protections.ts';
import type { Chip } from '../../model/chip/chip.ts';
import { type Baseline, DISPLACED } from '../../model/chip/protected.ts';
import type { Route } from '../../model/grid.ts';
import { mixedRoute } from '../../model/set-aside.ts';
import { timeRoute } from '../timing.ts';
import { baselineOf } from './baseline.ts';

const MAX_FAULTS = 100;

const GUARDED = FIGURES.filter(({ key }) =>
  ['worstSlackPs', 'tnsPs', 'worstHoldSlackPs', 'slewViolations'].includes(key),
);

/** A generated netlist has no slack to lose, and ideal wires none to take. */
export function guardsSlack({ timerInputs, route }: GridDesign, settings: Settings): boolean {
  return timerInputs !== undefined && route !== null && settings.wires !== 'none';
}

/** The route with every net put back that can be; null where that is all of them. */
export function fallbackOf({ route: given, roles }: Baseline, route: Route): Route | null {
  if (!roles.includes(DISPLACED)) return null;
  return mixedRoute(
    roles.map((role) => Number(role === DISPLACED)),
    route,
    given,
  );
}

export interface Harms {
  faults: Fault[];
  warnings: string[];
}

/** What the displaced nets alone cost is no fault of a result. */
function slackHarms(before: AnyFigures, after: AnyFigures, timeFallback: () => AnyFigures): Harms {
  const harms: Harms = { faults: [], warnings: [] };
  const isBelow = (key: keyof AnyFigures, limit: AnyFigures): boolean =>
    (key === 'slewViolations' ? -1 : 1) * (Number(after[key]) - Number(limit[key])) < 0;
  const worse = GUARDED.filter(({ key }) => isBelow(key, before));
  const floors = worse.length > 0 ? timeFallback() : before;
  for (const { key, label } of worse) {
    const change = `from ${digits(Number(before[key]))} to ${digits(Number(after[key]))}`;
    const loss = key === 'slewViolations' ? `${label} rise ${change}` : `${label} falls ${change} ps`;
    if (isBelow(key, floors)) harms.faults.push({ kind: 'layer', message: `${loss}.`, nets: [], x: 0, y: 0 });
    else harms.warnings.push(`${loss}, because of nets that the rules move or that were open in the input.`);
  }
  return harms;
}

/** How a result breaks the protections. `before` and `after` are the input's and its own figures, timed alike. */
export function harmsOf(
  design: GridDesign,
  route: Route,
  settings: Settings,
  before: TimingFigures | null,
  after: TimingFigures,
): Harms {
  const baseline = baselineOf(design, settings);
  if (!baseline) return { faults: [], warnings: [] };
  const checker = new ProtectionChecker(design.grid, design.nets, design.chip as Chip, baseline);
  const faults = checker.harms(route, MAX_FAULTS).map(({ cause: _, ...fault }): Fault => fault);
  if (!before || !guardsSlack(design, settings)) return { faults, warnings: [] };
  const slack = slackHarms(before, after, () => {
    const fallback = fallbackOf(baseline, route);
    return (fallback && timeRoute(design, fallback, settings, 'result')?.figures) ?? before;
  });
  return { faults: [...slack.faults, ...faults], warnings: slack.warnings };
}
