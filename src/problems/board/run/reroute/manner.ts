import type { BoardChange } from '../../model/changes.ts';
import type { Style } from './tidy.ts';

/** How the board is drawn. */
export interface Habits {
  style: Style;
  /** In nanometres: the step to which the written file rounds. */
  resolution: number;
}

/** How a plan is searched for. */
export interface Manner {
  /** In nanometres. */
  maxDetour: number;
  /** Track that stays as it is costs this share of its length. */
  keptCost: number;
  /** How many sets of neighbours a chain asks in turn to make way, how many each of those may ask, and so on. */
  shoves: number[];
  /** It asks them even if it could leave them alone. */
  shovesFirst: boolean;
  /** The nets that are never asked. */
  spared: number[];
}

const SHOVES = { fast: [1], normal: [2, 1], high: [6, 3, 1] };
const KEPT_COST = { usual: 0.8, thrifty: 0.2 };
/** In nanometres: a detour that adds no more is not worth making shorter. */
const LEAST_DETOUR = 1e6;

export function usualManner(maxDetour: number, effort: unknown): Manner {
  const shoves = SHOVES[effort as keyof typeof SHOVES];
  return { maxDetour, keptCost: KEPT_COST.usual, shoves, shovesFirst: false, spared: [] };
}

/** In place of a plan for a net that the checker refused: one with less new copper, a shorter one, or one with other shoves. */
export function mannersAfter(usual: Manner, net: number, { nets, addedLength }: BoardChange): Manner[] {
  const thrifty = { ...usual, keptCost: KEPT_COST.thrifty };
  const spared = nets.filter((other) => other !== net);
  return [
    { ...thrifty, shovesFirst: true },
    ...(addedLength > LEAST_DETOUR ? [{ ...thrifty, maxDetour: addedLength / 2 }] : []),
    ...(spared.length > 0 ? [{ ...thrifty, spared }] : []),
  ];
}
