import { ClipboardCheck, Users } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { showDialog, useHomeworkDialog } from '../homework/dialog-store.ts';
import { Button } from '../shared/controls/button.tsx';
import { Section } from '../shared/controls/section.tsx';
import { isSameExercise, useAttempts } from './attempts.ts';
import { levelOf } from './choice.ts';
import { play, usePuzzle } from './puzzle-store.ts';

const DIALOGS = {
  make: lazy(async () => ({ default: (await import('../homework/make-dialog.tsx')).MakeDialog })),
  mark: lazy(async () => ({ default: (await import('../homework/mark-dialog.tsx')).MarkDialog })),
};

export function HomeworkDialogs(): ReactNode {
  const Shown = useHomeworkDialog(({ dialog }) => dialog && DIALOGS[dialog]);
  return <Suspense>{Shown && <Shown onClose={() => showDialog(null)} />}</Suspense>;
}

export function HomeworkSection(): ReactNode {
  const choice = usePuzzle((state) => state.choice);
  const attempts = useAttempts((state) => state.attempts);
  return (
    <Section title="Homework">
      {choice.type === 'exercise' && (
        <p>
          An exercise has no hints, and does not say when you have the fewest vias. Your moves stay in this browser.
          When you are done, press <b>Save submission</b> and hand in that file.
        </p>
      )}
      {attempts.length > 0 && (
        <ul className="puzzle-attempts flush" aria-label="Your exercises">
          {attempts.map(({ exercise }) => (
            <li key={`${exercise.set} ${exercise.student} ${exercise.wires}`}>
              <button
                type="button"
                className="list-button tall"
                aria-current={choice.type === 'exercise' && isSameExercise(choice.exercise, exercise)}
                onClick={() => play({ type: 'exercise', exercise })}
              >
                <span className="clip">{levelOf({ type: 'exercise', exercise }).title}</span>
              </button>
            </li>
          ))}
        </ul>
      )}
      <div className="row wrap">
        <Button icon={Users} onClick={() => showDialog('make')}>
          Make exercises…
        </Button>
        <Button icon={ClipboardCheck} onClick={() => showDialog('mark')}>
          Mark…
        </Button>
      </div>
    </Section>
  );
}
