import type { Route } from '../grid.ts';
import type { AntennaStage, PinAntenna } from './antenna-rules.ts';

/** Why a net must stay as it came. */
export const CLOCK = 1;
export const FIXED = 2;
/** A net that the rules move, or whose input does not join its pins. It has no way back, and is held to nothing. */
export const DISPLACED = 3;

export interface ChipAntennas {
  stages: AntennaStage[];
  /** Per layer, in square microns: the cut of one via to the layer above. */
  cutAreas: number[];
  /** Per pin, an index into `pinValues`. */
  valuesOfPin: Int32Array;
  pinValues: PinAntenna[][];
}

/** What the files of a chip say that the protections need. */
export interface ProtectedParts {
  /** Per net: CLOCK, FIXED or 0. */
  roles: Uint8Array;
  /** Per point: 1 where a blockage, a macro or power metal leaves no room for a via. */
  isSolid: Uint8Array;
  /** Absent where the LEF has no ratios, or no pin has a gate area. */
  antennas?: ChipAntennas;
  /** In a design that has yet to be routed, the wires that it has. */
  partialRoute?: Route;
}

/** What the protections hold a result against. */
export interface Baseline {
  route: Route;
  /** Per net: CLOCK or FIXED if it must stay, DISPLACED, or 0 for one that may change where that does no harm. */
  roles: Uint8Array;
}
