import { X } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { IconButton } from '../shared/controls/button.tsx';
import { StepPlayer } from '../shared/steps/step-player.tsx';
import { pathTo } from '../shared/timing/timing-path.ts';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { useExplore } from './explore-store.ts';
import { useFollowSteps } from './follow-steps.ts';
import { useTimedDrawing } from './on-screen.ts';
import { PathDock } from './path-dock.tsx';

function seek(step: number | null): void {
  useExplore.setState({ step, lit: null });
}

function DockContent({ design }: { design: OpenedDesign }): ReactNode {
  const step = useExplore((state) => state.step);
  const trace = useExplore((state) => state.solution?.trace);
  const running = useExplore((state) => state.running !== null);
  const timed = useTimedDrawing(design);
  const endpoint = useExplore((state) => state.endpoint);
  const check = useExplore((state) => state.check);
  const path = useMemo(() => timed && pathTo(timed, endpoint, check), [timed, endpoint, check]);
  if (trace && step !== null) {
    return (
      <StepPlayer trace={trace} position={step} onSeek={seek}>
        <IconButton icon={X} label="Close the player" onClick={() => seek(null)} />
      </StepPlayer>
    );
  }
  return timed && path && !running && <PathDock design={design} drawing={timed} path={path} />;
}

export function Dock({ design }: { design: OpenedDesign }): ReactNode {
  useFollowSteps();
  return (
    <div className="dock">
      <DockContent design={design} />
    </div>
  );
}
