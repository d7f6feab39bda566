/** The user's own algorithms: a text for grids and one for wires. They outlast designs, and no link carries them. */
import * as z from 'zod/mini';
import { create } from 'zustand';
import type { OwnKind } from '../../../problems/own-problem.ts';
import { OWN_KINDS } from '../../../run/entrants/terms.ts';
import { keepTab } from '../../persistence/keep-tab.ts';
import { remember, type Snapshot } from '../../state/undo.ts';
import grid from './grid-starter.txt?raw';
import type { ScriptError } from './sandbox.ts';
import wires from './wires-starter.txt?raw';

export const STARTERS: Record<OwnKind, string> = { grid, wires };

/** Its label in tables. */
export const YOURS = 'yours';

export interface ScriptState {
  texts: Record<OwnKind, string>;
  /** Those to which the pane's result belongs. */
  ran: Record<OwnKind, string>;
  /** Of the pane's last run. */
  output: string[];
  error: ScriptError | null;
}

export const useScript = create<ScriptState>(() => ({ texts: STARTERS, ran: STARTERS, output: [], error: null }));

export function setText(kind: OwnKind, text: string): void {
  useScript.setState(({ texts }) => ({ texts: { ...texts, [kind]: text } }));
}

export function isEdited({ texts, ran }: ScriptState, kind: OwnKind | undefined): boolean {
  return kind !== undefined && texts[kind] !== ran[kind];
}

export function backToStarter(kind: OwnKind): void {
  const capture = (): Snapshot => {
    const text = useScript.getState().texts[kind];
    return { restore: () => setText(kind, text) };
  };
  remember('going back to the starter', capture);
  setText(kind, STARTERS[kind]);
}

/** Each under a name of its own, and a starter not at all, so that a project replaces only a text that it has. */
export function keepScripts(): void {
  for (const kind of OWN_KINDS) {
    keepTab({
      name: `script-${kind}`,
      store: useScript,
      schema: z.optional(z.string()),
      save: ({ texts }) => (texts[kind] === STARTERS[kind] ? undefined : texts[kind]),
      restore(text) {
        if (text === undefined) return;
        setText(kind, text);
        useScript.setState(({ ran }) => ({ ran: { ...ran, [kind]: text }, output: [], error: null }));
      },
    });
  }
}
