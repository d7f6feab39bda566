import type { Fault, GridFigures } from '../../../core/faults.ts';
import { entryOf, lastPerOwner } from '../../../core/groups.ts';
import type { Settings } from '../../../core/settings.ts';
import type { Session } from '../../../run/session.ts';
import type { TimingAnalysis } from '../../../timing/inputs/timing-analysis.ts';
import type { GridDesign } from '../../design.ts';
import { checkAhead, checkGrid, type GridCheck, type GridCheckOptions } from '../check/check-grid.ts';
import { brokenLocks } from '../check/locks.ts';
import type { GridProblem, Route } from '../model/grid.ts';
import { exponentialOverflow } from './contest-score.ts';
import { rounded } from './delay-figures.ts';
import { editRuleSpecs, locksOf } from './edit-rules.ts';
import { processRulesOf } from './process-rules.ts';
import { antennaFindings } from './protect/antennas.ts';
import { harmsOf } from './protect/harms.ts';
import { timeRoute } from './timing.ts';
import { viaCauses } from './via-causes.ts';

const MAX_LOCK_FAULTS = 100;

export type RoutedDesign = GridDesign & { route: Route; problem: GridProblem };

export function isRouted(design: GridDesign): design is RoutedDesign {
  return design.route !== null && design.problem !== null;
}

/** An input that stands beside a result is timed as a result is. */
type Role = 'input' | 'result';

/** A route with all that the checker and the timer say of it. */
export interface Measured extends GridCheck {
  route: Route;
  keepsLocks: boolean;
  /** Those of a result's faults that break a protection. */
  harms?: Fault[];
  timing?: TimingAnalysis;
  /** Those that matter only if this route is the one returned. */
  ownWarnings: string[];
  warnings: string[];
}

const SIZES_NOTE =
  'Parallel wires, wide wires and via pillars are timed by a synthetic table. A .viaduct project keeps them; ' +
  'ISPD routes and guides have no widths, and get default wires and vias in their place.';

const lastTimed = lastPerOwner<ReturnType<typeof timeRoute>>();

/** Edits reach the input's timing only through coupling, so otherwise it is not timed again for them. */
function timeInput(design: GridDesign, route: Route, settings: Settings): ReturnType<typeof timeRoute> {
  const edits = settings.coupling === true ? {} : editRuleSpecs(design);
  const key = JSON.stringify(Object.entries(settings).filter(([name]) => !(name in edits)));
  return lastTimed(route, [key, design.chip, design.nets], () => timeRoute(design, route, settings, 'input'));
}

function measure(
  design: GridDesign,
  route: Route,
  settings: Settings,
  role: Role,
  options: GridCheckOptions = {},
): Measured {
  const timed = role === 'input' ? timeInput(design, route, settings) : timeRoute(design, route, settings, role);
  const rules = processRulesOf(design, settings);
  const ofUsage = (usage: Int32Array): Partial<GridFigures> =>
    timed?.figures.wireCapacitanceFf === undefined
      ? {}
      : { exponentialOverflow: rounded(exponentialOverflow(design.grid, usage)) };
  const checked = checkGrid(design.grid, design.nets, route, {
    ...options,
    rules,
    countsViaOverflow: timed !== null,
    ofUsage,
  });
  const unlocked = brokenLocks(design.grid, design.nets, route, locksOf(design, settings));
  const antennas = antennaFindings(design, route, settings);
  return {
    ...checked,
    faults: [...checked.faults, ...unlocked.slice(0, MAX_LOCK_FAULTS)],
    keepsLocks: unlocked.length === 0,
    route,
    figures: {
      ...checked.figures,
      ...(design.format === 'guides' && { viasArePlanned: true }),
      ...viaCauses(design, route, checked.figures),
      ...antennas?.figures,
      ...timed?.figures,
    },
    timing: timed?.analysis,
    ownWarnings: antennas?.warnings ?? [],
    warnings: [...(timed?.warnings ?? []), ...(route.sizes ? [SIZES_NOTE] : [])],
  };
}

/** Here and below, the design is already under its rules. */
export function measureInput(design: RoutedDesign, settings: Settings, role: Role = 'input'): Measured {
  return measure(design, design.route, settings, role);
}

/**
 * The input's measure as a result, when first asked for. Where it is only a matter of counting, the solver's own
 * thread does that while the others work; a timer must see the input before the solver uses it.
 */
export function measureInputBeside(design: RoutedDesign, session: Session): () => Measured {
  const { settings, run, shared } = session;
  const input = (): Measured => entryOf(shared, 'input', () => measureInput(design, settings, 'result')) as Measured;
  if (design.chip || settings.timing === 'synthetic' || settings.timing === 'elmore') session.checking(input);
  else if (!shared.has('input'))
    run.sideWork = checkAhead(design.grid, design.nets, design.route, { rules: processRulesOf(design, settings) });
  return input;
}

/**
 * A net without a tree was open in the plane already, so no choice of layers can be blamed for it. `before` are the
 * figures of the input, timed as a result is.
 */
export function measureResult(
  design: GridDesign,
  route: Route,
  settings: Settings,
  mayMove: boolean,
  before: GridFigures | null,
): Measured {
  const firstNode = design.problem?.trees.firstNode;
  const mayBeOpen = (net: number): boolean => firstNode !== undefined && firstNode[net] === firstNode[net + 1];
  const input = design.chip?.mendedRoute ?? design.route ?? undefined;
  const measured = measure(design, route, settings, 'result', { input, mayBeOpen, mayMove });
  const { faults, warnings } = harmsOf(design, route, settings, before, measured.figures);
  return {
    ...measured,
    harms: faults,
    faults: [...measured.faults, ...faults],
    warnings: [...warnings, ...measured.warnings],
  };
}
