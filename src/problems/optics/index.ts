/** The buses of a design on a die of centimetres, where each may travel as light or in wire. */

import { ReadError } from '../../core/errors.ts';
import { sumOf } from '../../core/numbers.ts';
import { resolveSettings, type Settings } from '../../core/settings.ts';
import { counted, digits } from '../../core/words.ts';
import { synthesisOf } from '../../formats/optics/synthesis.ts';
import { readJson } from '../../io/json.ts';
import { Damage } from '../../io/project/errors.ts';
import type { Outcome } from '../../run/outcome.ts';
import { onceEach } from '../buses/model/groups.ts';
import type { Design, GridDesign } from '../design.ts';
import { requireKind } from '../kinds.ts';
import { gridKindSpec } from '../layer-pair/run/kind-rules.ts';
import type { Problem } from '../problem.ts';
import { opticsAlgorithms } from './catalogue.ts';
import { checkOptics, type OpticsCheck } from './check/check-optics.ts';
import { CM, DIE, dieOf, OPTICS_RULES, type OpticsTask, type Synthesis, wiredTree } from './model/optics.ts';
import type { OpticsDesign, OpticsResult } from './types.ts';
import { opticsChanges } from './view/changes.ts';
import { drawOptics } from './view/draw.ts';

/** In pJ: the checker's figures are rounded to this. */
const RESOLUTION = 0.001;

const scaledDie = onceEach(dieOf);

function posed(design: GridDesign): OpticsDesign {
  const { name, synthetic, readSeconds, rules, files, chip, nets } = design;
  const { scale, warnings, ...die } = scaledDie(design);
  const from = chip ? ` from ${digits(Math.round(DIE / scale / chip.unitsPerMicron))} µm` : '';
  const scaled = `The design is scaled${from} to a die of ${DIE / CM} cm, as in the thesis. These are not the figures of the real chip.`;
  return {
    kind: 'optics',
    problemKind: 'optics',
    format: 'optics',
    ...{ name, synthetic, readSeconds, rules, files, ...die },
    warnings: synthetic ? warnings : [scaled, ...warnings],
    netNames: nets.names,
    kindRule: gridKindSpec(design, 'optics'),
  };
}

const taskOf = ({ groups }: OpticsDesign, settings: Settings): OpticsTask => ({
  groups,
  rules: resolveSettings(OPTICS_RULES, settings),
});

/** The input: every bit in wire. */
const allWire = ({ groups }: OpticsDesign): Synthesis => ({ hyperNets: groups.map(({ bits }) => bits.map(wiredTree)) });

function checked(design: OpticsDesign, synthesis: Synthesis, settings: Settings = {}): OpticsCheck {
  return checkOptics(taskOf(design, settings), synthesis, design.netNames);
}

function measure(design: OpticsDesign, synthesis: Synthesis | null, settings: Settings): Outcome<OpticsResult> {
  const input = allWire(design);
  // The input has no hyper nets.
  const { hyperNets: _, unweightedEnergyPj: __, ...before } = checked(design, input, settings).figures;
  const { figures: after = before, faults = [] } = synthesis ? checked(design, synthesis, settings) : {};
  return {
    kind: 'optics',
    synthesis: synthesis ?? input,
    findings: { before, after, lowerBound: null, failure: null, faults, warnings: [] },
  };
}

export const problem: Problem<OpticsDesign, OpticsResult> = {
  title: 'buses in light and wire',
  algorithms: opticsAlgorithms,
  netNames: ({ netNames }) => netNames,
  facts: ({ groups }) => ({
    extent: [
      `${counted(sumOf(groups.map(({ bits }) => bits.length)), 'bit')} in ${counted(groups.length, 'group')}`,
      `scaled to ${DIE / CM} cm`,
    ],
    lengthUnit: 'cm',
    heat: 'wire-loss',
    savesAs: 'Trees (JSON)',
    isRoutedFromPins: true,
  }),

  ruleSpecs: ({ kindRule }) => ({ ...kindRule, ...OPTICS_RULES }),
  ruleHelp: { optics: OPTICS_RULES },
  pose(design: Design, rules) {
    requireKind(rules, 'optics');
    return design.kind === 'grid' ? posed(design) : (design as OpticsDesign);
  },

  refusals: () => Object.fromEntries(opticsAlgorithms.map(({ id }) => [id, null])),
  check: (design, settings) => measure(design, null, settings),
  async assign(design, session) {
    const { settings } = session;
    const {
      lowerBound,
      notes = [],
      ...synthesis
    } = await session.solve('optics', taskOf(design, settings), { initialLayers: new Uint8Array(0) });
    const { findings, ...outcome } = session.checking(() => measure(design, synthesis, settings));
    const energy = Number(findings.after?.energyPj);
    const bound =
      lowerBound === undefined
        ? null
        : energy - lowerBound < RESOLUTION
          ? energy
          : Math.floor(lowerBound / RESOLUTION) / 1000;
    return { ...outcome, findings: { ...findings, lowerBound: bound, warnings: notes } };
  },
  measure: (design, { synthesis }, settings) => measure(design, synthesis, settings),
  noResult: () => ({ synthesis: null }),
  describeStart: () => null,

  store: ({ synthesis }) => (synthesis ? { own: synthesis } : {}),
  async restore(design, { own }) {
    if (!own) return null;
    const synthesis = synthesisOf(design, own);
    if (typeof synthesis === 'string') throw new Damage(synthesis);
    return { kind: 'optics', synthesis };
  },
  async readResult(design, file) {
    const synthesis = synthesisOf(design, readJson(file));
    if (typeof synthesis === 'string')
      throw new ReadError(file.name, null, `This is no result for ${design.name}: ${synthesis}.`);
    return { kind: 'optics', synthesis };
  },

  drawInput: (design) => drawOptics(design, allWire(design), taskOf(design, design.rules ?? {}).rules),
  drawResult: (design, result) =>
    result.synthesis &&
    drawOptics(design, result.synthesis, taskOf(design, 'report' in result ? result.report.settings : {}).rules),
  details: () => ({}),
  countChanges: async (design, now, before) =>
    opticsChanges(checked(design, now.synthesis), checked(design, before.synthesis), design.netNames.length),
};
