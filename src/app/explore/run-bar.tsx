import { Footprints, Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { scoreOf, scoreText } from '../../core/figures.ts';
import { figureText } from '../../core/words.ts';
import { AlgorithmPicker } from '../shared/algorithm/algorithm-picker.tsx';
import { Button, once } from '../shared/controls/button.tsx';
import { useShortcuts } from '../shared/use-shortcuts.ts';
import type { Assessment, OpenedDesign, Refusals } from '../shared/worker/messages.ts';
import { useShell } from '../state/shell-store.ts';
import { useExplore } from './explore-store.ts';
import { MethodLinks } from './method-links.tsx';
import { abandon, chooseAlgorithm, runAfresh, stepThrough, stop, useAlgorithm } from './solving.ts';

function Progress(): ReactNode {
  const running = useExplore((state) => state.running);
  if (!running) return null;
  return (
    <>
      <div className="row note">
        <span className="grow clip">{running.stopping ? 'Stopping at the best result so far…' : running.phase}</span>
        <span className="numeric">{Math.floor(100 * running.fraction)}%</span>
      </div>
      <progress className="run-progress" aria-label="Progress" value={running.fraction} />
      {running.stopping && (
        <Button look="quiet" onClick={abandon}>
          Abandon this run
        </Button>
      )}
    </>
  );
}

/** Tells a screen reader how a run ended. */
function Announcement(): ReactNode {
  const report = useExplore(({ running, solution }) => (running ? null : solution?.report));
  return (
    <p className="visually-hidden" role="status">
      {report?.after ? `${scoreText(report.after)}: ${report.status}.` : report?.failure}
    </p>
  );
}

/** Run turns into Stop in place, so that the keyboard's focus stays on it. */
function RunButtons({ refusals }: { refusals: Refusals }): ReactNode {
  // Refusals hold for the default options; with others, the run itself says whether it applies.
  const refused = useExplore(
    ({ algorithm, options }) => Boolean(refusals[algorithm]) && Object.keys(options).length === 0,
  );
  const running = useExplore((state) => state.running !== null);
  const blocked = refused || running;
  useShortcuts(blocked ? { x: stop } : { r: runAfresh, s: stepThrough });
  return (
    <div className="run-buttons row">
      <Button
        look="primary"
        icon={running ? Square : Play}
        title={running ? 'Stop, and keep the best result so far (X)' : 'Run (R)'}
        disabled={refused && !running}
        onClick={once(running ? stop : runAfresh)}
      >
        {running ? 'Stop' : 'Run'}
      </Button>
      <Button icon={Footprints} title="Watch the algorithm, step by step (S)" disabled={blocked} onClick={stepThrough}>
        Step through
      </Button>
    </div>
  );
}

/** Lies over the layout: a run's progress, and what a folded sidebar would hide. */
export function StageCorner({ assessment: { refusals, report } }: { assessment: Assessment }): ReactNode {
  const standsIn = useShell((shell) => shell.isSidebarFolded);
  const isStepping = useExplore(({ step }) => step !== null);
  const result = useExplore(({ running, solution }) => running?.figures ?? solution?.report.after);
  const shown = result ?? report.before;
  return (
    <div className="stage-corner stack">
      {standsIn && !isStepping && (
        <>
          <p className="numeric">
            {result && report.before && <span className="soft">{figureText(scoreOf(report.before))} → </span>}
            <b>{shown && scoreText(shown)}</b>
          </p>
          <RunButtons refusals={refusals} />
        </>
      )}
      <Progress />
    </div>
  );
}

export function RunBar({ design, refusals }: { design: OpenedDesign; refusals: Refusals }): ReactNode {
  const algorithm = useAlgorithm(useExplore((state) => state.algorithm));
  if (!algorithm) return null;
  const refusal = refusals[algorithm.id];
  return (
    <fieldset className="panel-head stack" aria-label="Algorithm">
      <AlgorithmPicker
        algorithms={design.algorithms}
        refusals={refusals}
        value={algorithm}
        onChange={chooseAlgorithm}
      />
      {refusal && <p className="callout">{refusal}</p>}
      <RunButtons refusals={refusals} />
      <MethodLinks algorithm={algorithm} />
      <Announcement />
      {design.usesThreads && !globalThis.crossOriginIsolated && (
        <p className="note">This page has no shared memory, so it solves on one core. The results are the same.</p>
      )}
    </fieldset>
  );
}
