import { UserError } from '../../core/errors.ts';
import { writeProject } from '../../io/project/project-file.ts';
import { workOnScreen } from '../persistence/current-work.ts';
import { download } from '../shared/download.ts';
import { lectureIn, useLecture } from './lecture-store.ts';

/** As a project without a design of its own, which so replaces none when it is opened. It opens on its first scene. */
export async function saveLecture(): Promise<void> {
  const own = lectureIn(useLecture.getState());
  if (own.scenes.length === 0) throw new UserError('This lecture has no scenes yet.');
  const lecture = { own, showsOwn: true, scene: 0, step: 0 };
  download(`${own.title.trim() || 'Lecture'}.viaduct`, await writeProject({ ...workOnScreen(), tabs: { lecture } }));
}
