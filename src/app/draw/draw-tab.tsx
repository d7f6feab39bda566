import { type ReactNode, useMemo } from 'react';
import { Sidebar } from '../shared/controls/sidebar.tsx';
import { AnswerSection } from './answer-section.tsx';
import { Canvas } from './canvas.tsx';
import { drawingOf, useDraw } from './draw-store.ts';
import { OnwardSection } from './onward-section.tsx';
import { openNetsOf } from './picture.ts';
import { SheetSection } from './sheet-section.tsx';
import { Toolbar } from './toolbar.tsx';
import { useAnswer } from './use-answer.ts';
import '../shared/diagram/workbench.css';
import './draw.css';

export function DrawTab(): ReactNode {
  const drawing = useDraw((state) => state.draft?.drawing ?? drawingOf(state));
  const answer = useAnswer(drawing);
  const openNets = useMemo(() => openNetsOf(drawing), [drawing]);
  const shown = { drawing, answer, openNets };
  return (
    <div className="workspace">
      <div className="workbench-stage">
        <Toolbar />
        <Canvas {...shown} />
      </div>
      <Sidebar label="Drawing">
        <div className="panel-scroll">
          <AnswerSection {...shown} />
          <SheetSection />
          <OnwardSection isPlayable={openNets.length === 0 && answer?.solution.report.legal === true} />
        </div>
      </Sidebar>
    </div>
  );
}
