/** The parts of the sidebar that a tournament and a sweep share. */
import { Settings2, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { SettingSpecs } from '../../../core/settings.ts';
import { type Entry, entryLabel } from '../../../run/compare/entries.ts';
import { type Objective, objectiveSpec } from '../../../run/compare/objective.ts';
import { runSpecs, seedsSpec } from '../../../run/run-specs.ts';
import { AlgorithmPicker } from '../../shared/algorithm/algorithm-picker.tsx';
import { SettingsForm } from '../../shared/algorithm/settings-form.tsx';
import { IconButton } from '../../shared/controls/button.tsx';
import type { OpenedDesign, Refusals } from '../../shared/worker/messages.ts';
import type { Limits } from './experiment.ts';

export interface Terms extends Limits {
  objective: Objective;
}

export function TermsForm({
  terms,
  usual,
  onChange,
}: {
  terms: Terms;
  usual: Terms;
  onChange: (terms: Terms) => void;
}): ReactNode {
  const specs: SettingSpecs = {
    objective: objectiveSpec,
    seeds: { ...seedsSpec, default: usual.seeds },
    timeLimit: { ...runSpecs.timeLimit, default: usual.timeLimit, label: 'Seconds per run' },
  };
  const { objective, seeds, timeLimit } = terms;
  return (
    <SettingsForm
      specs={specs}
      values={{ objective, seeds, timeLimit }}
      onChange={(values) => onChange({ ...usual, ...values })}
    />
  );
}

export function Tick({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}): ReactNode {
  return (
    <label className="row tick">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      <span className="clip">{label}</span>
    </label>
  );
}

export function Removable({
  name,
  onRemove,
  children,
}: {
  name: string;
  onRemove: () => void;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="row removable">
      <span className="grow clip" title={name}>
        {name}
      </span>
      {children}
      <IconButton icon={X} label={`Remove ${name}`} onClick={onRemove} />
    </div>
  );
}

interface MethodListProps {
  design: OpenedDesign;
  refusals: Refusals;
  entries: Entry[];
  onChange: (entries: Entry[]) => void;
}

/** A method may enter more than once, with other options. The picker offers those of the open design. */
export function MethodList({ design: { algorithms }, refusals, entries, onChange }: MethodListProps): ReactNode {
  const [unfolded, unfold] = useState<number | null>(null);
  const remove = (place: number): void => {
    unfold(null);
    onChange(entries.toSpliced(place, 1));
  };
  return (
    <>
      {[...entries.entries()].map(([place, entry]) => {
        const specs = algorithms.find(({ id }) => id === entry.algorithm)?.options ?? {};
        return (
          <div key={place} className="method">
            <Removable name={entryLabel(entry)} onRemove={() => remove(place)}>
              <IconButton
                icon={Settings2}
                label={`Options of ${entryLabel(entry)}`}
                aria-pressed={unfolded === place}
                disabled={Object.keys(specs).length === 0}
                onClick={() => unfold(unfolded === place ? null : place)}
              />
            </Removable>
            {unfolded === place && (
              <SettingsForm
                specs={specs}
                values={entry.options}
                onChange={(options) => onChange(entries.with(place, { ...entry, options }))}
              />
            )}
          </div>
        );
      })}
      <AlgorithmPicker
        algorithms={algorithms}
        refusals={refusals}
        value={{ id: '', name: 'Add a method' }}
        onChange={(algorithm) => onChange([...entries, { algorithm, options: {} }])}
      />
    </>
  );
}
