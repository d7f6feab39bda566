import { ArrowLeft, Play, RotateCcw, Square } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useMemo } from 'react';
import type { OwnKind } from '../../../problems/own-problem.ts';
import { troubleOf } from '../../../run/compare/standings.ts';
import { Button, IconButton, once } from '../../shared/controls/button.tsx';
import { ScrollBox } from '../../shared/controls/scroll-box.tsx';
import { useShortcuts } from '../../shared/use-shortcuts.ts';
import { useCompare } from '../compare-store.ts';
import { Result } from '../pane-card.tsx';
import { PaneTag } from '../pane-tag.tsx';
import { runAgain, stop } from '../running.ts';
import type { Slot } from '../slots.ts';
import { useSteppers } from '../steppers.ts';
import type { MarkedLine } from './editor.tsx';
import { Fields } from './fields.tsx';
import { backToStarter, isEdited, STARTERS, setText, useScript } from './script-store.ts';
import './script.css';

const Editor = lazy(async () => ({ default: (await import('./editor.tsx')).Editor }));

function useMarkedLine(slot: Slot, slots: Slot[], kind: OwnKind): MarkedLine | null {
  const error = useScript((state) => state.error);
  const edited = useScript((state) => isEdited(state, kind));
  const isStepping = useCompare(({ showing }) => showing === 'steps');
  const stepper = useSteppers(slots).find((own) => own.slot === slot);
  const line = isStepping && !edited ? stepper?.recording?.trace.steps[stepper.position - 1]?.line : undefined;
  return useMemo(() => {
    if (error?.line) return { line: error.line, error: error.message };
    return line === undefined ? null : { line: line + 1 };
  }, [error, line]);
}

function Standing({
  slot: { contender },
  kind,
  isRunning,
}: {
  slot: Slot;
  kind: OwnKind;
  isRunning: boolean;
}): ReactNode {
  const edited = useScript((state) => isEdited(state, kind));
  if (isRunning) return <span className="grow note">Running…</span>;
  if (!contender)
    return <span className="grow note">It runs in a sandbox, without the network or your stored work.</span>;
  return (
    <>
      <Result contender={contender} />
      {edited && <span className="note">edited since</span>}
    </>
  );
}

function Output({ slot: { entry, contender, reason } }: { slot: Slot }): ReactNode {
  const output = useScript((state) => state.output);
  const hasRun = useCompare(({ outcomes }) => outcomes.has(entry));
  const trouble = contender ? troubleOf(contender) : hasRun && reason;
  const notes =
    contender?.report.legal === false ? contender.report.warnings.filter((own) => own.startsWith('The answer')) : [];
  return (
    <>
      {output.length > 0 && (
        <ScrollBox className="script-output">
          <pre role="log" aria-label="Output">
            {output.join('\n')}
          </pre>
        </ScrollBox>
      )}
      {trouble && (
        <p className="callout bad" role="alert">
          {[trouble, ...notes].join(' ')}
        </p>
      )}
    </>
  );
}

/** Takes the sidebar's place while the user writes. */
export function ScriptPanel({ slot, slots, kind }: { slot: Slot; slots: Slot[]; kind: OwnKind }): ReactNode {
  const text = useScript(({ texts }) => texts[kind]);
  const isRunning = useCompare(({ asked }) => asked?.entry === slot.entry);
  const marked = useMarkedLine(slot, slots, kind);
  const act = (): void => (isRunning ? stop(slot.entry, 'outcomes') : runAgain([slot.entry]));
  useShortcuts(isRunning ? { x: act } : { r: act });
  return (
    <>
      <div className="panel-head row script-head">
        <IconButton
          icon={ArrowLeft}
          label="Back to the panes"
          onClick={() => useCompare.setState({ isEditing: false })}
        />
        <PaneTag pane={slot.pane} />
        <h2 className="grow clip">Your algorithm for {kind === 'grid' ? 'grids' : 'wires'}</h2>
        <Button
          look="quiet"
          icon={RotateCcw}
          title="Replace the text by the starter. Undo brings yours back."
          disabled={text === STARTERS[kind]}
          onClick={() => backToStarter(kind)}
        >
          Starter
        </Button>
      </div>
      <Suspense fallback={<div className="editor" />}>
        <Editor
          key={kind}
          text={text}
          marked={marked}
          onChange={(next) => setText(kind, next)}
          onRun={() => void (isRunning || act())}
        />
      </Suspense>
      <Fields kind={kind} />
      <div className="panel-foot stack">
        <Output slot={slot} />
        <div className="row" role="status">
          <Standing slot={slot} kind={kind} isRunning={isRunning} />
          <Button
            look="primary"
            icon={isRunning ? Square : Play}
            title={isRunning ? undefined : 'Run (Ctrl+Enter)'}
            onClick={once(act)}
          >
            {isRunning ? 'Stop' : 'Run'}
          </Button>
        </div>
      </div>
    </>
  );
}
