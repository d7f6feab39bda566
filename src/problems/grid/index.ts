/** A global routing on a grid of GCells. */

import { counted, digits } from '../../core/words.ts';
import { saveGridResult } from '../../io/project/route.ts';
import type { GridResult } from '../../run/result.ts';
import type { GridDesign } from '../design.ts';
import { CHIP_KINDS } from '../kinds.ts';
import type { Problem } from '../problem.ts';
import { gridAlgorithms } from './catalogue.ts';
import { countVias } from './check/check-grid.ts';
import { drawChecked, drawInput, drawnUnder, drawRoute, drawUnchecked } from './draw.ts';
import { measure, restore, withMovedPins } from './given-result.ts';
import { routeOf } from './model/route-of.ts';
import { ruleHelp } from './rule-help.ts';
import { assign, check, refusals } from './run/handler.ts';
import { gridRuleSpecs } from './run/rules.ts';

export const problem: Problem<GridDesign, GridResult> = {
  title: 'a global routing on a grid of GCells',
  algorithms: gridAlgorithms,
  netNames: ({ nets }) => nets.names,
  facts: ({ grid, chip }) => ({
    extent: [`${grid.cols} × ${grid.rows} GCells`, counted(grid.layers, 'layer')],
    lengthUnit: 'GCells',
    chip,
    hasParasitics: chip !== undefined,
    hasTradeOff: true,
    hasLiveEdits: true,
    usesThreads: true,
    recordsOneNet: true,
  }),
  fileFigures: ({ wiring }) => wiring && { detailedVias: wiring.vias },

  ruleSpecs: gridRuleSpecs,
  ruleHelp,
  kindUnder({ chip }, { kind }) {
    const asked = CHIP_KINDS[String(kind)];
    return chip || asked?.suitsAnyGrid ? asked?.problemKind : undefined;
  },

  refusals,
  check,
  assign,
  measure,
  noResult: () => ({ route: null, timing: undefined }),
  describeStart({ grid, problem }, { trees, findings: { before } }, initial) {
    if (!before || !problem || trees) return null;
    const vias = countVias(grid, routeOf(problem, initial));
    if (vias === before.vias) return null;
    return `The input has ${counted(before.vias, 'via')}. The method sees each net as a tree with one layer per edge, so the steps start from ${digits(vias)}.`;
  },

  store: saveGridResult,
  restore,
  readResult: async (...args) => (await import('./read-route.ts')).readRoute(...args),

  drawUnchecked,
  drawInput,
  drawChecked,
  drawResult: (design, result) => result.route && drawRoute(withMovedPins(design, result.movedPins), result),
  drawnUnder,
  details: ({ problem }, { trace, trees, timingBefore, movedPins }) => ({
    trees: trace && (trees ?? problem?.trees),
    timingBefore,
    movedPins,
  }),
  explainer: async (design, wiring, settings) =>
    (await import('./why/explainer.ts')).gridExplainer(withMovedPins(design, wiring?.movedPins), wiring, settings),
  proofs: async () => (await import('./run/proofs.ts')).proofs,
  integerProgram: async (design, rules) => (await import('./run/proofs.ts')).integerProgram(design, rules),
  countChanges: async ({ grid }, { route }, baseline) =>
    (await import('./view/changes.ts')).routeChanges(grid, route, baseline.route),
};
