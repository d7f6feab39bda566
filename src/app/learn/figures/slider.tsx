import type { ReactNode } from 'react';

type SliderProps = { label: string; value: number; onChange: (value: number) => void } & Partial<
  Record<'min' | 'max' | 'step', number>
>;

export function Slider({ label, onChange, ...range }: SliderProps): ReactNode {
  return (
    <div className="figure-slider row">
      <label className="row grow">
        {label}
        <input className="grow" type="range" {...range} onChange={(event) => onChange(event.target.valueAsNumber)} />
      </label>
      <b className="numeric">{range.value}</b>
    </div>
  );
}
