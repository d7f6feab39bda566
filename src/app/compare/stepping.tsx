import { type ReactNode, useEffect } from 'react';
import type { Things } from '../../core/steps.ts';
import { digits } from '../../core/words.ts';
import { ScrollBox } from '../shared/controls/scroll-box.tsx';
import { Section } from '../shared/controls/section.tsx';
import { Pseudocode } from '../shared/steps/pseudocode.tsx';
import { StepGraphView } from '../shared/steps/step-graph.tsx';
import { StepPlayer } from '../shared/steps/step-player.tsx';
import { StepProfileView } from '../shared/steps/step-profile.tsx';
import { subjectOfStep } from '../shared/steps/step-subject.ts';
import { StepTableView } from '../shared/steps/step-table.tsx';
import { StepWorking } from '../shared/steps/step-working.tsx';
import { Symbols } from '../shared/steps/symbols.tsx';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { goToNet, useCompare } from './compare-store.ts';
import { letterOf } from './entries.ts';
import { PairChooser } from './pair-chooser.tsx';
import { PaneTag } from './pane-tag.tsx';
import { useScript } from './script/script-store.ts';
import type { Slot } from './slots.ts';
import { type Stepper, useSteppers } from './steppers.ts';

function stepCount({ recording }: Stepper): number {
  return recording?.trace.steps.length ?? 0;
}

function Captions({ steppers }: { steppers: Stepper[] }): ReactNode {
  return (
    <div className="pair-captions">
      {steppers.map((stepper) => (
        <div key={stepper.slot.pane}>
          <p className="row note">
            <PaneTag pane={stepper.slot.pane} />
            <span className="clip">
              {stepper.recording?.trace.steps[stepper.position - 1]?.phase ?? stepper.slot.label}
            </span>
            <span className="step-count numeric">
              {stepper.recording && `${digits(stepper.position)} / ${digits(stepCount(stepper))}`}
            </span>
          </p>
          <p className="pair-caption">
            <Symbols text={stepper.caption} />
          </p>
        </div>
      ))}
    </div>
  );
}

/** Takes the shared camera to what the leading run speaks of. */
function useFollowing({ recording, position }: Stepper, pane: number): void {
  const subject = subjectOfStep(recording, position);
  useEffect(() => {
    if (subject === 'chip') useCompare.getState().viewer?.fit();
    else if (subject !== null) goToNet(subject);
  }, [subject]);
  const names = recording?.trace.steps[position - 1]?.names;
  useEffect(() => names && useCompare.getState().viewer?.showNames(pane), [names, pane]);
}

/** One transport for both runs. Its phases are those of the longer. */
export function PairPlayer({ slots }: { slots: Slot[] }): ReactNode {
  const steppers = useSteppers(slots);
  const [longer] = steppers.toSorted((a, b) => stepCount(b) - stepCount(a));
  const captions = <Captions steppers={steppers} />;
  const isEditing = useCompare((state) => state.isEditing);
  useFollowing(longer, steppers.indexOf(longer));
  if (!longer.recording) return captions;
  return (
    <StepPlayer
      trace={longer.recording.trace}
      position={longer.position}
      onSeek={(step) => useCompare.setState({ step })}
      caption={captions}
      keys={!isEditing}
    />
  );
}

/** Wires are numbered within one run's problem, but nets and places are the same in both panes. */
function light(things: Things | null): void {
  useCompare.getState().viewer?.setHover(things && { nets: things.nets, points: things.points });
}

function StepperSection({
  design,
  stepper: { slot, recording, position },
}: {
  design: OpenedDesign;
  stepper: Stepper;
}): ReactNode {
  const script = useScript(({ ran }) => (slot.entry.type === 'script' && design.ownKind ? ran[design.ownKind] : null));
  const algorithm = design.algorithms.find(({ id }) => id === recording?.report.algorithm);
  const lines = script?.split('\n') ?? algorithm?.pseudocode;
  if (!lines) return null;
  const step = recording?.trace.steps[position - 1];
  const { line, table, graph, profile } = step ?? {};
  return (
    <Section title={`${letterOf(slot.pane)} · ${slot.label}`}>
      <ScrollBox className="pair-code flush">
        <Pseudocode lines={lines} current={line} />
      </ScrollBox>
      {graph?.place === 'beside' && <StepGraphView graph={graph} hovered={null} onLight={light} />}
      {profile && <StepProfileView profile={profile} />}
      {table && (
        <details>
          <summary className="note">
            <Symbols text={table.title} />
          </summary>
          <StepTableView table={table} hovered={null} onLight={light} />
        </details>
      )}
      <StepWorking step={step} />
    </Section>
  );
}

export function PairSections({ design, slots }: { design: OpenedDesign; slots: Slot[] }): ReactNode {
  const steppers = useSteppers(slots);
  const endTogether = useCompare((state) => state.endTogether);
  return (
    <>
      <Section title="Step together">
        <PairChooser slots={slots} joint="beside" />
        <label className="field" title="Stretch the shorter run over the longer, instead of taking one step in each.">
          End together
          <input
            type="checkbox"
            checked={endTogether}
            onChange={({ target }) => useCompare.setState({ endTogether: target.checked })}
          />
        </label>
      </Section>
      {steppers.map((stepper) => (
        <StepperSection key={stepper.slot.pane} design={design} stepper={stepper} />
      ))}
    </>
  );
}
