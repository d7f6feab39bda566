import { type ReactNode, useEffect } from 'react';
import { create } from 'zustand';
import { wireListing } from '../../examples/wires/listing.ts';
import { layerColour } from '../../render/palette.ts';
import { SKETCH_SIZE, type Sketch } from '../shared/worker/messages.ts';
import { WorkerLink } from '../shared/worker/worker-link.ts';
import { useDesign } from '../state/design-store.ts';
import { reportError } from '../state/shell-store.ts';

const useSketches = create<Partial<Record<string, Sketch>>>(() => ({}));
let sketcher: WorkerLink | undefined;

function loadSketches(): void {
  if (sketcher) return;
  sketcher = new WorkerLink();
  sketcher
    .call((remote) => remote.sketchExamples())
    .then(useSketches.setState, reportError)
    .finally(() => sketcher?.end());
}

function Stack(): ReactNode {
  return [0, 1, 2].map((layer) => (
    <path key={layer} d={`M3 ${22 - 7 * layer}l18 7 18-7-18-7z`} fill={layerColour(layer)} stroke="var(--sunken)" />
  ));
}

function Drawn({ sketch: { wires, vias, pins, lineWidth } }: { sketch: Sketch }): ReactNode {
  const width = Math.max(0.5, Math.min(1.8, lineWidth));
  return (
    <>
      {wires.map(({ layer, path }) => (
        <path key={layer} d={path} stroke={layerColour(layer)} strokeWidth={width} />
      ))}
      <path d={pins} stroke="var(--text-soft)" strokeWidth={1.5 * width} />
      <path d={vias} stroke="var(--text)" strokeWidth={1.9 * width} />
    </>
  );
}

export function Thumbnail({ id }: { id: string }): ReactNode {
  const sketch = useSketches((sketches) => sketches[id]);
  // Asked for only once a design is on screen, so as not to delay that.
  const ready = useDesign(({ design }) => design !== null);
  useEffect(() => {
    if (ready) loadSketches();
  }, [ready]);
  return (
    <svg className="thumbnail" viewBox={`0 0 ${SKETCH_SIZE.width} ${SKETCH_SIZE.height}`} aria-hidden="true">
      {sketch ? <Drawn sketch={sketch} /> : !wireListing.some((example) => example.id === id) && <Stack />}
    </svg>
  );
}
