/** The checker's verdict on a placement. It shares only the Steiner trees' builder and the timer with the methods. */

import type { Fault } from '../../../core/faults.ts';
import { entryOf } from '../../../core/groups.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { Settings } from '../../../core/settings.ts';
import { counted, inflect, listed } from '../../../core/words.ts';
import { voidedNets } from '../../../formats/lefdef/placement/voided.ts';
import type { Findings, Outcome } from '../../../run/outcome.ts';
import type { TimingAnalysis } from '../../../timing/inputs/timing-analysis.ts';
import { rounded } from '../../grid/run/delay-figures.ts';
import { slackFigures } from '../../grid/run/timing.ts';
import { contestQuality, densityFigures, displacementFigures, lengthFigures } from '../check/geometry-figures.ts';
import { type Breach, faultOf, moveBreaches, placeBreaches } from '../check/legality.ts';
import { fillsOf } from '../model/density.ts';
import { cellsWhere, isMovable, PASSIVE, type PlacedChip, type Placement } from '../model/placement.ts';
import { SteinerWires } from '../model/steiner-wires.ts';
import type { PlacementFigures, PlacementTask } from '../model/task.ts';
import type { PlacementDesign, PlacementResult } from '../types.ts';
import { taskOf } from './rules.ts';

const MOST_FAULTS = 200;

/** Of many, an even sample, so that no part of the picture looks legal that is not. */
function faultsOf(chip: PlacedChip, placement: Placement, breaches: Breach[]): Fault[] {
  const stride = Math.ceil(breaches.length / MOST_FAULTS);
  return breaches.filter((_, i) => i % stride === 0).map((breach) => faultOf(chip, placement, breach));
}

export interface Measured {
  /** But for density, which depends on the rules. */
  figures: Omit<PlacementFigures, keyof ReturnType<typeof densityFigures>>;
  breaches: Breach[];
  netLengths: Float64Array;
  fills: Float64Array;
  timing?: TimingAnalysis;
}

export function measureAlone(
  { synthetic }: PlacementDesign,
  { chip, bins, timer }: PlacementTask,
  placement: Placement,
): Measured {
  const wires = timer && new SteinerWires(chip, timer.terminals);
  const { netLengths, figures: lengths } = lengthFigures(chip, placement, (net, tree) => wires?.take(net, tree));
  const breaches = placeBreaches(chip, placement);
  const illegalCells = new Set(breaches.map(({ cell }) => cell)).size;
  const figures = { ...lengths, ...displacementFigures(chip, placement), illegalCells };
  const measured = { figures, breaches, netLengths, fills: fillsOf(chip, bins, placement) };
  if (!timer || !wires) return measured;
  timer.time(wires.delays);
  const timing = timer.analysis('steiner', synthetic);
  const slacks = {
    ...slackFigures(timing),
    ...(timing.hold.endpoints.length > 0 && {
      holdTnsPs: rounded(sumOf(timing.hold.endpoints.map(({ slackPs }) => Math.min(0, slackPs)))),
    }),
    slewViolations: timer.slewSlacks().filter((slack) => slack < 0).length,
  };
  return { ...measured, figures: { ...figures, ...slacks }, timing };
}

const inputs = new WeakMap<PlacedChip, Measured>();

export function measureInput(design: PlacementDesign, task = taskOf(design, {})): Measured {
  return entryOf(inputs, task.chip, () => measureAlone(design, task, task.chip.input));
}

function figuresOf({ figures, fills }: Measured, { targetDensity }: PlacementTask): PlacementFigures {
  return { ...figures, ...densityFigures(fills, targetDensity) };
}

function namesOf({ circuit }: PlacedChip, breaches: Breach[]): string {
  return listed([...new Set(breaches.map(({ cell }) => circuit.instanceNames[cell]))], 'cell');
}

