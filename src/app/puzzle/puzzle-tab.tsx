import { Lightbulb, RotateCcw } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Badge } from '../shared/controls/badge.tsx';
import { Button } from '../shared/controls/button.tsx';
import { type Choice, Segmented } from '../shared/controls/choice.tsx';
import { Sidebar } from '../shared/controls/sidebar.tsx';
import { UndoButtons } from '../shared/controls/undo-buttons.tsx';
import { LayoutDiagram } from '../shared/diagram/layout-diagram.tsx';
import type { FlipUnit } from '../shared/diagram/moves.ts';
import { useShortcuts } from '../shared/use-shortcuts.ts';
import { choiceAfter, levelOf } from './choice.ts';
import { ExerciseStatus } from './exercise-status.tsx';
import { startLayers } from './game.ts';
import { HomeworkDialogs, HomeworkSection } from './homework-section.tsx';
import { Endless, Levels } from './puzzle-picker.tsx';
import { PuzzleStatus } from './puzzle-status.tsx';
import { findBest, isWon, moveTo, play, setHistory, showHint, usePuzzle } from './puzzle-store.ts';
import '../shared/diagram/workbench.css';
import './puzzle.css';

const UNITS: Choice<FlipUnit>[] = [
  { value: 'stretch', label: 'Flip a stretch' },
  { value: 'cluster', label: 'Flip a cluster' },
];

function setUnit(unit: FlipUnit): void {
  usePuzzle.setState({ unit, hint: null });
}

function Toolbar({ won }: { won: boolean }): ReactNode {
  const { choice, problem, history, unit, best } = usePuzzle();
  const start = startLayers(problem);
  const isAtStart = start.every((layer, piece) => layer === history.present[piece]);
  useShortcuts({
    h: showHint,
    c: () => setUnit(unit === 'cluster' ? 'stretch' : 'cluster'),
    n: won ? () => play(choiceAfter(choice)) : undefined,
  });
  return (
    <div className="workbench-bar">
      <div className="puzzle-title row">
        <h2 className="clip">{levelOf(choice).title}</h2>
        <Badge>synthetic</Badge>
      </div>
      <Segmented label="What a click flips" choices={UNITS} value={unit} onChange={setUnit} />
      <UndoButtons history={history} onChange={setHistory} />
      <Button look="quiet" icon={RotateCcw} disabled={isAtStart} onClick={() => moveTo(start)}>
        Reset
      </Button>
      {choice.type !== 'exercise' && (
        <Button
          icon={Lightbulb}
          title="Mark a flip that leads to the optimum (H)"
          disabled={!best || won}
          onClick={showHint}
        >
          Hint
        </Button>
      )}
    </div>
  );
}

export function PuzzleTab(): ReactNode {
  const state = usePuzzle();
  const { choice, problem, history, unit, hint } = state;
  const won = isWon(state);
  useEffect(() => {
    const wanted = new AbortController();
    if (!usePuzzle.getState().best) void findBest(problem, wanted.signal);
    return () => wanted.abort();
  }, [problem]);
  return (
    <div className="workspace">
      <div className="workbench-stage">
        <Toolbar won={won} />
        <p className="puzzle-brief">{levelOf(choice).brief}</p>
        <LayoutDiagram
          label="Puzzle board. Arrow keys go from wire to wire, and Enter flips."
          problem={problem}
          layers={history.present}
          unit={unit}
          highlights={hint ? [{ tone: 'focus', wires: hint.pieces }] : []}
          focusOn={hint?.pieces}
          onChange={moveTo}
        />
        {choice.type === 'exercise' ? <ExerciseStatus exercise={choice.exercise} /> : <PuzzleStatus won={won} />}
      </div>
      <Sidebar label="Puzzles">
        <div className="panel-scroll">
          {choice.type === 'exercise' && <HomeworkSection />}
          <Levels />
          <Endless />
          {choice.type !== 'exercise' && <HomeworkSection />}
        </div>
      </Sidebar>
      <HomeworkDialogs />
    </div>
  );
}
