/** The pins round a channel or a switchbox, or in a stack of cell rows, which have yet to be routed. */

import { counted } from '../../core/words.ts';
import type { WiresResult } from '../../run/result.ts';
import { refusalsOf } from '../../run/session.ts';
import type { PinsDesign } from '../design.ts';
import type { Problem } from '../problem.ts';
import { outcomeOf, ruleSpecsFor, rulesOf } from '../wires/assign.ts';
import { checkRouting } from '../wires/check/check-routing.ts';
import { layoutResults, restoreLayout } from '../wires/layout-results.ts';
import { listedPins } from '../wires/model/cell-pins.ts';
import type { PinProblem } from '../wires/model/layout.ts';
import { CHANNEL_LAYERS, route, routeThenAssign, STACK_LAYERS } from './assign.ts';
import { pinsAlgorithms } from './catalogue.ts';
import { pinsLayout } from './pins-layout.ts';

function extentOf({ top, left, stack }: PinProblem): string {
  if (stack) return `${counted(stack.rows.length, 'cell row')} of ${counted(top.length, 'column')}`;
  return left ? `${top.length} × ${left.length} switchbox` : `channel of ${counted(top.length, 'column')}`;
}

export const problem: Problem<PinsDesign, WiresResult> = {
  ...layoutResults,
  title: 'the pins of a channel or switchbox',
  algorithms: pinsAlgorithms,
  alsoTakes: 'wires',
  netNames: ({ pins }) => pins.netNames,
  facts: ({ pins }) => ({
    extent: [extentOf(pins)],
    lengthUnit: 'grid units',
    isRoutedFromPins: true,
  }),
  ruleSpecs: ({ pins }) => ruleSpecsFor(pins.stack ? STACK_LAYERS : CHANNEL_LAYERS),
  refusals: ({ pins }, settings, options) => refusalsOf(pinsAlgorithms, { ...pins, rules: rulesOf(settings) }, options),
  check: () => outcomeOf({ warnings: ['A pin list has no routes yet, so there is nothing to measure.'] }),
  assign: ({ pins }, session) => (session.algorithm.kind === 'wires' ? routeThenAssign : route)(pins, session),
  measure({ pins }, { layout }, settings) {
    const { figures, faults } = checkRouting(pins, layout, rulesOf(settings));
    return outcomeOf({ after: figures, faults }, { layout });
  },
  describeStart: (_, { findings: { before } }) =>
    before &&
    `The pins are routed first, with ${counted(before.vias, 'via')}. The method assigns layers to these wires.`,
  restore: async ({ pins: { netNames } }, stored) =>
    restoreLayout(stored, netNames, (given) => ({ ...given, netNames })),
  readResult: async ({ pins }, file) =>
    (await import('../wires/read-layout.ts')).readLayout(file, {
      netNames: pins.netNames,
      isSwitchbox: pins.left !== null,
      pinsFor: (routing) => Object.values(listedPins(pins, routing)).flat(),
    }),
  explainer: async (_, wiring, settings) =>
    wiring && (await import('../wires/why/layout-explainer.ts')).layoutExplainer(wiring.layout, settings),
  drawInput: ({ pins }) => ({ kind: 'layout', layout: pinsLayout(pins) }),
};
