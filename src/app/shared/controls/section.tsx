import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { withStorage } from '../local-storage.ts';

interface SectionProps {
  title: string;
  /** The title as it is shown, if that is more than plain text. */
  heading?: ReactNode;
  /** Beside the title, and so in sight when folded. */
  aside?: ReactNode;
  folded?: boolean;
  onToggle?: (isOpen: boolean) => void;
  children: ReactNode;
}

/** A titled part of a side panel that the user can fold. */
export function Section({
  title,
  heading = title,
  aside,
  folded = false,
  onToggle,
  children,
}: SectionProps): ReactNode {
  return (
    <details
      className="section"
      open={!folded}
      aria-label={title}
      onToggle={({ target, currentTarget }) => target === currentTarget && onToggle?.(currentTarget.open)}
    >
      <summary>
        <h2>{heading}</h2>
        {aside}
        <ChevronRight aria-hidden />
      </summary>
      <div className="section-body stack">{children}</div>
    </details>
  );
}

/** A section that starts folded, and stays open on every tab and visit for someone who opens it. */
export function RememberedSection(props: Omit<SectionProps, 'folded' | 'onToggle'>): ReactNode {
  const key = `viaduct-open-${props.title}`;
  const [wasOpen] = useState(() => withStorage((storage) => storage.getItem(key)) === 'true');
  const remember = (isOpen: boolean): unknown => withStorage((storage) => storage.setItem(key, String(isOpen)));
  return <Section {...props} folded={!wasOpen} onToggle={remember} />;
}
