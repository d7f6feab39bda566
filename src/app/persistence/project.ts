import { readProjectOrLecture, writeProject } from '../../io/project/project-file.ts';
import { withBoundUnproven } from '../../run/saved-result.ts';
import { download } from '../shared/download.ts';
import { useDesign } from '../state/design-store.ts';
import { useShell } from '../state/shell-store.ts';
import { LECTURE_TAB } from '../state/tab-roles.ts';
import { projectWork } from './current-work.ts';
import { captureAll, openWork } from './open-work.ts';

export async function openProject(file: File): Promise<void> {
  const project = await readProjectOrLecture({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  // Its store keeps the lecture that is replaced, for Undo.
  if (project.tabs[LECTURE_TAB]) await import('../lecture/lecture-store.ts');
  await openWork({ ...project, results: project.results.map(withBoundUnproven) }, file.name, {
    label: `opening ${file.name}`,
    capture: captureAll,
  });
}

export async function saveProject(): Promise<void> {
  if (useShell.getState().tab === LECTURE_TAB) return (await import('../lecture/saving.ts')).saveLecture();
  const { session, design, source } = useDesign.getState();
  const { input: given, ...work } = projectWork();
  if (!given || !session || !design) return;
  const input = given.type === 'example' || source?.type === 'files' ? await session.writeInput() : given;
  download(`${design.name}.viaduct`, await writeProject({ ...work, input }));
}
