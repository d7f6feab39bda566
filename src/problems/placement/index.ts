/** The cells of a placed chip, which move for a shorter clock and better timing. */

import { UsageError } from '../../core/errors.ts';
import type { Settings } from '../../core/settings.ts';
import { counted } from '../../core/words.ts';
import { lefDefFormat } from '../../formats/lefdef/lefdef-format.ts';
import { refusalsOf } from '../../run/session.ts';
import type { Design } from '../design.ts';
import { requireKind } from '../kinds.ts';
import { PROBLEM_RULES } from '../layer-pair/run/kind-rules.ts';
import type { Problem } from '../problem.ts';
import { placementAlgorithms } from './catalogue.ts';
import { countChanges, draw } from './draw.ts';
import { cellsWhere, isMovable } from './model/placement.ts';
import { assign } from './run/assign.ts';
import { readResult, restore, store } from './run/given-result.ts';
import { check, measure, measureInput } from './run/measure.ts';
import { filesToRoute } from './run/route-on.ts';
import { PLACEMENT_RULES, ruleSpecs, taskOf } from './run/rules.ts';
import type { PlacementDesign, PlacementResult } from './types.ts';

/** So that assigning, checking and writing do not each read the files again. */
const posed = new WeakMap<object, PlacementDesign>();

function pose(design: Design, rules: Settings): PlacementDesign {
  requireKind(rules, 'placement');
  if (design.kind === 'placement') return design;
  const files = design.kind === 'grid' && design.chipFiles;
  if (!files) throw new UsageError(`${design.name} was read as a grid. Read its files again for kind=placement.`);
  const own = posed.get(files) ?? (lefDefFormat.read(files, { kind: 'placement' }) as PlacementDesign);
  posed.set(files, own);
  const { name, synthetic, readSeconds } = design;
  const others = Object.entries(design.rules ?? {}).filter(([key]) => !PROBLEM_RULES.includes(key));
  return { ...own, name, synthetic, readSeconds, files: design.files, rules: Object.fromEntries(others) };
}

export const problem: Problem<PlacementDesign, PlacementResult> = {
  title: 'the cells of a placed chip',
  algorithms: placementAlgorithms,
  netNames: ({ placed }) => placed.nets.names,
  facts: ({ placed }) => ({
    extent: [`${counted(cellsWhere(placed, isMovable).length, 'cell')} to place`, counted(placed.rows.length, 'row')],
    lengthUnit: 'µm',
    savesAs: 'Placement (DEF)',
  }),
  ruleSpecs,
  ruleHelp: { 'a chip with kind=placement': PLACEMENT_RULES },
  pose,

  refusals: (design, settings, options) => refusalsOf(placementAlgorithms, taskOf(design, settings), options),
  check,
  assign,
  measure: (design, { placement }, settings) => measure(design, placement, settings),
  noResult: () => ({ placement: null, netLengths: undefined, timing: undefined }),
  describeStart: () => null,

  store,
  restore,
  readResult: async (design, file) => readResult(design, file),
  handOn: async (design, { placement }) => filesToRoute(design, placement),

  drawInput(design) {
    const { netLengths, timing } = measureInput(design);
    return draw(design, design.placed.input, netLengths, timing);
  },
  drawResult: (design, result) =>
    result.placement && 'netLengths' in result && result.netLengths
      ? draw(design, result.placement, result.netLengths, result.timing)
      : null,
  details: (_, { timingBefore }) => ({ timingBefore }),
  countChanges: async (design, { placement }, baseline) => countChanges(design, placement, baseline.placement),
};
