import { type ReactNode, useId } from 'react';

export interface Choice<Value> {
  value: Value;
  label: string;
}

interface ChoiceProps<Value> {
  label: string;
  choices: readonly Choice<Value>[];
  value: Value | null;
  onChange: (value: Value) => void;
}

/** A few choices, all in sight. */
export function Segmented<Value extends string>({ label, choices, value, onChange }: ChoiceProps<Value>): ReactNode {
  const name = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {choices.map((choice) => (
        <label key={choice.value}>
          <input type="radio" name={name} checked={choice.value === value} onChange={() => onChange(choice.value)} />
          {choice.label}
        </label>
      ))}
    </div>
  );
}

/** The same choices, in a drop-down list. */
export function Select<Value extends string | number>(props: ChoiceProps<Value>): ReactNode {
  const { label, choices, value, onChange } = props;
  return (
    <select
      className="input"
      aria-label={label}
      value={value ?? ''}
      onChange={(event) => onChange(choices[event.target.selectedIndex].value)}
    >
      {choices.map((choice) => (
        <option key={choice.value} value={choice.value}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}
