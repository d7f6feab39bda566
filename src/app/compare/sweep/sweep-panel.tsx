import type { ReactNode } from 'react';
import { UsageError } from '../../../core/errors.ts';
import { counted } from '../../../core/words.ts';
import { Select } from '../../shared/controls/choice.tsx';
import { Section } from '../../shared/controls/section.tsx';
import type { OpenedDesign, Refusals } from '../../shared/worker/messages.ts';
import { MethodList, TermsForm } from '../experiments/setup-sections.tsx';
import { RunFoot } from '../run-foot.tsx';
import { choiceOf, playSweep, type SweepChoice, sweep, USUAL_TERMS, useSweep, valuesOf } from './sweep-store.ts';

function verdictOn(choice: SweepChoice): { count: number; fault?: string } {
  try {
    return { count: valuesOf(choice).length };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { count: 0, fault: error.message };
  }
}

function Varied({ choice, design }: { choice: SweepChoice; design: OpenedDesign }): ReactNode {
  const { specs, key, values } = choice;
  const { count, fault } = verdictOn(choice);
  if (!key) return <p className="note">These methods have no numeric option, and this design has no numeric rule.</p>;
  const choices = Object.entries(specs).map(([value, { label }]) => ({
    value,
    label: value in design.ruleSpecs ? `Rule: ${label}` : label,
  }));
  return (
    <>
      <Select
        label="Option or rule"
        choices={choices}
        value={key}
        onChange={(next) => useSweep.setState({ key: next, values: undefined })}
      />
      <p className="note">{specs[key].help}</p>
      <label className="field">
        Values
        <input
          className="input"
          type="text"
          spellCheck={false}
          value={values}
          aria-invalid={fault !== undefined}
          onChange={({ target }) => useSweep.setState({ key, values: target.value })}
        />
      </label>
      <p className={fault ? 'note bad' : 'note'}>
        {fault ?? `${counted(count, 'value')}. A series is written 0, 2, ..., 10.`}
      </p>
    </>
  );
}

export function SweepPanel({ design, refusals }: { design: OpenedDesign; refusals: Refusals }): ReactNode {
  const state = useSweep();
  const choice = choiceOf(design, state);
  const { entries } = choice;
  const others = state.entries.filter((entry) => !entries.includes(entry));
  const canRun = entries.length > 0 && verdictOn(choice).count > 0;
  return (
    <>
      <div className="panel-scroll">
        <Section title="Methods">
          <MethodList
            design={design}
            refusals={refusals}
            entries={entries}
            onChange={(next) => useSweep.setState({ entries: [...others, ...next] })}
          />
        </Section>
        {entries.length > 0 && (
          <Section title="Vary">
            <Varied choice={choice} design={design} />
          </Section>
        )}
        <Section title="Runs">
          <TermsForm terms={state} usual={USUAL_TERMS} onChange={(terms) => useSweep.setState(terms)} />
        </Section>
      </div>
      <RunFoot
        label="Run the sweep"
        progress={state.progress}
        onRun={canRun ? playSweep : undefined}
        onStop={() => sweep.stop()}
      />
    </>
  );
}
