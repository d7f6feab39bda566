/** A route that no run has just made: one that was stored, or another program's. */

import { UsageError } from '../../core/errors.ts';
import type { Settings } from '../../core/settings.ts';
import { Damage, MISFIT } from '../../io/project/errors.ts';
import { loadPrices, loadRoute, withSavedSizes } from '../../io/project/route.ts';
import type { Outcome } from '../../run/outcome.ts';
import type { GridResult, GridWiring, MovedPin } from '../../run/result.ts';
import type { GridDesign } from '../design.ts';
import type { StoredWiring } from '../problem.ts';
import { check } from './run/handler.ts';
import { hasHigherPriorityViolations } from './run/judge.ts';
import { isRouted, measureInput, measureResult } from './run/measure.ts';
import { underRules } from './run/rules.ts';

/** The design with its pins where a route reaches them. */
export function withMovedPins(design: GridDesign, movedPins: MovedPin[] = []): GridDesign {
  if (movedPins.length === 0) return design;
  const { cols, rows, layers } = design.grid;
  const pinPoint = design.nets.pinPoint.slice();
  for (const [pin, point] of movedPins) {
    if (pin >= pinPoint.length || point >= cols * rows * layers)
      throw new UsageError(`This result has pins that ${design.name} does not have.`);
    pinPoint[pin] = point;
  }
  return { ...design, nets: { ...design.nets, pinPoint } };
}

export function measure(design: GridDesign, wiring: GridWiring, settings: Settings): Outcome<GridResult> {
  const input = check(design, settings);
  const ruled = underRules(design, settings);
  // As after a run, the input is timed as the result is, and not at all if it has no routes.
  const retimed = isRouted(ruled) && input.timing?.wires === 'spef' ? measureInput(ruled, settings, 'result') : null;
  const timingBefore = isRouted(ruled) ? (retimed ?? input).timing : undefined;
  const before = retimed?.figures ?? input.findings.before;
  const placed = withMovedPins(ruled, wiring.movedPins);
  const { figures, faults, harms = [], timing } = measureResult(placed, wiring.route, settings, true, before);
  // A routing of its own, as another global router makes, cannot keep the input's nets.
  const excused = figures.projectionUnchanged ? [] : harms;
  const findings = {
    ...input.findings,
    before,
    after: figures,
    hasHigherPriorityViolations: hasHigherPriorityViolations(figures),
    faults: faults.filter((fault) => !excused.includes(fault)),
    warnings: excused.slice(0, 1).map(({ message }) => `These routes do not keep the protections. ${message}`),
  };
  return { ...input, ...wiring, timing, timingBefore, findings };
}

export async function restore({ grid, nets }: GridDesign, stored: StoredWiring): Promise<GridWiring | null> {
  if (stored.layout) throw new Damage(MISFIT);
  if (!stored.route) return null;
  const route = await loadRoute(stored.route, grid, nets.names.length);
  return {
    kind: 'grid',
    route: stored.sizes ? await withSavedSizes(route, stored.sizes, grid) : route,
    prices: stored.prices ? await loadPrices(stored.prices, grid) : null,
  };
}
