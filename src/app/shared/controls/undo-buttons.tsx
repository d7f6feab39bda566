import { Redo2, Undo2 } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { type History, redone, undone } from '../history.ts';
import { IconButton } from './button.tsx';

interface Move {
  label: string;
  /** Absent where there is nothing to go to. */
  act?: () => void;
}

/** Undo and redo, with their usual keys. */
export function UndoPair({ undo, redo }: { undo: Move; redo: Move }): ReactNode {
  const onKey = useEffectEvent((event: KeyboardEvent): void => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    const typing = 'dialog, textarea, [type="text"], [type="number"], [type="search"]';
    if (event.target instanceof Element && event.target.closest(typing)) return;
    event.preventDefault();
    (key === 'y' || event.shiftKey ? redo : undo).act?.();
  });
  useEffect(() => {
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
  return (
    <>
      <IconButton icon={Undo2} label={undo.label} shortcut="Ctrl+Z" disabled={!undo.act} onClick={undo.act} />
      <IconButton icon={Redo2} label={redo.label} shortcut="Ctrl+Y" disabled={!redo.act} onClick={redo.act} />
    </>
  );
}

interface UndoButtonsProps<Value> {
  history: History<Value>;
  onChange: (history: History<Value>) => void;
}

export function UndoButtons<Value>({ history, onChange }: UndoButtonsProps<Value>): ReactNode {
  return (
    <UndoPair
      undo={{ label: 'Undo', act: history.past.length > 0 ? () => onChange(undone(history)) : undefined }}
      redo={{ label: 'Redo', act: history.future.length > 0 ? () => onChange(redone(history)) : undefined }}
    />
  );
}
