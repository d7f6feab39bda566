import { UserError } from '../../../core/errors.ts';
import type { Settings } from '../../../core/settings.ts';
import { groupFiles } from '../../../run/compare/group-files.ts';
import { EXAMPLES } from '../../shared/examples.ts';
import { pickFiles } from '../../shared/pick-files.ts';
import { DesignSession } from '../../shared/worker/design-session.ts';
import type { DesignSource } from '../../shared/worker/messages.ts';
import { useDesign } from '../../state/design-store.ts';
import { notify, reportError } from '../../state/shell-store.ts';
import { type OwnDesign, useTournament } from './tournament-store.ts';

export interface Input {
  name: string;
  source: DesignSource;
  rules: Settings;
}

/** The open design keeps its rules, an example has its own, and a file has the defaults. None enters twice. */
export function chosenInputs(): Input[] {
  const { withOpenDesign, examples, ownDesigns } = useTournament.getState();
  const { design, source, rules } = useDesign.getState();
  const open = withOpenDesign && design && source ? [{ name: design.name, source, rules }] : [];
  const isOpen = (id: string): boolean => withOpenDesign && source?.type === 'example' && source.id === id;
  return [
    ...open,
    ...ownDesigns.map((own): Input => ({ ...own, rules: {} })),
    ...EXAMPLES.filter(({ id }) => examples.includes(id) && !isOpen(id)).map(
      ({ id, title, settings = {} }): Input => ({ name: title, source: { type: 'example', id }, rules: settings }),
    ),
  ];
}

async function readOwn(files: File[]): Promise<OwnDesign> {
  const session = new DesignSession();
  try {
    const { source, tray } = await session.admit({ given: files, open: [], tray: [] });
    if (!source) throw new UserError(`${files[0].name}: ${tray[0].missing}`);
    return { name: (await session.describe()).name, source };
  } finally {
    session.close();
  }
}

/** The files as one design if they are one; else as several. If none of those can be read, the first error stands. */
async function readOwnDesigns(files: File[]): Promise<OwnDesign[]> {
  const whole = await readOwn(files).catch((error: Error) => error);
  if (!(whole instanceof Error)) return [whole];
  const { isCompanion } = await import('../../../run/compare/companions.ts');
  const areCompanions = await Promise.all(files.map(isCompanion));
  const groups = groupFiles(files, (file) => areCompanions[files.indexOf(file)]);
  if (groups.length === 1) throw whole;
  const designs: OwnDesign[] = [];
  const failures: string[] = [];
  for (const group of groups)
    await readOwn(group).then(
      (design) => designs.push(design),
      (error: Error) => failures.push(error.message),
    );
  if (designs.length === 0) throw whole;
  if (failures.length > 0) notify({ tone: 'error', text: `Left out: ${failures.join(' ')}` });
  return designs;
}

/** Each takes the place of an earlier design of its name. */
export async function addOwnDesigns(): Promise<void> {
  const files = await pickFiles(true);
  if (files.length === 0) return;
  notify(null);
  for (const added of (await readOwnDesigns(files).catch(reportError)) ?? [])
    useTournament.setState(({ ownDesigns }) => ({
      ownDesigns: [...ownDesigns.filter(({ name }) => name !== added.name), added],
    }));
}

/** Each takes the place of an earlier file of its name. */
export async function addResultFiles(): Promise<void> {
  const added = await pickFiles(true);
  useTournament.setState(({ resultFiles }) => ({
    resultFiles: [...resultFiles.filter(({ name }) => !added.some((file) => file.name === name)), ...added],
  }));
}
