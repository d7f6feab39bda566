import { Box, Columns2, Puzzle } from 'lucide-react';
import type { ReactNode } from 'react';
import { puzzleOfDrawing } from '../../examples/puzzles/puzzle.ts';
import {
  DRAWING_NAME,
  type DrawnProblem,
  type DrawnWires,
  hasWires,
  rulesOfDrawing,
} from '../../formats/drawing/drawing.ts';
import { deriveProblem } from '../../problems/wires/model/derive.ts';
import { isPuzzle } from '../puzzle/game.ts';
import { play } from '../puzzle/puzzle-store.ts';
import { Button } from '../shared/controls/button.tsx';
import { Section } from '../shared/controls/section.tsx';
import { openDesign } from '../state/design-store.ts';
import { notify, reportError, useShell } from '../state/shell-store.ts';
import { drawingOf, useDraw } from './draw-store.ts';

function openIn(tab: string, drawing: DrawnProblem): void {
  openDesign({ type: 'drawing', drawing }, DRAWING_NAME, rulesOfDrawing(drawing)).then(
    () => useShell.setState({ tab }),
    reportError,
  );
}

function playAsPuzzle(drawing: DrawnWires): void {
  const { layout, rules } = puzzleOfDrawing(drawing);
  if (!isPuzzle(deriveProblem(layout, rules))) {
    notify({
      tone: 'hint',
      text: 'Every choice of layers is optimal here, so there is nothing to solve. Draw longer wires, or some that cross.',
    });
    return;
  }
  play({ type: 'drawing', drawing });
  useShell.setState({ tab: 'puzzle' });
}

/** Takes the drawing to the other tabs. A puzzle needs one that is whole and has an answer. */
export function OnwardSection({ isPlayable }: { isPlayable: boolean }): ReactNode {
  const drawing = useDraw(drawingOf);
  const isEmpty = !hasWires(drawing);
  return (
    <Section title="Take it further">
      <Button icon={Box} disabled={isEmpty} onClick={() => openIn('explore', drawing)}>
        Open in Explore
      </Button>
      <Button icon={Columns2} disabled={isEmpty} onClick={() => openIn('compare', drawing)}>
        Open in Compare
      </Button>
      {drawing.kind === 'wires' && (
        <Button icon={Puzzle} disabled={!isPlayable} onClick={() => playAsPuzzle(drawing)}>
          Play as a puzzle
        </Button>
      )}
    </Section>
  );
}
