import { useEffect, useEffectEvent } from 'react';

/** By `KeyboardEvent.key`. */
export type Shortcuts = Record<string, (() => void) | undefined>;

const MOVING_KEYS = ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown', 'Home', 'End'];

/** Whether the focused element has its own use for the key. */
function isTaken({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (key === 'Escape' && document.querySelector(':popover-open')) return true;
  if (target.closest('dialog, select, textarea, [type="text"], [type="number"], [type="search"]')) return true;
  if (target.matches('[type="range"], [type="radio"]') && MOVING_KEYS.includes(key)) return true;
  return target.matches('button, summary, a, [type="checkbox"]') && (key === ' ' || key === 'Enter');
}

/** Keys that work anywhere on the page for as long as the component is there. */
export function useShortcuts(shortcuts: Shortcuts): void {
  const onKey = useEffectEvent((event: KeyboardEvent): void => {
    const action = shortcuts[event.key];
    if (!action || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || isTaken(event)) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
}
