import type { Fault } from '../../../core/faults.ts';
import type { Arrival } from '../model/arrivals.ts';

/** Copper that arrives on a layer. Those of one `owner` come and go together. */
export interface Intruder extends Arrival {
  owner: number;
}

export type IsPresent = (owner: number) => boolean;

/**
 * What some intruders, in any choice among them, do to the pours. Copper that arrives takes from a pour, and copper
 * that leaves gives nothing back: so what holds with all changes holds with any of them, whichever the user accepts.
 */
export type Trial = (isPresent: IsPresent) => Fault[];
