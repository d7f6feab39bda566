import type { ReactNode } from 'react';
import { type AnyFigures, FIGURES } from '../../../core/figures.ts';
import { digits } from '../../../core/words.ts';
import './figures.css';

const CAUSES = [
  { key: 'pinVias', label: 'Pins' },
  { key: 'bendVias', label: 'Bends' },
  { key: 'crowdingVias', label: 'Crowding' },
] as const;

/** One bar of all vias, cut by what causes them. */
export function ViaCauses({ figures }: { figures: AnyFigures }): ReactNode {
  const { vias } = figures;
  if (!vias || figures.pinVias == null) return null;
  return (
    <div className="via-causes">
      <div className="bar" aria-hidden>
        {CAUSES.map(({ key }) => (
          <span key={key} className={key} style={{ flexGrow: figures[key] ?? 0 }} />
        ))}
      </div>
      <ul aria-label="Vias by cause">
        {CAUSES.map(({ key, label }) => (
          <li key={key} title={FIGURES.find((figure) => figure.key === key)?.help}>
            <span className="soft">
              <i className={key} /> {label} {Math.round((100 * (figures[key] ?? 0)) / vias)}%
            </span>{' '}
            {digits(figures[key] ?? 0)}
          </li>
        ))}
      </ul>
    </div>
  );
}
