import type { GridAssignment, GridTask, PinsAnswer, PinsTask, WiresAnswer } from '../core/algorithm/algorithm.ts';
import { UsageError } from '../core/errors.ts';
import type { Settings } from '../core/settings.ts';
import type { GridResult, GridWiring, LayoutWiring, WiresResult } from '../run/result.ts';
import type { BusesKind } from './buses/types.ts';
import type { GridDesign, LayoutDesign, PinsDesign, ProblemKind } from './design.ts';
import type { OpticsKind } from './optics/types.ts';
import type { PlacementKind } from './placement/types.ts';
import type { WireProblem } from './wires/model/problem.ts';

/**
 * By the public `kind`: its designs, what its algorithms take and give, its result, and the part of a result that is
 * stored and measured. Every union of these in the program derives from this table.
 */
export interface Kinds {
  grid: { design: GridDesign; problem: GridTask; answer: GridAssignment; result: GridResult; wiring: GridWiring };
  wires: { design: LayoutDesign; problem: WireProblem; answer: WiresAnswer; result: WiresResult; wiring: LayoutWiring };
  pins: { design: PinsDesign; problem: PinsTask; answer: PinsAnswer; result: WiresResult; wiring: LayoutWiring };
  placement: PlacementKind;
  buses: BusesKind;
  optics: OpticsKind;
}

/** By the values of a chip's rule `kind`: the problem that is made of the chip, and what it changes. */
export const CHIP_KINDS: Record<
  string,
  { problemKind: ProblemKind; effect: string; needsWiring?: true; suitsAnyGrid?: true }
> = {
  grid: { problemKind: 'grid', effect: 'the global route gets new layers' },
  wires: { problemKind: 'layer-pair', effect: 'the detailed wires of two adjacent layers do', needsWiring: true },
  placement: { problemKind: 'placement', effect: 'cells move for better timing' },
  buses: { problemKind: 'buses', effect: 'buses are routed as ribbons', suitsAnyGrid: true },
  optics: { problemKind: 'optics', effect: 'buses travel as light or in wire', suitsAnyGrid: true },
};

/** What a chip is where the rules do not say. */
export const USUAL_KIND = 'grid';

/** For a chip that has been made into `kind` already, and no longer holds what another kind needs. */
export function requireKind(rules: Settings, kind: string): void {
  if (rules.kind !== kind && Object.hasOwn(CHIP_KINDS, String(rules.kind)))
    throw new UsageError(`This chip was read as ${kind}. Read its files again for kind=${rules.kind}.`);
}

export const KIND_HELP = Object.entries(CHIP_KINDS)
  .map(([kind, { effect }]) => `With ${kind}, ${effect}.`)
  .join(' ');
