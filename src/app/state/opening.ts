import { useExplore } from '../explore/explore-store.ts';
import type { ExampleEntry } from '../shared/examples.ts';
import { DesignSession } from '../shared/worker/design-session.ts';
import { type Opening, openDesign, transact, useDesign } from './design-store.ts';
import { notify, reportError, useShell } from './shell-store.ts';
import { showsDesign } from './tab-roles.ts';

/** Such a file takes longer to read than the view takes to get ready for it. */
const LARGE_BYTES = 500_000;

/** Files may be for a design that is still being read, so each lot waits for the one before. */
let lastLot: Promise<void> = Promise.resolve();

/** They make a design, join the open one, or wait in the tray. If they are refused it throws, and nothing changes. */
async function openDesignFiles(given: File[]): Promise<void> {
  const { source, rules, tray } = useDesign.getState();
  const session = new DesignSession();
  const names = given.map(({ name }) => name).join(', ');
  const said: string[] = [];
  await transact(session, names, async (): Promise<Opening> => {
    const admitting = session.admit({ given, open: source?.type === 'files' ? source.files : [], tray }, rules);
    if (given.some(({ size }) => size > LARGE_BYTES)) useExplore.getState().viewer?.rehearse();
    const admitted = await admitting;
    said.push(...admitted.remarks);
    if (!admitted.source) return { tray: admitted.tray };
    const design = await session.describe();
    if (!admitted.isJoined) return { design, tray: admitted.tray };
    // A library, for one, takes the place of the rules that stood in for it.
    const { underKnownRules } = await import('../../run/known-rules.ts');
    const known = underKnownRules(
      { rules: useDesign.getState().assessment?.rules ?? {}, results: [] },
      design.ruleSpecs,
    );
    return { design, tray: admitted.tray, rules: known.work.rules, step: { label: `adding ${names}` } };
  });
  const { notice } = useShell.getState();
  if (said.length > 0) notify({ ...notice, tone: 'hint', text: [...said, notice?.text ?? ''].join(' ').trim() });
  if (useDesign.getState().session === session)
    useShell.setState(({ tab }) => ({ tab: showsDesign(tab) ? tab : 'explore' }));
}

/** What is wrong with a file that cannot be read is the reader's to say. */
async function projectAmong(files: File[]): Promise<File | undefined> {
  const { findProject, HEAD_BYTES } = await import('../../io/project/recognise.ts');
  const heads = files.map(async (file) => {
    const head = await file
      .slice(0, HEAD_BYTES)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0));
    return { file, name: file.name, bytes: new Uint8Array(head) };
  });
  return findProject(await Promise.all(heads))?.file;
}

async function openLot(files: File[]): Promise<void> {
  notify(null);
  const { holdsHomework } = await import('../../homework/recognise.ts');
  if ((await Promise.all(files.map(holdsHomework))).includes(true))
    return (await import('../homework/homework-store.ts')).openHomework(files);
  const project = await projectAmong(files);
  await (project ? (await import('../persistence/project.ts')).openProject(project) : openDesignFiles(files));
}

/** A project or homework; or the files of a design, together or one after the other, in any order. */
export function openFiles(files: File[]): Promise<void> {
  if (files.length > 0) lastLot = lastLot.then(() => openLot(files)).catch(reportError);
  return lastLot;
}

export async function openExample({ id, title, settings }: ExampleEntry): Promise<void> {
  await openDesign({ type: 'example', id }, title, settings).catch(reportError);
}
