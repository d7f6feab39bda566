import { NO_CLOCK, type PathException } from '../inputs/constraints.ts';
import { type Place, SIGN, type Side, valueAt } from '../inputs/corners.ts';
import { type Edge, RISE } from '../inputs/library.ts';
import { governing } from './exceptions.ts';
import type { Model } from './model.ts';
import type { Tag } from './tags.ts';

/** The edge that takes the data, and what takes them. */
export interface Capture extends Pick<Tag, 'clock' | 'clockEdge' | 'uncertainAt'> {
  at: 'register' | 'gate' | 'port';
}

export const UNCLOCKED: Capture = { at: 'port', clock: NO_CLOCK, clockEdge: RISE };

export interface Allowance {
  /** From the launching edge to the time at which the data are required, before latencies and margins. */
  ps: number;
  /** Whether a maximum or minimum delay gives it, and not the clocks. */
  isDelay: boolean;
}

function uncertaintyPs({ constraints }: Model, side: Side, launch: Tag, capture: Capture): number {
  const { uncertainties } = constraints;
  const { clock, clockEdge, uncertainAt } = capture;
  if (uncertainties.size === 0) return 0;
  const own: Place = uncertainAt === undefined ? `clock ${clock}` : `pin ${uncertainAt}`;
  return (
    valueAt(uncertainties, [`clock ${launch.clock} edge ${launch.clockEdge} to ${clock}`, own], side, clockEdge) ?? 0
  );
}

function edgesApartPs({ relations, constraints }: Model, side: Side, launch: Tag, capture: Capture): number {
  const { clock, clockEdge, at } = capture;
  if (at !== 'gate' || side === 'late')
    return relations.between(launch.clock, launch.clockEdge, clock, clockEdge)[side];
  // An enable must stay until the closing edge in the period of the last opening edge.
  const opening = (1 - clockEdge) as Edge;
  const { waveform } = constraints.clocks[clock];
  return (
    relations.between(launch.clock, launch.clockEdge, clock, opening).early + waveform[clockEdge] - waveform[opening]
  );
}

/** The hold check moves with the setup check, and back by a multiplier that is given for it alone. */
function multicyclePs({ constraints }: Model, side: Side, launch: Tag, capture: Capture, met: PathException[]): number {
  const multicycles = met.filter(({ kind }) => kind === 'multicycle');
  const periodOf = ({ countsLaunches }: PathException): number =>
    constraints.clocks[countsLaunches ? launch.clock : capture.clock].period;
  const setup = governing(multicycles, 'late');
  const hold = side === 'early' ? governing(multicycles, 'early') : undefined;
  return (
    (setup ? (setup.value - 1) * periodOf(setup) : 0) - (hold?.sides.length === 1 ? hold.value * periodOf(hold) : 0)
  );
}

/** The time that clocks and exceptions allow the paths of a state; null if they do not constrain them. */
export function allowanceOf(model: Model, side: Side, state: number, capture: Capture): Allowance | null {
  const { tags, tag, vertex } = model.paths;
  const launch = tags.all[tag[state]];
  if (!launch.sides.includes(side)) return null;
  const met = tags.exceptions.met(launch.progress, vertex[state], capture.clock, capture.clockEdge);
  const exception = met.length > 0 ? governing(met, side) : undefined;
  if (exception?.kind === 'false') return null;
  const { unrelated } = model.constraints;
  const areRelated = unrelated.size === 0 || !unrelated.has(`${launch.clock} ${capture.clock}`);
  const lostPs = SIGN[side] * uncertaintyPs(model, side, launch, capture);
  if (exception?.kind === 'delay') {
    const applies = capture.at === 'port' || (capture.at === 'register' && areRelated);
    return applies ? { ps: exception.value - lostPs, isDelay: true } : null;
  }
  if (launch.clock === NO_CLOCK || capture.clock === NO_CLOCK || !areRelated) return null;
  const addedPs = met.length > 0 ? multicyclePs(model, side, launch, capture, met) : 0;
  return { ps: edgesApartPs(model, side, launch, capture) + addedPs - lostPs, isDelay: false };
}
