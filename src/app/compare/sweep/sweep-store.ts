import { create } from 'zustand';
import type { Entry } from '../../../run/compare/entries.ts';
import { type NumericSpec, numericAmong, setupAt, sweptValues } from '../../../run/compare/sweep.ts';
import type { OpenedDesign } from '../../shared/worker/messages.ts';
import { useDesign } from '../../state/design-store.ts';
import { Experiment, NO_ROUNDS, type Results } from '../experiments/experiment.ts';
import type { Terms } from '../experiments/setup-sections.tsx';

export const USUAL_TERMS: Terms = { objective: 'vias', seeds: 1, timeLimit: 10 };

/** A range that is no wider is swept in even steps, and a wider one by factors. */
const NARROW_RANGE = 20;

export interface SweepState extends Terms, Results {
  /** Those of other kinds of problem wait for a design that takes them. */
  entries: Entry[];
  key?: string;
  /** As typed, for `key`. */
  values?: string;
  plotted?: string;
  figures?: string[];
}

export const useSweep = create<SweepState>(() => ({ entries: [], ...USUAL_TERMS, ...NO_ROUNDS }));

export const sweep = new Experiment('sweep', useSweep);

/** What the form shows, and what runs. */
export interface SweepChoice {
  entries: Entry[];
  specs: Record<string, NumericSpec>;
  /** Undefined if there is nothing to vary. */
  key?: string;
  values: string;
}

function usualValues({ type, min, max, default: usual }: NumericSpec): string {
  const step = type === 'integer' ? 1 : (max - min) / 5;
  if (max - min <= NARROW_RANGE) return `${min}, ${Number((min + step).toPrecision(6))}, ..., ${max}`;
  const factors = usual ? [0.01, 0.1, 0.5, 1, 2, 10].map((factor) => factor * usual) : [1, 2, 4, 8, 16];
  const values = factors.map((value) => (type === 'integer' ? Math.round(value) : Number(value.toPrecision(6))));
  return [...new Set(values)].filter((value) => value >= min && value <= max).join(', ');
}

export function choiceOf({ algorithms, ruleSpecs }: OpenedDesign, state: SweepState): SweepChoice {
  const optionsOf = ({ algorithm }: Entry) => algorithms.find(({ id }) => id === algorithm)?.options;
  const entries = state.entries.filter(optionsOf);
  const specs = numericAmong(Object.assign({}, ...entries.map(optionsOf), ruleSpecs));
  const key = state.key && Object.hasOwn(specs, state.key) ? state.key : Object.keys(specs)[0];
  const values = (key === state.key ? state.values : undefined) ?? (key ? usualValues(specs[key]) : '');
  return { entries, specs, key, values };
}

/** Throws a UsageError. */
export function valuesOf({ specs, key, values }: SweepChoice): number[] {
  return key ? sweptValues(key, specs[key], values) : [];
}

export async function playSweep(): Promise<void> {
  const { design, source, rules } = useDesign.getState();
  if (!design || !source) return;
  const state = useSweep.getState();
  const choice = choiceOf(design, state);
  const setup = { entries: choice.entries, settings: rules, objective: state.objective };
  const setups = valuesOf(choice).map((value) => setupAt(setup, choice.key ?? '', value));
  await sweep.play([{ name: design.name, source, setups }]);
}
