import type { ReactNode } from 'react';
import type { AlgorithmInfo } from '../../../core/algorithm/algorithm.ts';
import { Dialog } from '../controls/dialog.tsx';
import { noteOn } from './method-notes.ts';
import './algorithm.css';

export function PaperDialog({ algorithm, onClose }: { algorithm: AlgorithmInfo; onClose: () => void }): ReactNode {
  // The manual's own text, fixed when the page is built.
  const html = { __html: noteOn(algorithm.id) ?? '' };
  return (
    <Dialog title={`${algorithm.name}: where we differ from the paper`} onClose={onClose}>
      <div className="method-note stack">
        <cite className="soft">{algorithm.citation}</cite>
        <div className="stack" dangerouslySetInnerHTML={html} />
      </div>
    </Dialog>
  );
}
