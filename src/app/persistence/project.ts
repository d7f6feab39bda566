import { readProject, writeProject } from '../../io/project/project-file.ts';
import { withBoundUnproven } from '../../run/saved-result.ts';
import { download } from '../shared/download.ts';
import { useDesign } from '../state/design-store.ts';
import { currentWork } from './current-work.ts';
import { captureAll, openWork } from './open-work.ts';

export async function openProject(file: File): Promise<void> {
  const project = await readProject({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  await openWork({ ...project, results: project.results.map(withBoundUnproven) }, file.name, {
    label: `opening ${file.name}`,
    capture: captureAll,
  });
}

export async function saveProject(): Promise<void> {
  const { session, design, source } = useDesign.getState();
  const { input: given, ...work } = currentWork();
  if (!given || !session || !design) return;
  const input = given.type === 'example' || source?.type === 'files' ? await session.writeInput() : given;
  download(`${design.name}.viaduct`, await writeProject({ ...work, input }));
}
