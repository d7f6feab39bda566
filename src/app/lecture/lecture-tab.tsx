import { Box, Copy, FilePlus, Play, Plus } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { counted } from '../../core/words.ts';
import { changeMode } from '../persistence/address.ts';
import { Button, IconButton } from '../shared/controls/button.tsx';
import { Sidebar } from '../shared/controls/sidebar.tsx';
import { UndoButtons } from '../shared/controls/undo-buttons.tsx';
import { useShortcuts } from '../shared/use-shortcuts.ts';
import { notify, reportError, useShell } from '../state/shell-store.ts';
import { CVM_LECTURE } from './cvm-lecture.ts';
import { EMPTY_LECTURE, minutesOf } from './lecture.ts';
import { edit, insertScenes, lectureIn, showOwn, travel, useLecture } from './lecture-store.ts';
import { forward, useClicker } from './moving.ts';
import { rehearse } from './rehearsal.ts';
import { SceneEditor } from './scene-editor.tsx';
import { SceneList } from './scene-list.tsx';
import { type Shown, useShown } from './shown.ts';
import { Slide } from './slide.tsx';
import { addScene, openInExplore } from './with-explore.ts';
import './lecture.css';

function NoScenes(): ReactNode {
  return (
    <section className="no-scenes stack" aria-label="Scene">
      <h2>A lecture is a list of views from Explore</h2>
      <ol>
        <li>In Explore, open a design, run a method or step through it, and turn the camera.</li>
        <li>
          Press <kbd>L</kbd> there, or <b>Add Explore’s view</b> here.
        </li>
        <li>
          Write a line of text for each scene, and press <b>Present</b>.
        </li>
      </ol>
    </section>
  );
}

function startAnother(): void {
  const { title } = useLecture.getState().own.present;
  edit(EMPTY_LECTURE);
  notify({ tone: 'hint', text: `“${title}” is closed. Undo brings it back until you leave the page.` });
}

function OwnActions(): ReactNode {
  const own = useLecture((state) => state.own);
  const lecture = own.present;
  return (
    <>
      <input
        className="input"
        type="text"
        aria-label="Title of the lecture"
        value={lecture.title}
        onChange={({ target }) => edit({ ...lecture, title: target.value }, { field: 'title' })}
      />
      <div className="scene-actions row">
        <Button icon={Plus} onClick={() => addScene().catch(reportError)}>
          Add Explore’s view
        </Button>
        <span className="grow" />
        <IconButton
          icon={FilePlus}
          label="Start another lecture"
          disabled={lecture.scenes.length === 0}
          onClick={startAnother}
        />
        <UndoButtons history={own} onChange={travel} />
      </div>
    </>
  );
}

function Head({ shown }: { shown: Shown | null }): ReactNode {
  const showsOwn = useLecture((state) => state.showsOwn);
  const lecture = useLecture(lectureIn);
  const minutes = Math.round(minutesOf(lecture.scenes));
  return (
    <div className="panel-head stack">
      <div className="lecture-choice row">
        <Button look="quiet" aria-pressed={!showsOwn} onClick={() => showOwn(false)}>
          {CVM_LECTURE.title}
        </Button>
        <Button look="quiet" aria-pressed={showsOwn} onClick={() => showOwn(true)}>
          Your lecture
        </Button>
      </div>
      {showsOwn && <OwnActions />}
      {shown && (
        <div className="row">
          <Button
            look="primary"
            icon={Play}
            title="Shift+P starts it, and Esc ends it"
            onClick={() => changeMode('present')}
          >
            Present
          </Button>
          <span className="note grow">
            {counted(lecture.scenes.length, 'scene')}
            {minutes > 0 && `, ${counted(minutes, 'minute')}`}
          </span>
          <IconButton
            icon={Box}
            label="Open this scene in Explore"
            onClick={() => openInExplore(lecture, shown.scene, shown.position).catch(reportError)}
          />
        </div>
      )}
    </div>
  );
}

function ShippedFoot({ shown }: { shown: Shown }): ReactNode {
  return (
    <section className="panel-foot stack" aria-label="This scene">
      <p className="scene-notes">
        <b>Notes.</b> {shown.scene.notes}
      </p>
      <Button icon={Copy} onClick={() => insertScenes(CVM_LECTURE)}>
        Copy all scenes to your lecture
      </Button>
    </section>
  );
}

export function LectureTab(): ReactNode {
  const shown = useShown();
  const showsOwn = useLecture((state) => state.showsOwn);
  const isPresenting = useShell(({ mode }) => mode === 'present');
  const Foot = showsOwn ? SceneEditor : ShippedFoot;
  useEffect(rehearse, []);
  useClicker();
  useShortcuts({ ' ': forward, Escape: isPresenting ? () => changeMode('normal') : undefined });
  return (
    <div className="workspace lecture">
      {shown ? <Slide shown={shown} /> : <NoScenes />}
      {!isPresenting && (
        <Sidebar label="Lecture">
          <Head shown={shown} />
          <div className="panel-scroll">
            <SceneList />
          </div>
          {shown && <Foot shown={shown} />}
        </Sidebar>
      )}
    </div>
  );
}
