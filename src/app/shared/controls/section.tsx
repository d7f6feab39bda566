import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';

interface SectionProps {
  title: string;
  /** Beside the title, and so in sight when folded. */
  aside?: ReactNode;
  folded?: boolean;
  children: ReactNode;
}

/** A titled part of a side panel that the user can fold. */
export function Section({ title, aside, folded = false, children }: SectionProps): ReactNode {
  return (
    <details className="section" open={!folded} aria-label={title}>
      <summary>
        <h2>{title}</h2>
        {aside}
        <ChevronRight aria-hidden />
      </summary>
      <div className="section-body stack">{children}</div>
    </details>
  );
}
