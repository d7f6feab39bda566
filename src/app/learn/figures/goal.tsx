import { CircleCheck, Target } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../../core/words.ts';
import type { Result } from '../../../run/result.ts';
import type { Figure } from '../lesson.ts';
import { fewestOf } from '../subject.ts';

export function GoalLine({ reached, children }: { reached: boolean; children: ReactNode }): ReactNode {
  const Icon = reached ? CircleCheck : Target;
  return (
    <p className={reached ? 'goal reached' : 'goal'} role="status" aria-label="Goal">
      <Icon aria-hidden /> {children}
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
  if (goal === 'legal' || fewest === undefined) {
    const reached = goal === 'legal' && vias !== null;
    return <GoalLine reached={reached}>{reached ? `Done: no ${fault} is left.` : `Goal: no ${fault}`}</GoalLine>;
  }
  const target = counted(fewest, 'via');
  if (vias !== fewest) return <GoalLine reached={false}>{`Goal: ${target}, and no ${fault}`}</GoalLine>;
  return (
    <GoalLine
      reached
    >{`Done: ${target}${fewest > 0 ? ', and the solver proves that fewer will not do' : ''}.`}</GoalLine>
  );
}
