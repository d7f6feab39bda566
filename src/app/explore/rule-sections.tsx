import type { ReactNode } from 'react';
import type { SettingSpec, SettingSpecs, Settings } from '../../core/settings.ts';
import type { Chip } from '../../problems/grid/model/chip/chip.ts';
import { layerRangeOf } from '../../problems/grid/run/chip-rules.ts';
import { departures, SettingsForm } from '../shared/algorithm/settings-form.tsx';
import { Badge } from '../shared/controls/badge.tsx';
import { Select } from '../shared/controls/choice.tsx';
import { RememberedSection, Section } from '../shared/controls/section.tsx';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { setRules, useDesign } from '../state/design-store.ts';
import { BrushControls } from './edit-controls.tsx';
import { isLiveRule } from './live-edits.ts';

const RANGE = ['min-layer', 'max-layer'];

function isDerating(key: string): boolean {
  return key.startsWith('derate-');
}

function liftsProtection(key: string): boolean {
  return key.startsWith('allow-');
}

function hasChoice(spec: SettingSpec): boolean {
  return spec.type !== 'choice' || spec.choices.length > 1;
}

function where<Value>(record: Readonly<Record<string, Value>>, keeps: (key: string) => boolean): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([key]) => keeps(key)));
}

/** Replaces the rules of one form, and keeps the others. */
function changeRules(specs: SettingSpecs, values: Settings): Promise<void> {
  return setRules({ ...where(useDesign.getState().rules, (key) => !(key in specs)), ...values });
}

/** Tells of settings that are not at their defaults, where their section is folded. */
export function ChangedBadge({ specs, values }: { specs: SettingSpecs; values: Settings }): ReactNode {
  const count = Object.keys(departures(specs, values)).length;
  return count > 0 && <Badge tone="accent">{`${count} changed`}</Badge>;
}

interface FormProps {
  specs: SettingSpecs;
  explained: boolean;
}

function RuleForm({ specs, explained }: FormProps): ReactNode {
  const rules = useDesign((state) => state.rules);
  return (
    <SettingsForm
      specs={specs}
      values={rules}
      onChange={(values) => changeRules(specs, values)}
      explained={explained}
    />
  );
}

/** By name, and so that the lowest layer cannot pass the highest. */
function LayerRange({ specs, chip, explained }: FormProps & { chip: Chip }): ReactNode {
  const rules = useDesign((state) => state.rules);
  const rangeUnder = (given: Settings): number[] => layerRangeOf({ chip }, given).map((layer) => layer + 1);
  const range = rangeUnder(rules);
  const layers = chip.layerNames.map((label, index) => ({ value: index + 1, label }));
  return RANGE.map((key, end) => {
    const { label, help } = specs[key];
    const usual = rangeUnder({ ...rules, [key]: null })[end];
    return (
      <div className="field" key={key} title={explained ? undefined : help}>
        {label}
        <Select
          label={label}
          choices={end === 0 ? layers.slice(0, range[1]) : layers.slice(range[0] - 1)}
          value={range[end]}
          onChange={(layer) => changeRules({ [key]: specs[key] }, layer === usual ? {} : { [key]: layer })}
        />
        {explained && <p className="note">{help}</p>}
      </div>
    );
  });
}

export function RuleSections({ design, explained }: { design: OpenedDesign; explained: boolean }): ReactNode {
  const { ruleSpecs, chip } = design;
  const rules = useDesign((state) => state.rules);
  const protections = where(ruleSpecs, liftsProtection);
  const ranged = RANGE.every((key) => key in ruleSpecs) ? chip : undefined;
  const derating = where(ruleSpecs, isDerating);
  const others = where(
    ruleSpecs,
    (key) => hasChoice(ruleSpecs[key]) && !isLiveRule(key) && !liftsProtection(key) && !(ranged && RANGE.includes(key)),
  );
  const usual = where(others, (key) => !others[key].advanced);
  const advanced = where(others, (key) => !(key in usual));
  const edits = where(ruleSpecs, isLiveRule);
  return (
    <>
      {(ranged || Object.keys(usual).length > 0) && (
        <Section title="Rules">
          {ranged && <LayerRange specs={ruleSpecs} chip={ranged} explained={explained} />}
          <RuleForm specs={usual} explained={explained} />
        </Section>
      )}
      {Object.keys(advanced).length > 0 && (
        <RememberedSection title="Advanced" aside={<ChangedBadge specs={advanced} values={rules} />}>
          <RuleForm specs={advanced} explained={explained} />
        </RememberedSection>
      )}
      {Object.keys(protections).length > 0 && (
        <Section title="Protections" folded aside={<ChangedBadge specs={protections} values={rules} />}>
          <p className="note">These guard against harm that a design-rule check does not see. Name nets to lift one.</p>
          <RuleForm specs={protections} explained />
        </Section>
      )}
      {Object.keys(edits).length > 0 && (
        <Section title="Edit" folded aside={<ChangedBadge specs={edits} values={rules} />}>
          {design.hasLiveEdits && (
            <>
              <p className="note">A result of Auto follows these at once. To lock a net, you can also click it.</p>
              <BrushControls key={design.name} design={design} />
            </>
          )}
          <RuleForm specs={where(edits, (key) => !isDerating(key))} explained={explained} />
          <p className="note">Derating: the share of each layer’s tracks to hold back, from 0 to 1.</p>
          <RuleForm specs={derating} explained={false} />
        </Section>
      )}
    </>
  );
}
