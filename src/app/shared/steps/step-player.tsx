import { Pause, Play, SkipBack, SkipForward, StepBack, StepForward } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useMemo, useState } from 'react';
import type { Trace } from '../../../core/steps.ts';
import { digits } from '../../../core/words.ts';
import { IconButton } from '../controls/button.tsx';
import { type Choice, Select } from '../controls/choice.tsx';
import { useShortcuts } from '../use-shortcuts.ts';
import { Symbols } from './symbols.tsx';
import { type Fold, foldsOf, nextStart, type Phase, phasesOf, previousStart } from './trace.ts';
import './steps.css';

const SPEEDS = [0.5, 1, 2, 4, 10, 30];
const MS_PER_STEP = 1200;
const BEFORE_THE_FIRST = 'The input, before the first step. Press Space to play, or → to step.';

interface StepPlayerProps {
  trace: Trace;
  /** How many steps have been taken. */
  position: number;
  onSeek: (position: number) => void;
  /** Whether this player takes the focus and the page's keys; only one on a page should. */
  keys?: boolean;
  /** In place of the step's own. */
  caption?: ReactNode;
  /** More buttons, at the end of the row. */
  children?: ReactNode;
}

const choicesOf = (phases: Phase[]): Choice<number>[] =>
  phases.map(({ name, start }) => ({ value: start, label: name }));

interface PhaseListsProps {
  folds: Fold[];
  /** The start of the phase on show. */
  current: number;
  onSeek: (position: number) => void;
}

/** Each phase once; and beside one that is repeated, its repeats. */
function PhaseLists({ folds, current, onSeek }: PhaseListsProps): ReactNode {
  const { start, repeats } = folds.find((fold) => fold.repeats.some(({ start }) => start === current)) ?? folds[0];
  return (
    <>
      <Select label="Phase" choices={choicesOf(folds)} value={start} onChange={onSeek} />
      {repeats.length > 1 && <Select label="Repeat" choices={choicesOf(repeats)} value={current} onChange={onSeek} />}
    </>
  );
}

/** The transport, scrubber and caption of a recorded run. */
export function StepPlayer({ trace, position, onSeek, keys = true, caption, children }: StepPlayerProps): ReactNode {
  const [playing, setPlaying] = useState(false);
  const [speed, setSpeed] = useState(1);
  const last = trace.steps.length;
  const [phases, folds] = useMemo(() => [phasesOf(trace), foldsOf(trace)] as const, [trace]);

  function seek(target: number): void {
    setPlaying(false);
    onSeek(Math.max(0, Math.min(last, target)));
  }

  function playOrPause(): void {
    if (!playing) onSeek(position < last ? position + 1 : 0);
    setPlaying(!playing);
  }

  const advance = useEffectEvent(() => (position + 1 < last ? onSeek(position + 1) : seek(last)));
  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(advance, MS_PER_STEP / speed);
    return () => clearInterval(timer);
  }, [playing, speed]);

  const changeSpeed = (by: number): void => setSpeed(SPEEDS[SPEEDS.indexOf(speed) + by] ?? speed);
  const actions = {
    ' ': playOrPause,
    ',': () => seek(position - 1),
    '.': () => seek(position + 1),
    ArrowLeft: () => seek(position - 1),
    ArrowRight: () => seek(position + 1),
    '[': () => seek(previousStart(folds, position)),
    ']': () => seek(nextStart(folds, position)),
    '{': () => seek(previousStart(phases, position)),
    '}': () => seek(nextStart(phases, position)),
    Home: () => seek(0),
    End: () => seek(last),
    '<': () => changeSpeed(-1),
    '>': () => changeSpeed(1),
  };
  useShortcuts(keys ? actions : {});

  return (
    <section className="step-player" aria-label="Step player">
      <div className="row">
        <div className="step-buttons">
          <IconButton icon={SkipBack} label="Previous phase" shortcut="[" onClick={actions['[']} />
          <IconButton icon={StepBack} label="Step back" shortcut="←" onClick={actions.ArrowLeft} />
          <IconButton
            icon={playing ? Pause : Play}
            label={playing ? 'Pause' : 'Play'}
            shortcut="Space"
            look="primary"
            autoFocus={keys && document.hasFocus()}
            onClick={playOrPause}
          />
          <IconButton icon={StepForward} label="Step forward" shortcut="→" onClick={actions.ArrowRight} />
          <IconButton icon={SkipForward} label="Next phase" shortcut="]" onClick={actions[']']} />
        </div>
        <PhaseLists folds={folds} current={previousStart(phases, position + 1)} onSeek={seek} />
        <input
          className="grow"
          type="range"
          aria-label="Step"
          max={last}
          value={position}
          onChange={(event) => seek(event.target.valueAsNumber)}
        />
        <span className="step-count numeric soft" style={{ minWidth: `${2 * digits(last).length + 2}ch` }}>
          {digits(position)} / {digits(last)}
        </span>
        <Select
          label="Speed"
          choices={SPEEDS.map((value) => ({ value, label: `${value}×` }))}
          value={speed}
          onChange={setSpeed}
        />
        {children}
      </div>
      <div className={caption ? undefined : 'step-caption'} aria-live={playing ? 'off' : 'polite'}>
        {caption ?? <Symbols text={trace.steps[position - 1]?.caption ?? BEFORE_THE_FIRST} />}
      </div>
    </section>
  );
}
