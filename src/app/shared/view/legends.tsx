import type { ReactNode } from 'react';
import { digits } from '../../../core/words.ts';
import type { HeatLegend, KeyEntry } from '../../../render/types.ts';
import { Swatch } from '../controls/badge.tsx';

function Ramp({ colours }: { colours: readonly string[] }): ReactNode {
  return <span className="heat-ramp" style={{ background: `linear-gradient(to right, ${colours.join()})` }} />;
}

export function HeatScale({ legend }: { legend: HeatLegend }): ReactNode {
  const { title, unit, min, max, colours, overflow, failing } = legend;
  return (
    <figure className="legend" aria-label={`Legend: ${title}`}>
      <figcaption>
        <b>{title}</b> <span className="soft">{unit}</span>
      </figcaption>
      <div className="row numeric">
        {failing && digits(failing.min)}
        {failing && <Ramp colours={failing.colours} />}
        {digits(min)}
        <Ramp colours={colours} />
        {digits(max)}
      </div>
      {overflow && (
        <div className="row">
          <Swatch color={overflow} /> overflow
        </div>
      )}
    </figure>
  );
}

export function ColourKey({ entries }: { entries: KeyEntry[] }): ReactNode {
  if (entries.length === 0) return null;
  return (
    <ul className="legend" aria-label="Colour key">
      {entries.map(({ label, colour }) => (
        <li className="row" key={label}>
          <Swatch color={colour} /> {label}
        </li>
      ))}
    </ul>
  );
}
