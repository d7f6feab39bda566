import { CircleCheck, Target } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../../core/words.ts';
import type { Result } from '../../../run/result.ts';
import type { Figure } from '../lesson.ts';
import { fewestOf } from '../subject.ts';

/** Sets the reader a goal, and says what they have `done` once it is reached. */
export function GoalLine({ reached, goal, done }: { reached: boolean; goal: string; done?: string }): ReactNode {
  const Icon = reached ? CircleCheck : Target;
  return (
    <p className={reached ? 'goal reached' : 'goal'} role="status" aria-label="Goal">
      <Icon aria-hidden /> {reached ? `Done: ${done}.` : goal}
    </p>
  );
}

interface GoalProps {
  figure: Pick<Figure, 'goal'>;
  result: Result | null;
  /** Of the reader's assignment; null while it breaks a rule. */
  vias: number | null;
  /** What the reader must not leave, such as "violation". */
  fault?: string;
}

/** Says what the figure's goal is, and when the reader has reached it. The number is the solver's. */
export function Goal({ figure: { goal }, result, vias, fault = 'violation' }: GoalProps): ReactNode {
  if (!goal) return null;
  const fewest = fewestOf(result);
  if (goal === 'legal' || fewest === undefined)
    return (
      <GoalLine reached={goal === 'legal' && vias !== null} goal={`Goal: no ${fault}`} done={`no ${fault} is left`} />
    );
  const target = counted(fewest, 'via');
  const done = fewest > 0 ? `${target}, and the solver proves that fewer will not do` : target;
  return <GoalLine reached={vias === fewest} goal={`Goal: ${target}, and no ${fault}`} done={done} />;
}
