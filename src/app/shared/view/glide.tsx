import { Pause, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { smoothstep } from '../../../core/numbers.ts';
import { IconButton } from '../controls/button.tsx';

/** A glide shows the input for a moment before it starts. */
const [PAUSE_MS, GLIDE_MS] = [500, 2200];

/** Where the picture stands on the way from the input, at 0, to the result, at 1. */
export const useGlide = create(() => ({ progress: 1, playing: false }));

let request = 0;

/** Also stops it. */
export function setGlide(progress: number): void {
  cancelAnimationFrame(request);
  useGlide.setState({ progress, playing: false });
}

/** From where it stands; or from the input, if it has arrived. */
export function playGlide(): void {
  const from = useGlide.getState().progress % 1;
  let start: number | undefined;
  const step = (now: number): void => {
    start ??= now + (from === 0 ? PAUSE_MS : 0);
    const progress = Math.min(1, from + (1 - from) * smoothstep(0, (1 - from) * GLIDE_MS, now - start));
    useGlide.setState({ progress, playing: progress < 1 });
    if (progress < 1) request = requestAnimationFrame(step);
  };
  setGlide(from);
  useGlide.setState({ playing: true });
  request = requestAnimationFrame(step);
}

export function GlideControl(): ReactNode {
  const { progress, playing } = useGlide();
  return (
    <div className="glide row">
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause the glide' : 'Glide from input to result'}
        onClick={() => (playing ? setGlide(progress) : playGlide())}
      />
      <span aria-hidden>input</span>
      <input
        type="range"
        aria-label="From input to result"
        aria-valuetext={`${Math.round(100 * progress)}%`}
        min={0}
        max={1}
        step={0.01}
        value={progress}
        onChange={(event) => setGlide(event.target.valueAsNumber)}
      />
      <span aria-hidden>result</span>
    </div>
  );
}
