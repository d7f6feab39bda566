import { ChevronLeft, ChevronRight, LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { scoreOf, scoreText } from '../../core/figures.ts';
import { figureText } from '../../core/words.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { IconButton } from '../shared/controls/button.tsx';
import { ScrollBox } from '../shared/controls/scroll-box.tsx';
import { Pseudocode } from '../shared/steps/pseudocode.tsx';
import { StepGraphView } from '../shared/steps/step-graph.tsx';
import { StepProfileView } from '../shared/steps/step-profile.tsx';
import { StepTableView } from '../shared/steps/step-table.tsx';
import { StepWorking } from '../shared/steps/step-working.tsx';
import { Symbols } from '../shared/steps/symbols.tsx';
import { lectureIn, useLecture } from './lecture-store.ts';
import { back, forward } from './moving.ts';
import { light, SceneView } from './scene-view.tsx';
import type { Shown } from './shown.ts';

function Figures({ scene, rehearsed }: Shown): ReactNode {
  if (!rehearsed || scene.steps) return null;
  const { before } = rehearsed.assessment.report;
  const report = scene.showing === 'input' ? undefined : rehearsed.solution?.report;
  if (!report) return before && <p className="slide-figures numeric">{scoreText(before)}</p>;
  const { after, legal, status } = report;
  const verdict = !after ? 'no assignment' : !legal ? 'illegal' : status === 'optimal' && 'proven optimal';
  return (
    <p className="slide-figures numeric row wrap">
      {before && after && <span className="slide-before">{figureText(scoreOf(before))} →</span>}
      {after && <span>{scoreText(after)}</span>}
      {verdict && <Badge tone={after && legal ? 'good' : 'bad'}>{verdict}</Badge>}
    </p>
  );
}

function Heading({ title }: { title: string }): ReactNode {
  return (
    <h3>
      <Symbols text={title} />
    </h3>
  );
}

function Beside({ scene, rehearsed, step }: Shown): ReactNode {
  const { table, graph, profile, line } = step ?? {};
  const linking = { hovered: null, onLight: light };
  if (scene.beside === 'pseudocode') {
    const { pseudocode = [] } = rehearsed?.design.algorithms.find(({ id }) => id === scene.run?.algorithm) ?? {};
    return <Pseudocode lines={pseudocode} current={line} />;
  }
  if (scene.beside !== 'working') return null;
  return (
    <>
      {profile && <Heading {...profile} />}
      {profile && <StepProfileView profile={profile} />}
      {graph?.place === 'beside' && <Heading {...graph} />}
      {graph?.place === 'beside' && <StepGraphView graph={graph} {...linking} />}
      {table && <Heading {...table} />}
      {table && <StepTableView table={table} {...linking} />}
      <StepWorking step={step} />
    </>
  );
}

/** Where the scene is not as it was made. */
function remarkOn({ scene: { run }, rehearsed, range }: Shown): string | undefined {
  const after = rehearsed?.solution?.report.after;
  if (range?.isLost) return 'The method no longer has a step that this scene names. Choose its steps again.';
  if (after && run?.vias != null && run.vias !== scoreOf(after))
    return `This run gave ${figureText(run.vias)} when the scene was made, and now gives ${scoreText(after)}. It was stopped or edited then, or the method has changed.`;
}

function Place({ range, position }: Shown): ReactNode {
  const scene = useLecture((state) => state.scene);
  const count = useLecture((state) => lectureIn(state).scenes.length);
  const steps = range && position !== null && range.last > range.first;
  return (
    <nav className="slide-place row numeric" aria-label="Place in the lecture">
      <IconButton icon={ChevronLeft} label="Back" shortcut="←" onClick={back} />
      <IconButton icon={ChevronRight} label="Forward" shortcut="→" onClick={forward} />
      <span role="status" aria-label="Place">
        {scene + 1} / {count}
        {steps && ` · step ${position - range.first + 1} of ${range.last - range.first + 1}`}
      </span>
    </nav>
  );
}

/** A scene as the class sees it: its words on the left, and its layout on the right. */
export function Slide({ shown }: { shown: Shown }): ReactNode {
  const { scene, rehearsed, failure, step } = shown;
  const remark = failure ?? remarkOn(shown);
  return (
    <section className="slide" aria-label="Scene" aria-busy={!rehearsed && !failure}>
      <div className="slide-words">
        <div className="slide-text" aria-live="polite">
          <h2>{scene.title}</h2>
          <p>{scene.text}</p>
        </div>
        <Figures {...shown} />
        {remark && (
          <p className="callout" role="alert">
            {remark}
          </p>
        )}
        {scene.steps && scene.beside && (
          <ScrollBox className="slide-beside stack">
            <Beside {...shown} />
          </ScrollBox>
        )}
        <div className="slide-foot row">
          <Place {...shown} />
          {rehearsed?.design.synthetic && <Badge>synthetic</Badge>}
        </div>
      </div>
      <div className="slide-picture">
        <SceneView shown={shown} />
        {!rehearsed && !failure && (
          <p className="slide-wait row soft">
            <LoaderCircle className="spinner" aria-hidden /> Preparing this scene…
          </p>
        )}
        {scene.steps && (
          <p className="slide-caption" role="status" aria-label="This step">
            {rehearsed && <Symbols text={step?.caption ?? 'The input, before the first step.'} />}
          </p>
        )}
      </div>
    </section>
  );
}
