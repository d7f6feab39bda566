import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../core/words.ts';
import { MOST_CHARACTERS } from '../../homework/levels.ts';
import { type Exercise, tidy } from '../../homework/schema.ts';
import { Button } from '../shared/controls/button.tsx';
import { measure } from '../shared/diagram/moves.ts';
import { download } from '../shared/download.ts';
import { notify, reportError } from '../state/shell-store.ts';
import { useAttempts } from './attempts.ts';
import { storedLayers, usePuzzle } from './puzzle-store.ts';

/** The status line of an exercise. It says only what the student can count: an optimum looks like any other position. */
export function ExerciseStatus({ exercise }: { exercise: Exercise }): ReactNode {
  const state = usePuzzle();
  const typed = useAttempts(({ name }) => name);
  const { figures, faults } = measure(state.problem, state.history.present);
  const { title, student } = exercise;
  const isNumbered = typeof student === 'number';

  async function save(): Promise<void> {
    const { fileStem, fileText } = await import('../../homework/files.ts');
    const name = isNumbered ? tidy(typed) : undefined;
    const file = `${fileStem(title, name ?? String(student))}.submission.json`;
    download(file, fileText({ viaduct: 'submission', ...exercise, name, layers: storedLayers(state) }));
    const flaw = faults.length > 0 ? ` and ${counted(faults.length, 'violation')}` : '';
    notify({
      tone: flaw ? 'error' : 'hint',
      text: `Saved with ${counted(figures.vias, 'via')}${flaw}. Hand in ${file}.`,
    });
  }

  return (
    <form className={`puzzle-status wrap ${faults.length > 0 ? 'bad' : ''}`} action={() => save().catch(reportError)}>
      <p role="status" aria-label="Progress">
        {faults[0]?.message ??
          `You began with ${counted(state.problem.layout.vias.net.length, 'via')}, and have ${figures.vias}.`}
      </p>
      {isNumbered && (
        <input
          className="input"
          type="text"
          aria-label="Your name"
          placeholder="Your name"
          autoComplete="name"
          required
          pattern=".*\S.*"
          maxLength={MOST_CHARACTERS}
          value={typed}
          onChange={({ target }) => useAttempts.setState({ name: target.value })}
        />
      )}
      <Button type="submit" look="primary" icon={Download}>
        Save submission
      </Button>
    </form>
  );
}
