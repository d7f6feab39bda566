/** What all kinds share whose input has wires, to which the algorithms for wires assign layers. */

import { counted } from '../../core/words.ts';
import { Damage, MISFIT } from '../../io/project/errors.ts';
import type { WiresResult } from '../../run/result.ts';
import type { LayoutDesign } from '../design.ts';
import type { Problem } from '../problem.ts';
import { wiresAlgorithms } from './catalogue.ts';
import { layoutResults, restoreLayout } from './layout-results.ts';

export const routedLayouts = {
  ...layoutResults,
  title: 'exact wire geometry',
  algorithms: wiresAlgorithms,
  netNames: ({ layout }) => layout.netNames,
  facts: ({ layout }) => ({
    extent: [counted(layout.segments.net.length, 'segment')],
    lengthUnit: layout.gridPitch ? 'grid units' : 'units',
  }),
  // Only the wires and vias are a result's own, and the pins' places if it may have moved tracks.
  restore: async ({ layout }, stored, algorithm) =>
    restoreLayout(stored, layout.netNames, (given) => {
      // Another program's result has no algorithm, and may have done anything.
      const mayMove =
        algorithm === null || wiresAlgorithms.some(({ id, movesWires }) => id === algorithm && movesWires);
      const { layerCount, segments, vias, pins } = mayMove ? given : { ...given, pins: layout.pins };
      if (pins.length !== layout.pins.length) throw new Damage(MISFIT);
      return { ...layout, layerCount, segments, vias, pins };
    }),
  readResult: async (design, file) => (await import('./read-layout.ts')).readResult(design, file),
  drawInput: ({ layout }) => ({ kind: 'layout', layout }),
} satisfies Partial<Problem<LayoutDesign, WiresResult>>;
