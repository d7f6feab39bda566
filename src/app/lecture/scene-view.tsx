import { type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import { create } from 'zustand';
import type { Things } from '../../core/steps.ts';
import type { Viewer } from '../../render/viewer.ts';
import { panesOf } from '../explore/on-screen.ts';
import { subjectOfStep } from '../shared/steps/step-subject.ts';
import { useSize } from '../shared/use-size.ts';
import { playGlide, setGlide } from '../shared/view/glide.tsx';
import { StageView } from '../shared/view/stage-view.tsx';
import type { Scene } from './lecture.ts';
import { useLecture } from './lecture-store.ts';
import type { Rehearsed } from './rehearsal.ts';
import type { Shown } from './shown.ts';

export const useSceneView = create<{ viewer: Viewer | null; lit: Things | null }>(() => ({ viewer: null, lit: null }));

export function light(lit: Things | null): void {
  useSceneView.setState({ lit });
}

function keepViewer(viewer: Viewer | null): void {
  useSceneView.setState({ viewer });
}

/** A view of this size has labels of the usual size, and a larger one has larger. */
const USUAL_VIEW = { width: 600, height: 440 };

interface PictureProps extends Shown {
  rehearsed: Rehearsed;
  labelScale: number;
}

function Picture({ scene, rehearsed, position, range, step, labelScale }: PictureProps): ReactNode {
  const { viewer, lit } = useSceneView();
  const index = useLecture((state) => state.scene);
  const { design, assessment, solution } = rehearsed;
  const { showing, view: setup, camera, endpoint = null, check = 'setup' } = scene;
  const panes = useMemo(() => {
    const choice = { showing, step: position, endpoint, check, hiddenLayers: setup.hiddenLayers };
    return panesOf(
      assessment.timedInput ?? design.input,
      assessment.report,
      solution,
      solution?.drawing ?? null,
      choice,
    );
  }, [design, assessment, solution, showing, position, endpoint, check, setup]);
  const difference = showing === 'changes' && position === null;
  const view = useMemo(
    () => ({
      ...setup,
      difference,
      labelScale,
      selectedNets: setup.selectedNets.filter((net) => net < design.netNames.length),
    }),
    [setup, difference, labelScale, design],
  );
  const glides = showing === 'result' && position === null && Boolean(solution?.drawing);

  const before = useRef<Scene>(null);
  /** A result glides in where the class has just seen its input. */
  const enter = useEffectEvent((): void => {
    const last = before.current;
    const followsInput = last?.design === scene.design && !last.run;
    if (glides && followsInput && !matchMedia('(prefers-reduced-motion: reduce)').matches) playGlide();
    before.current = scene;
  });
  // Each scene starts from its own camera, even if that is the same as the last one's.
  useEffect(() => {
    viewer?.frameAnew();
    if (camera) viewer?.setCamera(camera);
    light(null);
    enter();
    return () => setGlide(1);
  }, [viewer, camera, rehearsed, index]);

  // The scene's camera is that of its first step; from there it follows the steps, as in Explore.
  const follows = !camera || position !== range?.first;
  const [subject, names] = follows ? [subjectOfStep(solution, position), step?.names] : [null];
  useEffect(() => {
    if (subject === 'chip') viewer?.fit();
    else if (subject !== null) viewer?.flyToNets([subject]);
  }, [subject, viewer]);
  useEffect(() => names && viewer?.showNames(), [names, viewer]);

  return (
    <StageView ref={keepViewer} design={design} panes={panes} view={view} glides={glides} viewer={viewer} lit={lit} />
  );
}

/** While a scene is being prepared, the last one stays in the view, hidden: a new WebGL context takes long. */
export function SceneView({ shown }: { shown: Shown }): ReactNode {
  const [box, { width, height }] = useSize();
  const labelScale = Math.max(1, Math.min(width / USUAL_VIEW.width, height / USUAL_VIEW.height));
  const [last, setLast] = useState<Shown>();
  if (shown.rehearsed && shown.rehearsed !== last?.rehearsed) setLast(shown);
  const { rehearsed, ...rest } = shown.rehearsed || !last ? shown : last;
  return (
    <div ref={box} className={shown.rehearsed ? 'slide-view' : 'slide-view waiting'}>
      {rehearsed && <Picture {...rest} rehearsed={rehearsed} labelScale={labelScale} />}
    </div>
  );
}
