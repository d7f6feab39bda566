import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { reportError } from '../state/shell-store.ts';

export interface Saving {
  label: string;
  icon: LucideIcon;
  /** Why it cannot be saved now. */
  obstacle?: string;
  /** What the user should know before saving it. */
  caveat?: string;
  save: () => Promise<void>;
}

/** Rows of the Save menu. */
export function SaveItems({ items, close }: { items: Saving[]; close: () => void }): ReactNode {
  return items.map(({ label, icon: Icon, obstacle, caveat, save }) => (
    <button
      type="button"
      key={label}
      className="list-button tall"
      disabled={obstacle !== undefined}
      onClick={() => {
        close();
        save().catch(reportError);
      }}
    >
      <Icon aria-hidden />
      <span className="grow">{label}</span>
      <span className="note">{obstacle ?? caveat}</span>
    </button>
  ));
}
