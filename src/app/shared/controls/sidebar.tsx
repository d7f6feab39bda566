import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShell } from '../../state/shell-store.ts';
import { useShortcuts } from '../use-shortcuts.ts';

/** A tab's one panel, beside its layout. Folded, it leaves only its handle, and its keys still work. */
export function Sidebar({ label, children }: { label: string; children: ReactNode }): ReactNode {
  const isFolded = useShell((shell) => shell.isSidebarFolded);
  const toggle = (): void => useShell.setState({ isSidebarFolded: !isFolded });
  const Chevron = isFolded ? ChevronLeft : ChevronRight;
  useShortcuts({ b: toggle });
  return (
    <section className={isFolded ? 'sidebar folded' : 'sidebar'} aria-label={label}>
      <button
        type="button"
        className="sidebar-handle"
        aria-label="Sidebar"
        aria-expanded={!isFolded}
        title={`${isFolded ? 'Unfold' : 'Fold'} the sidebar (B)`}
        onClick={toggle}
      >
        <Chevron aria-hidden />
      </button>
      <div className="panel">{children}</div>
    </section>
  );
}
