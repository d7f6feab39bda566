/** Between a scene and the Explore tab, where views are made. */
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { UserError } from '../../core/errors.ts';
import { entryOf } from '../../core/groups.ts';
import { detach, type SavedInput } from '../../io/project/work.ts';
import { useExplore } from '../explore/explore-store.ts';
import { runOf, stateFor } from '../explore/keep-explore.ts';
import { inputOf } from '../persistence/current-work.ts';
import { openWork } from '../persistence/open-work.ts';
import { sightOf } from '../persistence/schemas.ts';
import type { DesignSession } from '../shared/worker/design-session.ts';
import type { DesignSource } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { notify, useShell } from '../state/shell-store.ts';
import { LECTURE_TAB } from '../state/tab-roles.ts';
import { leaveWelcome } from '../state/welcome.ts';
import type { Lecture, Scene } from './lecture.ts';
import { insertScenes } from './lecture-store.ts';
import { marksFrom } from './step-marks.ts';

const keptDesigns = new WeakMap<DesignSource, Promise<[key: string, input: SavedInput]>>();

/** The key follows from the content, so a design is stored once however often it was opened. */
async function keyed(source: DesignSource, session: DesignSession): Promise<[string, SavedInput]> {
  const input = source.type === 'files' ? await session.writeInput() : inputOf(source);
  const { json, attachments } = detach(input);
  const hash = sha256.create().update(utf8ToBytes(json));
  const reader = new Blob(attachments).stream().getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) hash.update(part.value);
  return [bytesToHex(hash.digest().subarray(0, 12)), input];
}

export async function addScene(): Promise<void> {
  const { source, session, design, assessment } = useDesign.getState();
  const explore = useExplore.getState();
  const { solution, running, step, showing } = explore;
  if (!source || !session || !design || !assessment) throw new UserError('Open a design in Explore first.');
  if (running) throw new UserError('Wait for the run in Explore, or stop it, and then add the scene.');
  const steps = solution?.trace && step !== null ? marksFrom(solution.trace, step) : null;
  const run = solution && (steps || showing !== 'input') ? runOf(solution) : null;
  const keeping = entryOf(keptDesigns, source, () => keyed(source, session));
  const [key, input] = await keeping.catch((error) => {
    keptDesigns.delete(source);
    throw error;
  });
  const title = design.algorithms.find(({ id }) => steps && id === run?.algorithm)?.name ?? design.name;
  const looks = { ...sightOf(explore), ...(steps && { beside: 'working' as const }) };
  const scene: Scene = { title, text: '', design: key, rules: assessment.rules, run, steps, ...looks };
  const at = insertScenes({ scenes: [scene], designs: { [key]: input } });
  // The first screen is not kept in the browser.
  leaveWelcome();
  const act = (): void => useShell.setState({ tab: LECTURE_TAB, notice: null });
  if (useShell.getState().tab !== LECTURE_TAB)
    notify({
      tone: 'hint',
      text: `This view is now scene ${at + 1} of your lecture.`,
      action: { label: 'Write its text', act },
    });
}

/** It replaces the open design, which Undo brings back. */
export function openInExplore({ designs }: Lecture, scene: Scene, step: number | null): Promise<void> {
  const { design, rules, run, title } = scene;
  const explore = { ...stateFor(run, rules), ...sightOf(scene), step };
  return openWork({ input: designs[design], rules, results: [], tab: 'explore', tabs: { explore } }, title);
}
