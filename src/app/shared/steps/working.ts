import { create } from 'zustand';
import type { StepTable, Tone, Working } from '../../../core/steps.ts';

/** The cell that was last pointed at. */
const useAsked = create<{ table?: StepTable; working?: Working }>(() => ({}));

export function askForWorking(table: StepTable, working: Working): void {
  useAsked.setState({ table, working });
}

/** The working on show: that of the cell pointed at; or else of one in focus, a bad one, a good one, or the first. */
export function useWorking(table: StepTable | undefined): Working | undefined {
  const asked = useAsked((state) => (state.table === table ? state.working : undefined));
  const worked = (table?.rows ?? []).flatMap(({ workings = [], cellTones, tone }) =>
    workings.flatMap((working, column) => (working ? [{ working, tone: cellTones?.[column] ?? tone }] : [])),
  );
  const toned = (wanted: Tone): Working | undefined => worked.find(({ tone }) => tone === wanted)?.working;
  return asked ?? toned('focus') ?? toned('bad') ?? toned('good') ?? worked[0]?.working;
}
