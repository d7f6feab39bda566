import { Footprints, Info, Play, Square } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { AlgorithmInfo } from '../../core/algorithm/algorithm.ts';
import { scoreText } from '../../core/figures.ts';
import type { SettingSpecs } from '../../core/settings.ts';
import { AlgorithmAbout, AlgorithmPicker } from '../shared/algorithm/algorithm-picker.tsx';
import { SettingsForm } from '../shared/algorithm/settings-form.tsx';
import { Button, once } from '../shared/controls/button.tsx';
import { Section } from '../shared/controls/section.tsx';
import { Pseudocode } from '../shared/steps/pseudocode.tsx';
import { useShortcuts } from '../shared/use-shortcuts.ts';
import type { OpenedDesign, Refusals } from '../shared/worker/messages.ts';
import { DEFAULT_SEED, useExplore } from './explore-store.ts';
import { RuleSections } from './rule-sections.tsx';
import { abandon, chooseAlgorithm, runAfresh, stepThrough, stop, useAlgorithm } from './solving.ts';

const SEED_SPECS: SettingSpecs = {
  seed: {
    type: 'integer',
    min: 0,
    max: 2 ** 31 - 1,
    default: DEFAULT_SEED,
    label: 'Seed',
    help: 'The same seed gives the same result, on any machine.',
  },
};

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
function RunButtons({ refused }: { refused: boolean }): ReactNode {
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

function Settings({ design, algorithm }: { design: OpenedDesign; algorithm: AlgorithmInfo }): ReactNode {
  const options = useExplore((state) => state.options);
  const seed = useExplore((state) => state.seed);
  const [explained, setExplained] = useState(false);
  return (
    <>
      <Section title="Options">
        <SettingsForm
          key={algorithm.id}
          specs={algorithm.options}
          values={options}
          onChange={(values) => useExplore.setState({ options: values })}
          explained={explained}
        />
        <SettingsForm
          specs={SEED_SPECS}
          values={{ seed }}
          onChange={(values) => useExplore.setState({ seed: Number(values.seed ?? DEFAULT_SEED) })}
          explained={explained}
        />
      </Section>
      <RuleSections design={design} explained={explained} />
      <Button
        look="quiet"
        className="explain"
        icon={Info}
        aria-pressed={explained}
        onClick={() => setExplained(!explained)}
      >
        Explain the settings
      </Button>
    </>
  );
}

function SteppedCode(): ReactNode {
  const algorithm = useAlgorithm(useExplore(({ solution }) => solution?.report.algorithm));
  const line = useExplore(({ solution, step }) => solution?.trace?.steps[(step ?? 0) - 1]?.line);
  return (
    <Section title="Pseudocode">
      <Pseudocode lines={algorithm?.pseudocode ?? []} current={line} />
    </Section>
  );
}

export function SolvePanel({ design, refusals }: { design: OpenedDesign; refusals: Refusals }): ReactNode {
  const algorithm = useAlgorithm(useExplore((state) => state.algorithm));
  // Refusals hold for the default options; with others, the run itself says whether it applies.
  const hasDefaults = useExplore((state) => Object.keys(state.options).length === 0);
  const stepping = useExplore((state) => state.step !== null);
  if (!algorithm) return null;
  const refusal = refusals[algorithm.id];
  return (
    <section className="panel solve-panel" aria-label="Solve">
      <div className="panel-scroll">
        <Section title="Algorithm">
          <AlgorithmPicker
            algorithms={design.algorithms}
            refusals={refusals}
            value={algorithm}
            onChange={chooseAlgorithm}
          />
          {!stepping && <AlgorithmAbout algorithm={algorithm} refusal={refusal} />}
        </Section>
        {stepping && <SteppedCode />}
        <Settings design={design} algorithm={algorithm} />
      </div>
      <div className="panel-foot stack">
        {design.usesThreads && !globalThis.crossOriginIsolated && (
          <p className="note">This page has no shared memory, so it solves on one core. The results are the same.</p>
        )}
        <Progress />
        <Announcement />
        <RunButtons refused={Boolean(refusal) && hasDefaults} />
      </div>
    </section>
  );
}
