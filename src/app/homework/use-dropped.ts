import { useEffect, useEffectEvent } from 'react';
import { droppedFiles } from '../shared/pick-files.ts';

/** For as long as a dialog is there, it takes what is dropped anywhere on the page. */
export function useDropped(take: (files: Promise<File[]>) => unknown): void {
  const onDrop = useEffectEvent((event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    take(droppedFiles(event.dataTransfer));
  });
  useEffect(() => {
    window.addEventListener('drop', onDrop, true);
    return () => window.removeEventListener('drop', onDrop, true);
  }, []);
}
