import type { ReactNode } from 'react';

/** A box that its class lets scroll, by the keyboard too. */
export function ScrollBox({ className, children }: { className: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls has to take the focus.
    <div className={`scroll-box ${className}`} tabIndex={0}>
      {children}
    </div>
  );
}
