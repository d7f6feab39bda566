import type { CSSProperties, ReactNode } from 'react';
import type { StepTable, Tone, Working } from '../../../core/steps.ts';
import { plainSymbols } from '../../../core/symbols.ts';
import { digits } from '../../../core/words.ts';
import { useToneColour } from '../theme.ts';
import { type Linking, linkTo } from './linking.ts';
import { reveal } from './reveal.ts';
import { Symbols } from './symbols.tsx';
import { askForWorking, useWorking } from './working.ts';
import './steps.css';

export function StepTableView({
  table,
  withNote = true,
  ...linking
}: { table: StepTable; withNote?: boolean } & Linking): ReactNode {
  const colourOf = useToneColour();
  const shown = useWorking(table);
  const inFocus = table.rows.findIndex(({ tone, cellTones }) => tone === 'focus' || cellTones?.includes('focus'));

  function wash(tone: Tone | null | undefined): CSSProperties | undefined {
    if (tone === 'muted') return { color: 'var(--text-soft)' };
    return tone ? { background: `color-mix(in srgb, ${colourOf(tone)} 26%, transparent)` } : undefined;
  }

  function content(cell: string | number, working: Working | null | undefined): ReactNode {
    const text = typeof cell === 'number' ? digits(cell) : <Symbols text={cell} />;
    if (!working) return text;
    const show = (): void => askForWorking(table, working);
    return (
      <button type="button" className="worked" aria-pressed={working === shown} onPointerMove={show} onFocus={show}>
        {text}
      </button>
    );
  }

  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable by keyboard */}
      <section className="step-table" aria-label={plainSymbols(table.title)} tabIndex={0}>
        <table className="data-table">
          <thead>
            <tr>
              {[...table.columns.entries()].map(([column, name]) =>
                name ? (
                  <th key={column}>
                    <Symbols text={name} />
                  </th>
                ) : (
                  <td key={column} />
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {[...table.rows.entries()].map(([row, { cells, tone, cellTones, workings, about }]) => (
              <tr
                key={row}
                ref={row === inFocus ? reveal : null}
                style={wash(tone)}
                tabIndex={about && 0}
                {...linkTo(about, linking)}
              >
                {[...cells.entries()].map(([column, cell]) => (
                  <td key={column} style={wash(cellTones?.[column])}>
                    {content(cell, workings?.[column])}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {withNote && table.note && (
        <p className="note">
          <Symbols text={table.note} />
        </p>
      )}
    </>
  );
}
