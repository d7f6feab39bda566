import { Code, Play, RotateCw, Settings2, Square, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { scoreText } from '../../core/figures.ts';
import { counted } from '../../core/words.ts';
import { sensitivityNotes } from '../../run/compare/sheet.ts';
import { type Contender, keepsInputFaults, statusOf, troubleOf } from '../../run/compare/standings.ts';
import { AlgorithmPicker, Family } from '../shared/algorithm/algorithm-picker.tsx';
import { SettingsForm } from '../shared/algorithm/settings-form.tsx';
import { Badge } from '../shared/controls/badge.tsx';
import { IconButton, once } from '../shared/controls/button.tsx';
import { StatusBadge } from '../shared/figures/verdict.tsx';
import type { OpenedDesign, Refusals } from '../shared/worker/messages.ts';
import { editScript, removePane, replaceEntry, useCompare } from './compare-store.ts';
import { algorithmEntry, letterOf } from './entries.ts';
import { PaneTag } from './pane-tag.tsx';
import { chooseResultFile, lacking, runAgain, stop } from './running.ts';
import type { Slot } from './slots.ts';

function OtherSources({ slot: { pane, entry }, takesScript }: { slot: Slot; takesScript: boolean }): ReactNode {
  const sources = [
    {
      type: 'input',
      name: 'The input',
      about: 'The layers and vias that the design came with.',
      choose: () => replaceEntry(pane, { type: 'input' }),
    },
    {
      type: 'file',
      name: 'A result file…',
      about: 'What another program made of this design, as a routing or as layers in JSON.',
      choose: () => chooseResultFile(pane),
    },
    {
      type: 'script',
      name: 'Your algorithm…',
      about: 'Write it in JavaScript, from a starter that works.',
      choose: () => editScript(pane),
    },
  ].filter(({ type }) => takesScript || type !== 'script');
  return (
    <Family heading="Other sources">
      {sources.map(({ type, name, about, choose }) => (
        <button type="submit" key={type} className="algorithm-row" aria-current={type === entry.type} onClick={choose}>
          <b>{name}</b>
          <span className="note">{about}</span>
        </button>
      ))}
    </Family>
  );
}

export function Result({ contender }: { contender: Contender }): ReactNode {
  const { report } = contender;
  return (
    <>
      {report.algorithm === null || statusOf(contender) === 'schematic' || keepsInputFaults(contender) ? (
        <Badge tone={report.legal ? 'plain' : 'bad'}>
          {keepsInputFaults(contender) ? 'faults kept' : statusOf(contender)}
        </Badge>
      ) : (
        <StatusBadge report={report} />
      )}
      <span className="grow clip numeric">{report.after && scoreText(report.after)}</span>
    </>
  );
}

function Progress({ slot: { entry } }: { slot: Slot }): ReactNode {
  const running = useCompare((state) => (state.running?.entry === entry ? state.running : null));
  if (!running) return <span className="grow note">Waiting its turn</span>;
  const { stopping, phase, figures, fraction, purpose } = running;
  const doing = purpose === 'recordings' ? 'Recording steps' : phase;
  return (
    <div className="grow pane-progress">
      <p className="note clip numeric">
        {stopping ? 'Stopping…' : [figures && scoreText(figures), doing].filter(Boolean).join(' · ')}
      </p>
      <progress className="run-progress" aria-label="Progress" value={fraction} />
    </div>
  );
}

/** The pane's progress or result, and the button that stops it or runs it again. */
function RunState({ slot }: { slot: Slot }): ReactNode {
  const { pane, entry, contender } = slot;
  const purpose = useCompare((state) =>
    (['recordings', 'outcomes'] as const).find((own) => lacking(state, own).includes(entry)),
  );
  const stopping = useCompare(({ running }) => running?.entry === entry && running.stopping);
  const isNew = entry.type === 'script' && !contender;
  const verb = stopping ? 'Abandon' : 'Stop';
  return (
    <>
      {purpose && <Progress slot={slot} />}
      {!purpose && (contender ? <Result contender={contender} /> : <span className="grow note">No result</span>)}
      {(entry.type === 'algorithm' || entry.type === 'script') && (
        <IconButton
          icon={purpose ? Square : isNew ? Play : RotateCw}
          label={purpose ? `${verb} ${letterOf(pane)}` : `Run ${letterOf(pane)}${isNew ? '' : ' again'}`}
          onClick={once(() => (purpose ? stop(entry, purpose) : runAgain([entry])))}
        />
      )}
    </>
  );
}

function Remarks({ slot: { contender, reason } }: { slot: Slot }): ReactNode {
  const trouble = contender && troubleOf(contender);
  const warnings = contender ? [...sensitivityNotes([contender]), ...contender.report.warnings] : [];
  return (
    <>
      {reason && <p className="callout">{reason}</p>}
      {trouble && <p className="callout bad">{trouble}</p>}
      {warnings.length > 0 && (
        <details className="note">
          <summary>{counted(warnings.length, 'remark')}</summary>
          {warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </details>
      )}
    </>
  );
}

const NAMES: Record<string, string> = { input: 'The input', script: 'Your algorithm' };

interface PaneCardProps {
  slot: Slot;
  design: OpenedDesign;
  refusals: Refusals;
  removable: boolean;
}

export function PaneCard({ slot, design: { algorithms, ownKind }, refusals, removable }: PaneCardProps): ReactNode {
  const { pane, entry, label } = slot;
  const [unfolded, setUnfolded] = useState(false);
  const algorithm = algorithms.find(({ id }) => entry.type === 'algorithm' && id === entry.algorithm);
  const letter = letterOf(pane);
  return (
    <fieldset className="pane-card" aria-label={`Pane ${letter}`}>
      <div className="row">
        <PaneTag pane={pane} />
        <AlgorithmPicker
          algorithms={algorithms}
          refusals={refusals}
          value={algorithm ?? { id: '', name: NAMES[entry.type] ?? label }}
          onChange={(id) => id !== algorithm?.id && replaceEntry(pane, algorithmEntry(id))}
        >
          <OtherSources slot={slot} takesScript={ownKind !== undefined} />
        </AlgorithmPicker>
        <IconButton icon={X} label={`Remove ${letter}`} disabled={!removable} onClick={() => removePane(pane)} />
      </div>
      <div className="row pane-standing">
        <RunState slot={slot} />
        {entry.type === 'script' && <IconButton icon={Code} label={`Edit ${letter}`} onClick={() => editScript()} />}
        {algorithm && (
          <IconButton
            icon={Settings2}
            label={`Options of ${letter}`}
            aria-pressed={unfolded}
            disabled={Object.keys(algorithm.options).length === 0}
            onClick={() => setUnfolded(!unfolded)}
          />
        )}
      </div>
      {unfolded && algorithm && entry.type === 'algorithm' && (
        <SettingsForm
          key={algorithm.id}
          specs={algorithm.options}
          values={entry.options}
          onChange={(options) => replaceEntry(pane, { ...entry, options })}
        />
      )}
      <Remarks slot={slot} />
    </fieldset>
  );
}
