import { type ReactNode, useCallback } from 'react';
import { counted } from '../../core/words.ts';
import { signed } from '../../problems/wires/papers/two-layer/shared/pictures.ts';
import { Button } from '../shared/controls/button.tsx';
import { predict, useLearn } from './learn-store.ts';
import type { Answer, Question } from './lesson.ts';
import { answerOf } from './subject.ts';
import { Prose } from './text/prose.tsx';
import { useSolver } from './use-solver.ts';

const FINDINGS: Record<Question['measure'], (count: number) => string> = {
  vias: (count) => `The solver ends with ${counted(count, 'via')}`,
  clusters: (count) => `The solver finds ${counted(count, 'cluster')}`,
  bound: (count) => `The solver gets a bound of ${count}`,
  delay: (ps) => `The timer finds ${ps} ps`,
  'fastest-vias': (count) => `The fastest of all choices has ${counted(count, 'via')}`,
  'fastest-position': (position) => `The timer finds position ${position} the fastest`,
  'flow-cost': (cost) => `The solver’s flow costs ${cost}`,
  antenna: (tiles) => `The checker finds ${counted(tiles, 'GCell')}`,
  slack: (ps) => `The timer finds a slack of ${signed(ps)} ps`,
};

function labelOf({ measure }: Question, choice: Answer): string {
  if (choice === 'impossible') return 'Impossible';
  if (measure === 'slack') return `${signed(choice)} ps`;
  return measure === 'delay' ? `${choice} ps` : String(choice);
}

function Verdict({ question, prediction }: { question: Question; prediction: Answer }): ReactNode {
  const answer = useSolver(useCallback((solver) => answerOf(solver, question), [question]));
  if (answer === null) return <p className="soft">Asking the solver…</p>;
  const isRight = answer === prediction;
  return (
    <p className={isRight ? 'prediction-verdict right' : 'prediction-verdict'}>
      <b>
        {isRight ? 'Right.' : 'Not quite.'}{' '}
        {answer === 'impossible' ? 'The solver proves it impossible' : FINDINGS[question.measure](answer)}.
      </b>{' '}
      <Prose text={question.explanation} />
    </p>
  );
}

/** The first choice stands. The others stay in reach of the keyboard, so that the focus is not lost. */
export function Prediction({ question }: { question: Question }): ReactNode {
  const prediction = useLearn(({ predictions }): Answer | undefined => predictions[question.id]);
  const isMade = prediction !== undefined;
  return (
    <>
      <fieldset className="choices row wrap" aria-label="Your prediction">
        {question.choices.map((choice) => (
          <Button
            key={choice}
            aria-pressed={choice === prediction}
            aria-disabled={isMade}
            onClick={() => isMade || predict(question, choice)}
          >
            {labelOf(question, choice)}
          </Button>
        ))}
      </fieldset>
      <div aria-live="polite">{isMade && <Verdict question={question} prediction={prediction} />}</div>
    </>
  );
}
