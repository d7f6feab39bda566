import type { LucideIcon } from 'lucide-react';
import { type ReactNode, useId, useRef, useState } from 'react';
import { Button } from './button.tsx';

interface MenuProps {
  icon: LucideIcon;
  label: string;
  disabled?: boolean;
  children: (close: () => void) => ReactNode;
}

/** A button that drops a panel. The browser anchors it, and closes it on Escape or a click elsewhere. */
export function Menu({ icon, label, disabled, children }: MenuProps): ReactNode {
  const id = useId();
  const panel = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button look="quiet" icon={icon} title={label} aria-expanded={open} disabled={disabled} popoverTarget={id}>
        {label}
      </Button>
      <div
        id={id}
        ref={panel}
        className="menu"
        popover="auto"
        onToggle={({ newState }) => setOpen(newState === 'open')}
      >
        {open && children(() => panel.current?.hidePopover())}
      </div>
    </>
  );
}
