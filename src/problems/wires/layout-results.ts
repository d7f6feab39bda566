/** What all kinds share whose result is a layout. */

import { counted, digits } from '../../core/words.ts';
import { Damage, MISFIT } from '../../io/project/errors.ts';
import { loadLayout, saveLayout } from '../../io/project/layout.ts';
import type { LayoutWiring, WiresResult } from '../../run/result.ts';
import type { Design } from '../design.ts';
import type { Problem, StoredWiring } from '../problem.ts';
import type { WireLayout } from './model/layout.ts';
import { countVias } from './model/legality.ts';

/** A stored layout of a design with these nets, as `fit` completes it. */
export function restoreLayout(
  stored: StoredWiring,
  netNames: string[],
  fit: (given: WireLayout) => WireLayout,
): LayoutWiring | null {
  if (stored.route || (stored.layout && stored.layout.nets.length !== netNames.length)) throw new Damage(MISFIT);
  return stored.layout ? { kind: 'wires', layout: fit(loadLayout(stored.layout)) } : null;
}

export const layoutResults = {
  noResult: () => ({ layout: null, problem: null, obstruction: null }),
  describeStart(_, { problem, findings: { before } }, initial) {
    if (!before || !problem) return null;
    const vias = countVias(problem, initial);
    if (vias === before.vias) return null;
    return `The input has ${counted(before.vias, 'via')}. The steps count a via only where wires that the method assigns change layer, so they start from ${digits(vias)}.`;
  },
  store: ({ layout }) => (layout ? { layout: saveLayout(layout) } : {}),
  drawResult: (_, { layout }) => layout && { kind: 'layout', layout },
  details: (_, { trace, problem, obstruction }) => ({ obstruction, problem: trace || obstruction ? problem : null }),
  countChanges: async (_, { layout }, baseline) =>
    (await import('./view/changes.ts')).layoutChanges(layout, baseline.layout),
} satisfies Partial<Problem<Design, WiresResult>>;