function timingWarnings({ timerInputs }: PlacementDesign, { timer }: PlacementTask): string[] {
  return timer?.warnings ?? (timerInputs ? ['The SDC constrains no path, so there are no slacks.'] : []);
}

const NO_FINDINGS = { lowerBound: null, failure: null, faults: [] };

export function check(design: PlacementDesign, settings: Settings): Outcome<PlacementResult> {
  const task = taskOf(design, settings);
  const { chip } = task;
  const measured = measureInput(design, task);
  const { breaches, netLengths, timing } = measured;
  const figures = figuresOf(measured, task);
  const faults = faultsOf(chip, chip.input, breaches);
  const illegal = breaches.length > 0 ? [`The input is not legal at ${namesOf(chip, breaches)}.`] : [];
  const findings = {
    ...NO_FINDINGS,
    before: figures,
    after: figures,
    faults,
    warnings: [...illegal, ...timingWarnings(design, task)],
  };
  return { kind: 'placement', placement: chip.input, netLengths, timing, findings };
}

/** What the moves cost the rest of the flow. */
function aftermath(
  design: PlacementDesign,
  placement: Placement,
  { movedCells, movedRegisters }: PlacementFigures,
): string[] {
  const { placed: chip } = design;
  if (!movedCells) return [];
  const voided = voidedNets(design, placement).map((net) => chip.nets.names[net]);
  const pinCounts = new Int32Array(chip.roles.length);
  for (const cell of chip.pinCell) if (cell >= 0) pinCounts[cell]++;
  const hasDiodes =
    design.hasWiring && cellsWhere(chip, (role, cell) => role === PASSIVE && pinCounts[cell] === 1).length > 0;
  return [
    voided.length > 0 &&
      `The moves void the wiring of ${listed(voided, 'net')}. The written DEF leaves it out, so route ${inflect(voided.length, 'that net', 'those nets')} again.`,
    'Route guides and a SPEF of the input do not fit the new placement.',
    hasDiodes && 'Antenna diodes were placed for the old wires. Check antennas after routing.',
    chip.hasClockTree &&
      movedRegisters &&
      `The clock tree was built for the old places of ${counted(movedRegisters, 'register')}.`,
  ].filter((warning) => typeof warning === 'string');
}

/** A result is not blamed for cells that it must leave as they are. Legalising may take a cell any distance. */
export function measure(design: PlacementDesign, placement: Placement, settings: Settings): Outcome<PlacementResult> {
  const task = taskOf(design, settings);
  const { chip } = task;
  const input = measureInput(design, task);
  const result = measureAlone(design, task, placement);
  const [before, own] = [figuresOf(input, task), figuresOf(result, task)];
  const after = { ...own, ...(result.timing && { quality: contestQuality(before, own) }) };
  const isMendable = ({ cell }: Breach): boolean => isMovable(chip.roles[cell]);
  const mended = input.breaches.filter(isMendable);
  const kept = result.breaches.filter(
    (breach) => !isMendable(breach) && !isMovable(chip.roles[breach.other ?? breach.cell]),
  );
  const breaches = [
    ...result.breaches.filter(isMendable),
    ...moveBreaches(chip, placement, mended.length > 0 ? Infinity : task.maxDisplacement),
  ];
  const findings: Findings<PlacementFigures> = {
    ...NO_FINDINGS,
    before,
    after,
    faults: faultsOf(chip, placement, breaches),
    warnings: [
      ...(mended.length > 0 ? [`The input is not legal at ${namesOf(chip, mended)}.`] : []),
      ...(kept.length > 0
        ? [`Left in place, and as illegal as in the input: ${namesOf(chip, kept)}. Legalise these in your placer.`]
        : []),
      ...aftermath(design, placement, after),
      ...timingWarnings(design, task),
    ],
  };
  return {
    kind: 'placement',
    placement,
    netLengths: result.netLengths,
    timing: result.timing,
    timingBefore: input.timing,
    findings,
  };
}
