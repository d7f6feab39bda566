import { FileUp } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { droppedFiles } from '../shared/pick-files.ts';
import { openFiles } from '../state/opening.ts';
import { reportError } from '../state/shell-store.ts';

/** Takes files and folders dropped anywhere on the page. */
export function DropZone(): ReactNode {
  /** Enter and leave fire for every element crossed, so they are counted. */
  const [depth, setDepth] = useState(0);

  useEffect(() => {
    const listeners = new AbortController();
    function onFileDrag(
      type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
      act?: (transfer: DataTransfer) => void,
    ): void {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        // A dialog may have taken the files for itself.
        if (type === 'drop' && event.defaultPrevented) setDepth(0);
        else act?.(event.dataTransfer);
        event.preventDefault();
      };
      window.addEventListener(type, listener, { signal: listeners.signal });
    }
    onFileDrag('dragenter', () => setDepth((entered) => entered + 1));
    onFileDrag('dragleave', () => setDepth((entered) => Math.max(0, entered - 1)));
    onFileDrag('dragover');
    onFileDrag('drop', (transfer) => {
      setDepth(0);
      droppedFiles(transfer).then(openFiles, reportError);
    });
    return () => listeners.abort();
  }, []);

  if (depth === 0) return null;
  return (
    <div className="drop-zone">
      <FileUp aria-hidden />
      <b>Drop to open</b>
      <p>
        A design’s files, folder or zip, a routed channel, a pin list, a project or homework. Files stay on this
        machine.
      </p>
    </div>
  );
}
