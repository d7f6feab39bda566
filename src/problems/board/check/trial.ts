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

/** What tells whether some of so many owners, and perhaps one more, fail a trial. */
export function harmOf(trial: Trial, ownerCount: number): (owners: number[], further?: number) => boolean {
  const present = new Uint8Array(ownerCount);
  const isPresent = (owner: number): boolean => present[owner] === 1;
  return (owners, further) => {
    present.fill(0);
    for (let i = 0; i < owners.length; i++) present[owners[i]] = 1;
    if (further !== undefined) present[further] = 1;
    return trial(isPresent).length > 0;
  };
}
