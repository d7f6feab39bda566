import { Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, once } from '../shared/controls/button.tsx';
import { useShortcuts } from '../shared/use-shortcuts.ts';

interface RunFootProps {
  label: string;
  progress: { doing: string; fraction: number } | null;
  /** Absent while there is nothing to run. */
  onRun?: () => void;
  onStop: () => void;
}

/** Starts and stops a series of runs. */
export function RunFoot({ label, progress, onRun, onStop }: RunFootProps): ReactNode {
  useShortcuts(progress ? { x: onStop } : { r: onRun });
  return (
    <div className="panel-foot stack">
      {progress && (
        <>
          <p className="note clip">{progress.doing}</p>
          <progress className="run-progress" aria-label="Progress" value={progress.fraction} />
        </>
      )}
      <div className="run-buttons row">
        <Button
          look="primary"
          icon={progress ? Square : Play}
          disabled={!progress && !onRun}
          onClick={once(progress ? onStop : onRun)}
        >
          {progress ? 'Stop' : label}
        </Button>
      </div>
    </div>
  );
}
