import { type ReactNode, useEffect, useState } from 'react';
import type { Proven } from '../../core/proof.ts';
import { counted } from '../../core/words.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { Section } from '../shared/controls/section.tsx';
import type { Solution } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { useWhy } from './why-store.ts';

/** Checks the certificate, and keeps it lit in the layout. */
function Proof({ solution }: { solution: Solution }): ReactNode {
  const session = useDesign((state) => state.session);
  const [verdict, setVerdict] = useState<{ solution: Solution; proven?: Proven; error?: Error } | null>(null);
  useEffect(() => {
    let isWanted = true;
    session?.verify(solution).then(
      (proven) => {
        if (!isWanted) return;
        setVerdict({ solution, proven });
        useWhy.setState({ proof: solution.drawing && { drawing: solution.drawing, highlights: proven.highlights } });
      },
      (error: Error) => isWanted && setVerdict({ solution, error }),
    );
    return () => {
      isWanted = false;
      useWhy.setState({ proof: null });
    };
  }, [session, solution]);
  if (verdict?.solution !== solution) return <p className="note">Checking the certificate…</p>;
  const { proven, error } = verdict;
  if (!proven) return <p className="callout bad">The certificate is refused: {error?.message}</p>;
  return (
    <>
      <p>
        <strong>
          No {proven.among} has fewer than {counted(proven.lowerBound, 'via')}.
        </strong>
      </p>
      {proven.reasons.map((reason) => (
        <p key={reason}>{reason}</p>
      ))}
      <p className="note">
        A verifier that shares no code with the solver has just checked this. Save, Certificate lets others do so.
      </p>
    </>
  );
}

export function ProofSection({ solution }: { solution: Solution }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const { status, boundVerified } = solution.report;
  return (
    <Section
      title={status === 'optimal' ? 'Why is this optimal?' : 'Why this lower bound?'}
      aside={boundVerified && <Badge tone="good">verified</Badge>}
      folded
      onToggle={setOpen}
    >
      {isOpen && <Proof solution={solution} />}
    </Section>
  );
}
