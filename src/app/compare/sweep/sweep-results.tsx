import { ChartLine } from 'lucide-react';
import { createElement, type ReactNode } from 'react';
import { measuresOf, sweepSheet } from '../../../run/compare/paper-sheet.ts';
import { type Mark, type Palette, plotTitle, plottedMeasure, sweepMarks } from '../../../run/compare/sweep-plot.ts';
import { troublesIn } from '../../../run/compare/tournament.ts';
import { ChartBox } from '../../shared/chart/chart-box.tsx';
import { Select } from '../../shared/controls/choice.tsx';
import { FigureChooser, GroupedTable, Invitation, StateBadge } from '../experiments/result-parts.tsx';
import { useSweep } from './sweep-store.ts';

const PALETTE: Palette = {
  ink: 'var(--text)',
  soft: 'var(--text-soft)',
  rule: 'var(--line)',
  lines: ['var(--pane-b)', 'var(--pane-c)', 'var(--good)', 'var(--pane-d)', 'var(--pane-a)'],
};

function mounted({ tag, attributes, text }: Mark, key: number): ReactNode {
  const props = Object.entries(attributes).map(([name, value]) => [
    name.replace(/-(.)/g, (_, first) => first.toUpperCase()),
    value,
  ]);
  return createElement(tag, { key, ...Object.fromEntries(props) }, text);
}

export function SweepResults(): ReactNode {
  const { rounds, progress, stopped, plotted, figures } = useSweep();
  if (!progress && rounds.length === 0) {
    return (
      <Invitation icon={ChartLine} title="How much does a setting matter?">
        Add one method or several, choose a numeric option or rule, and press <b>Run the sweep</b>. Each method runs on
        the open design at each value.
      </Invitation>
    );
  }
  const measure = plottedMeasure(rounds, plotted);
  return (
    <section className="tournament-results" aria-label="Sweep results">
      <div className="round stack sweep-chart">
        <div className="row">
          <h2>Sweep</h2>
          <span className="grow">
            <StateBadge progress={progress} stopped={stopped} />
          </span>
          <Select
            label="Plotted figure"
            choices={measuresOf(rounds).map(({ key, label }) => ({ value: key, label }))}
            value={measure.key}
            onChange={(next) => useSweep.setState({ plotted: next })}
          />
        </div>
        {rounds.length > 0 && (
          <ChartBox label={plotTitle(rounds, measure)}>
            {(size) => sweepMarks(rounds, measure, size, PALETTE).map(mounted)}
          </ChartBox>
        )}
      </div>
      {rounds.length > 0 && (
        <div className="round stack">
          <GroupedTable sheet={sweepSheet(rounds, figures)} />
          {[...new Set(troublesIn(rounds).map(({ text }) => text))].map((text) => (
            <p className="note" key={text}>
              {text}
            </p>
          ))}
          <FigureChooser rounds={rounds} chosen={figures} onChange={(next) => useSweep.setState({ figures: next })} />
        </div>
      )}
    </section>
  );
}
