import { type AnyFigures, costOf, FIGURES, scoreOf } from '../../core/figures.ts';
import { gapBetween } from '../report.ts';
import type { Report } from '../result.ts';

/** A measured entry. Its report has no algorithm if it is the input, or the result of another program. */
export interface Contender {
  label: string;
  report: Report;
  isInput?: boolean;
  /** Whether its method may move wires. */
  movesWires?: boolean;
  /** Another run had the cores too, so its time is not to be compared. */
  sharedCores?: boolean;
  /** In an experiment: its method works on another objective than the one that ranks. */
  aimsElsewhere?: boolean;
  /** That of its method. */
  sensitivity?: string;
}

export interface Distance {
  lowerBound: number;
  /** In vias. */
  excess: number;
  /** Null when only the bound is 0. */
  gap: number | null;
}

/** What a bound on a grid takes as given: with more of any, an entry could get by with fewer vias. */
const PREMISES = FIGURES.filter(({ limitsBound }) => limitsBound);

export function figuresOf({ report }: Contender): AnyFigures {
  return report.after ?? {};
}

export function movesWires(contender: Contender): boolean {
  const { seed, before, after, rerouted } = contender.report;
  const isOwnRouting = seed === null && before === null && after !== null;
  return (
    isOwnRouting || (rerouted ?? contender.movesWires) === true || figuresOf(contender).projectionUnchanged === false
  );
}

/** Entries that solve different problems are never ranked together. In the order in which they are listed. */
export const LEAGUES = ['main', 'moving', 'schematic', 'elsewhere'] as const;
export type League = (typeof LEAGUES)[number];

/** Every router lays its own wires, so on a pin list that sets one apart only from methods that were given a routing. */
export function leagueOf(entry: Contender, field: Contender[]): League {
  if (entry.aimsElsewhere) return 'elsewhere';
  if (figuresOf(entry).schematic) return 'schematic';
  // These start from the pins, whatever the input has.
  if (entry.report.kind === 'buses' || entry.report.kind === 'optics') return 'main';
  const holdsWires = (own: Contender): boolean => own.report.after !== null && !movesWires(own);
  return movesWires(entry) && (entry.report.kind !== 'pins' || field.some(holdsWires)) ? 'moving' : 'main';
}

export function leaguesOf(field: Contender[]): League[] {
  return field.map((entry) => leagueOf(entry, field));
}

/** Only such an entry can be best. */
export function isSound({ report }: Contender): boolean {
  return report.legal && report.after !== null;
}

export function statusOf(contender: Contender): string {
  const { algorithm, after, legal, status } = contender.report;
  if (after && !legal) return contender.isInput ? 'faulty input' : 'illegal';
  if (figuresOf(contender).schematic) return 'schematic';
  if (algorithm !== null) return contender.report.nothingCanMove ? 'nothing can move' : status;
  return after ? 'legal' : 'no layers';
}

/** A result is blamed only for the faults that it adds, so a legal one may still have those of the input. */
export function keepsInputFaults(contender: Contender): boolean {
  const hasFaults = (figures: AnyFigures): boolean => FIGURES.some(({ key, fault }) => fault && figures[key]);
  const { before } = contender.report;
  return !contender.isInput && isSound(contender) && hasFaults(before ?? {}) && hasFaults(figuresOf(contender));
}

/** The status as people read it. */
export function statusText(contender: Contender): string {
  return keepsInputFaults(contender) ? `faults kept, else ${statusOf(contender)}` : statusOf(contender);
}

/** An input without routes is routed anew in each run, and alike only by whole runs of one seed. */
function shareRouting({ report: a }: Contender, { report: b }: Contender): boolean {
  return a.before !== null || (a.seed === b.seed && a.status !== 'stopped' && b.status !== 'stopped');
}

/** A bound is proven for one set of wires, so it passes only between entries that keep those of the input. */
function proves(prover: Contender, entry: Contender): boolean {
  if (prover === entry) return true;
  if (!isSound(prover) || movesWires(prover) || movesWires(entry) || !shareRouting(prover, entry)) return false;
  return PREMISES.every((figure) => costOf(figure, figuresOf(entry)) <= costOf(figure, figuresOf(prover)));
}

/** To the highest bound in the field that holds for this entry; null if none does. */
export function distanceOf(entry: Contender, field: Contender[]): Distance | null {
  const vias = scoreOf(figuresOf(entry));
  if (Number.isNaN(vias) || !isSound(entry)) return null;
  const bounds = field
    .filter((prover) => proves(prover, entry))
    .flatMap(({ report }) => report.lowerBound ?? [])
    // A file can have vias where our model has no site for one, and then lies outside the proof.
    .filter((bound) => bound <= vias);
  if (bounds.length === 0) return null;
  const lowerBound = Math.max(...bounds);
  const excess = vias - lowerBound;
  return { lowerBound, excess, gap: gapBetween(vias, lowerBound) };
}

/** Why an entry has no legal result, or null. */
export function troubleOf({ report: { failure, faults } }: Contender): string | null {
  return failure ?? faults[0]?.message ?? null;
}

/** Whether its time says how long the method needs. */
export function isTimed(contender: Contender): boolean {
  return !contender.sharedCores && contender.report.status !== 'stopped';
}
