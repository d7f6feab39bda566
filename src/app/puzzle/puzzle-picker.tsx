import { Check, Dices } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { DIFFICULTIES, type Difficulty } from '../../examples/puzzles/generate-puzzle.ts';
import { LEVELS } from '../../examples/puzzles/levels.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { Button } from '../shared/controls/button.tsx';
import { Segmented } from '../shared/controls/choice.tsx';
import { Section } from '../shared/controls/section.tsx';
import { DIFFICULTY_NAMES, MAX_SEED } from './choice.ts';
import { play, usePuzzle } from './puzzle-store.ts';

export function Levels(): ReactNode {
  const choice = usePuzzle((state) => state.choice);
  const solved = usePuzzle((state) => state.solved);
  const solvedCount = LEVELS.filter(({ id }) => solved.includes(id)).length;
  return (
    <Section title="Levels" aside={<Badge>{`${solvedCount} of ${LEVELS.length} solved`}</Badge>}>
      <ol className="puzzle-levels flush">
        {LEVELS.map(({ id, title }, i) => (
          <li key={id}>
            <button
              type="button"
              className="list-button tall"
              aria-current={choice.type === 'level' && choice.id === id}
              onClick={() => play({ type: 'level', id })}
            >
              <span className="puzzle-number numeric">{i + 1}</span> <span className="grow">{title}</span>
              {solved.includes(id) && <Check className="good" role="img" aria-label="solved" />}
            </button>
          </li>
        ))}
      </ol>
    </Section>
  );
}

function SeedField({ difficulty, seed }: { difficulty: Difficulty; seed: number }): ReactNode {
  return (
    <form className="row" action={(form) => play({ type: 'endless', difficulty, seed: Number(form.get('seed')) })}>
      <input
        className="input grow"
        type="number"
        name="seed"
        aria-label="Puzzle number"
        min={1}
        max={MAX_SEED}
        required
        defaultValue={seed}
      />
      <Button type="submit">Play this number</Button>
    </form>
  );
}

export function Endless(): ReactNode {
  const choice = usePuzzle((state) => state.choice);
  const [lastChosen, setLastChosen] = useState<Difficulty>('easy');
  const playing = choice.type === 'endless' ? choice.difficulty : null;

  function deal(difficulty: Difficulty): void {
    setLastChosen(difficulty);
    play({ type: 'endless', difficulty, seed: 1 + Math.floor(Math.random() * MAX_SEED) });
  }

  return (
    <Section title="Endless">
      <Segmented
        label="Difficulty"
        choices={DIFFICULTIES.map((value) => ({ value, label: DIFFICULTY_NAMES[value] }))}
        value={playing}
        onChange={deal}
      />
      <Button icon={Dices} onClick={() => deal(playing ?? lastChosen)}>
        New puzzle
      </Button>
      {choice.type === 'endless' && <SeedField key={choice.seed} difficulty={choice.difficulty} seed={choice.seed} />}
      <p className="note">Each has a number, and the same number gives everyone the same puzzle.</p>
    </Section>
  );
}
