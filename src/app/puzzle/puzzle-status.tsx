import { ArrowRight, Lightbulb, Trophy } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../core/words.ts';
import type { WireProblem } from '../../problems/wires/model/problem.ts';
import { Button } from '../shared/controls/button.tsx';
import { targetsOf } from '../shared/diagram/flip-targets.tsx';
import { measure } from '../shared/diagram/moves.ts';
import { choiceAfter } from './choice.ts';
import { describeEffect, type Hint } from './game.ts';
import { type Best, play, usePuzzle } from './puzzle-store.ts';

function describeHint(problem: WireProblem, layers: Uint8Array, hint: Hint): string {
  const name = targetsOf(problem, hint.unit).find((target) => target.pieces[0] === hint.pieces[0])?.name;
  return `Flip what is marked (${name}). ${describeEffect(problem, layers, hint)}`;
}

function describeWin({ vias, proven }: Best, ownVias: number): string {
  if (proven) return `Solved! ${counted(vias, 'via')} is the proven optimum: no legal position has fewer.`;
  return `You ${ownVias < vias ? 'beat' : 'matched'} the solver, which could not prove its ${counted(vias, 'via')} the fewest.`;
}

function describeGoal({ vias, proven }: Best, ownVias: number): string {
  const goal = `${proven ? 'The proven optimum' : 'The best that the solver found'} is ${counted(vias, 'via')}`;
  return `${goal}: ${ownVias - vias} to go.`;
}

/** The status line: the win, a hint, a violation, or the distance to the optimum. */
export function PuzzleStatus({ won }: { won: boolean }): ReactNode {
  const { choice, problem, history, hint, best, failure } = usePuzzle();
  const { figures, faults } = measure(problem, history.present);

  function status(): [tone: string, text: string] {
    if (failure) return ['bad', failure];
    if (best && won) return ['good', describeWin(best, figures.vias)];
    if (hint) return ['hint', describeHint(problem, history.present, hint)];
    if (faults.length > 0) return ['bad', faults[0].message];
    return ['', best ? describeGoal(best, figures.vias) : 'The solver is looking for the optimum…'];
  }

  const [tone, text] = status();
  return (
    <div className={`puzzle-status ${tone}`}>
      {won && <Trophy aria-hidden />}
      {tone === 'hint' && <Lightbulb aria-hidden />}
      <p role="status" aria-label="Progress">
        {text}
      </p>
      <Button look={won ? 'primary' : 'quiet'} icon={ArrowRight} onClick={() => play(choiceAfter(choice))}>
        {won ? 'Next puzzle' : 'Skip puzzle'}
      </Button>
    </div>
  );
}
