import * as z from 'zod/mini';
import { create } from 'zustand';
import { UserError } from '../../core/errors.ts';
import { clamp } from '../../core/numbers.ts';
import { keepTab } from '../persistence/keep-tab.ts';
import { countSchema } from '../persistence/schemas.ts';
import { type History, historyFrom, withStep } from '../shared/history.ts';
import { notify } from '../state/shell-store.ts';
import { LECTURE_TAB } from '../state/tab-roles.ts';
import { CVM_LECTURE } from './cvm-lecture.ts';
import { EMPTY_LECTURE, type Lecture, lectureSchema, MOST_SCENES, type Scene, withScenes } from './lecture.ts';

interface LectureState {
  /** The user's. The one that comes with the app never takes its place. */
  own: History<Lecture>;
  showsOwn: boolean;
  scene: number;
  /** Counted from the scene's first step. It may lie beyond the last, which then stands for it. */
  step: number;
}

export const useLecture = create<LectureState>(() => ({
  own: historyFrom(EMPTY_LECTURE),
  showsOwn: false,
  scene: 0,
  step: 0,
}));

export function lectureIn({ own, showsOwn }: LectureState): Lecture {
  return showsOwn ? own.present : CVM_LECTURE;
}

export function sceneIn(state: LectureState): Scene | undefined {
  return lectureIn(state).scenes[state.scene];
}

export function goTo(scene: number, step = 0): void {
  if (lectureIn(useLecture.getState()).scenes[scene]) useLecture.setState({ scene, step });
}

export function showOwn(showsOwn: boolean): void {
  if (showsOwn !== useLecture.getState().showsOwn) useLecture.setState({ showsOwn, scene: 0, step: 0 });
}

/** The field that was typed in last. What is typed there in one go is undone in one go. */
let typedIn: string | undefined;

export function setHistory(own: History<Lecture>, scene = useLecture.getState().scene): void {
  typedIn = undefined;
  useLecture.setState({ own, showsOwn: true, scene: clamp(scene, 0, Math.max(0, own.present.scenes.length - 1)) });
}

/** Undo and Redo go to the first scene that they change. */
export function travel(to: History<Lecture>): void {
  const [before, after] = [useLecture.getState().own.present.scenes, to.present.scenes];
  const changed = after.findIndex((scene, i) => scene !== before[i]);
  setHistory(to, changed < 0 ? undefined : changed);
}

export function edit(lecture: Lecture, { scene, field }: { scene?: number; field?: string } = {}): void {
  if (lecture.scenes.length > MOST_SCENES)
    throw new UserError(`A lecture has at most ${MOST_SCENES} scenes. Start another.`);
  const { own } = useLecture.getState();
  setHistory(field && field === typedIn ? { ...own, present: lecture } : withStep(own, lecture), scene);
  typedIn = field;
}

export function editScene(change: Partial<Scene>, field?: string): void {
  const { own, scene } = useLecture.getState();
  const scenes = own.present.scenes.with(scene, { ...own.present.scenes[scene], ...change });
  edit({ ...own.present, scenes }, { field: field && `${scene} ${field}` });
}

export function moveScene(from: number, to: number): void {
  const lecture = useLecture.getState().own.present;
  if (from !== to)
    edit(
      { ...lecture, scenes: lecture.scenes.toSpliced(from, 1).toSpliced(to, 0, lecture.scenes[from]) },
      { scene: to },
    );
}

export function deleteScene(): void {
  const { own, scene } = useLecture.getState();
  edit(withScenes(own.present, own.present.scenes.toSpliced(scene, 1)));
  useLecture.setState({ step: 0 });
}

/** After the user's scene on screen, or else at the end. Returns the index of the first. */
export function insertScenes({ scenes, designs }: Pick<Lecture, 'scenes' | 'designs'>): number {
  const { own, showsOwn, scene } = useLecture.getState();
  const lecture = own.present;
  const at = Math.min(showsOwn ? scene + 1 : Infinity, lecture.scenes.length);
  edit(withScenes(lecture, lecture.scenes.toSpliced(at, 0, ...scenes), designs), { scene: at });
  useLecture.setState({ step: 0 });
  return at;
}

const stateSchema = z.object({
  own: z.optional(lectureSchema),
  showsOwn: z.boolean(),
  scene: countSchema,
  step: countSchema,
});

keepTab({
  name: LECTURE_TAB,
  store: useLecture,
  schema: stateSchema,
  save: ({ own, ...place }) => ({ own: own.present, ...place }),
  onScreen: ({ own, ...place }) => ({ own: place.showsOwn ? own : undefined, ...place }),
  restore({ own, ...place }): void {
    const before = useLecture.getState().own;
    if (own) setHistory(before.present === EMPTY_LECTURE ? { ...before, present: own } : withStep(before, own));
    useLecture.setState(place);
    if (!sceneIn(useLecture.getState())) useLecture.setState({ scene: 0 });
    if (own && before.present.scenes.length > 0)
      notify({ tone: 'hint', text: `This takes the place of “${before.present.title}”, which Undo brings back.` });
  },
});
