import { type ReactNode, useId, useState } from 'react';
import {
  describeValues,
  resolveSettings,
  type SettingSpec,
  type SettingSpecs,
  type Settings,
  type SettingValue,
} from '../../../core/settings.ts';
import { Badge } from '../controls/badge.tsx';
import { Segmented, Select } from '../controls/choice.tsx';

/** Choices longer than this, all told, do not fit side by side. */
const MAX_SEGMENTED_CHARACTERS = 18;
const SLIDER_STEPS = 20;

interface FieldProps<Spec extends SettingSpec = SettingSpec> {
  spec: Spec;
  value: SettingValue;
  onChange: (value: SettingValue) => void;
}

function parse(spec: SettingSpec, text: string): SettingValue | undefined {
  try {
    return resolveSettings({ value: spec }, { value: text === '' ? null : text }).value;
  } catch {
    return undefined;
  }
}

/**
 * On the way to 15 lies 1, so what is typed counts on Enter, on a step of the arrows, or on leaving the field. The
 * browser's own change event says just that, where React's fires on every key.
 */
function NumberField({ spec, value, onChange }: FieldProps<Extract<SettingSpec, { min: number }>>): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState<string | null>(null);
  const invalid = draft !== null && parse(spec, draft) === undefined;

  function listen(input: HTMLInputElement): () => void {
    function commit(): void {
      const parsed = input.validity.badInput ? undefined : parse(spec, input.value);
      if (parsed === undefined) return;
      if (parsed !== value) onChange(parsed);
      setDraft(null);
    }
    input.addEventListener('change', commit);
    return () => input.removeEventListener('change', commit);
  }

  return (
    <>
      <label htmlFor={id}>{spec.label}</label>
      <input
        id={id}
        className="input"
        type="number"
        min={spec.min}
        max={spec.max}
        step={spec.type === 'integer' ? 1 : 'any'}
        placeholder={String(spec.default ?? 'not set')}
        value={draft ?? String(value ?? '')}
        aria-invalid={invalid}
        ref={listen}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onBlur={() => setDraft(null)}
      />
      {invalid && (
        <p className="note bad" role="alert">
          Give {describeValues(spec)}.
        </p>
      )}
    </>
  );
}

/** The value counts when the thumb is let go, since a change may start a run. */
function SliderField({ spec, value, onChange }: FieldProps<Extract<SettingSpec, { min: number }>>): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState<number | null>(null);
  const shown = draft ?? Number(value);

  function commit(): void {
    if (draft !== null) onChange(draft);
    setDraft(null);
  }

  return (
    <>
      <label htmlFor={id}>{spec.label}</label>
      <output htmlFor={id}>{shown}</output>
      <input
        id={id}
        type="range"
        min={spec.min}
        max={spec.max}
        step={spec.type === 'integer' ? 1 : (spec.max - spec.min) / SLIDER_STEPS}
        value={shown}
        onChange={(event) => setDraft(event.target.valueAsNumber)}
        onPointerUp={commit}
        onKeyUp={commit}
        onBlur={commit}
      />
      {spec.ends?.map((end) => (
        <span className="note" key={end}>
          {end}
        </span>
      ))}
    </>
  );
}

/** Half a list means nothing, so the text counts on Enter or on leaving the field. */
function TextField({ spec, value, onChange }: FieldProps<Extract<SettingSpec, { type: 'text' }>>): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState<string | null>(null);

  function commit(): void {
    if (draft !== null && draft.trim() !== value) onChange(draft.trim());
    setDraft(null);
  }

  return (
    <>
      <label htmlFor={id}>{spec.label}</label>
      <input
        id={id}
        className="input"
        type="text"
        spellCheck={false}
        placeholder="none"
        title={spec.format}
        value={draft ?? String(value)}
        onChange={(event) => setDraft(event.target.value)}
        onKeyDown={(event) => event.key === 'Enter' && commit()}
        onBlur={commit}
      />
    </>
  );
}

function Control({ spec, value, onChange }: FieldProps): ReactNode {
  const id = useId();
  if (spec.type === 'switch') {
    return (
      <>
        <span className="row">
          <label htmlFor={id}>{spec.label}</label>
          {spec.flag && <Badge tone="warn">{spec.flag}</Badge>}
        </span>
        <input id={id} type="checkbox" checked={value === true} onChange={(event) => onChange(event.target.checked)} />
      </>
    );
  }
  if (spec.type === 'text') return <TextField spec={spec} value={value} onChange={onChange} />;
  if (spec.type !== 'choice') {
    const Field = spec.ends ? SliderField : NumberField;
    return <Field spec={spec} value={value} onChange={onChange} />;
  }
  const Chooser = spec.choices.join('').length <= MAX_SEGMENTED_CHARACTERS ? Segmented : Select;
  const choices = spec.choices.map((choice) => ({ value: choice, label: choice }));
  return (
    <>
      <span>{spec.label}</span>
      <Chooser label={spec.label} choices={choices} value={String(value)} onChange={onChange} />
    </>
  );
}

/** The values that are not the defaults, in the order of the specs, so that equal settings look equal. */
export function departures(specs: SettingSpecs, values: Settings): Settings {
  const keys = Object.keys(specs).filter((key) => (values[key] ?? specs[key].default) !== specs[key].default);
  return Object.fromEntries(keys.map((key) => [key, values[key]]));
}

interface SettingsFormProps {
  specs: SettingSpecs;
  /** Keys that are left out have their defaults. */
  values: Settings;
  onChange: (values: Settings) => void;
  /** Prints each setting's help under it; otherwise that is its tooltip. */
  explained?: boolean;
}

/** A form for any options or rules. */
export function SettingsForm({ specs, values, onChange, explained = false }: SettingsFormProps): ReactNode {
  const isShown = ([, { shownWith }]: [string, SettingSpec]): boolean =>
    !shownWith ||
    !specs[shownWith[0]] ||
    shownWith.includes(String(values[shownWith[0]] ?? specs[shownWith[0]].default), 1);
  return Object.entries(specs)
    .filter(isShown)
    .map(([key, spec]) => (
      <div className="field" key={key} title={explained ? undefined : spec.help}>
        <Control
          spec={spec}
          value={values[key] ?? spec.default}
          onChange={(value) => onChange(departures(specs, { ...values, [key]: value }))}
        />
        {explained && <p className="note">{spec.help}</p>}
      </div>
    ));
}
