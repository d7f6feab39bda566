import { OrthographicCamera, Scene, type WebGLRenderer } from 'three';
import type { Body } from '../body.ts';
import { heatColours } from '../heat.ts';
import { highlightsInFront, lookOf, paintHighlights, SELECTION_FADE } from '../highlights.ts';
import { Memo } from '../memo.ts';
import { emphasised, type Look, paint } from '../paint.ts';
import { PALETTES } from '../palette.ts';
import type { PaneModel } from '../pane-model.ts';
import type { Projection } from '../projection.ts';
import type { HeatLegend } from '../types.ts';
import { BodyBatch } from './body-batch.ts';
import { boxVector, disposeMesh, Placement, replaceGeometry, type ShadedMesh, setUniforms } from './common.ts';
import { Sheets } from './sheets.ts';
import { slabGeometry, slabMesh } from './slabs.ts';

const NO_BODIES: Body[] = [];

/** A map of tiles stays legible. A chip's planes lie close and add up, so each fades more. */
function sheetFading({ heat, subject }: PaneModel): number {
  if (heat && !heat.onWires) return heat.sparse ? 0.85 : 0.45;
  return subject.floor ? 1.16 : 1;
}

/** The graphics objects of one pane. What is selected is drawn in a second pass, in front of all else. */
export class Stage {
  private readonly placement = new Placement();
  /** Only because three.js asks for one: the shaders use `placement`. */
  private readonly camera = new OrthographicCamera();
  private readonly sheets = new Sheets(this.placement);
  private readonly slabs: ShadedMesh = slabMesh(this.placement);
  private readonly wiring = new BodyBatch(this.placement);
  private readonly selection = new BodyBatch(this.placement);
  private readonly highlights = new BodyBatch(this.placement);
  private readonly back = new Scene().add(this.sheets.group, this.wiring.group, this.slabs);
  private readonly front = new Scene().add(this.selection.group);
  private readonly filled = { wiring: new Memo<void>(), selection: new Memo<void>(), highlights: new Memo<void>() };
  private readonly slackColour = new Memo<Look['slackColour']>();

  update(model: PaneModel, projection: Projection, legend: HeatLegend | null, budget: number): void {
    const { view, clip, heat } = model;
    const palette = PALETTES[view.theme];
    const fade = model.hasFocus ? SELECTION_FADE : 0;
    this.fill(model, heat?.onWires ? legend : null, budget);
    this.placement.follow(projection);
    this.sheets.update(model, projection, legend, fade * sheetFading(model));
    setUniforms(this.slabs.material, { clip: boxVector(clip), strength: 1 - fade });
    const style = {
      palette,
      flat: view.flat,
      solidGhosts: model.showsDifference,
      fade: 0,
      hazy: false,
      shadows: false,
    };
    this.wiring.restyle({ ...style, fade, hazy: true, shadows: !heat && fade === 0 });
    this.selection.restyle(style);
    this.highlights.restyle(style);
  }

  draw(renderer: WebGLRenderer): void {
    renderer.render(this.back, this.camera);
    renderer.clearDepth();
    renderer.render(this.front, this.camera);
  }

  dispose(): void {
    for (const part of [this.sheets, this.wiring, this.selection, this.highlights]) part.dispose();
    disposeMesh(this.slabs);
  }

  private fill(model: PaneModel, wireLegend: HeatLegend | null, budget: number): void {
    const { view, selection, clip } = model;
    const plain = lookOf(model);
    const style = [...Object.values(plain), wireLegend];
    const look = {
      ...plain,
      slackColour: this.slackColour.get([wireLegend], () => (wireLegend ? heatColours(wireLegend) : undefined)),
    };
    const bodies = model.bodies ?? NO_BODIES;
    this.filled.wiring.get([bodies, ...style], () => {
      const painted = bodies.map((body) => paint(body, look));
      this.wiring.fill(painted.filter(({ body }) => !body.outline));
      replaceGeometry(this.slabs, slabGeometry(painted.filter(({ body }) => body.outline)));
    });
    this.filled.selection.get([selection, ...style], () => {
      this.selection.fill(selection.map((body) => emphasised(paint(body, look))));
    });
    const inFront = highlightsInFront(model);
    this.filled.highlights.get([model.pane.overlay?.highlights, clip, view.hiddenLayers, inFront, ...style], () => {
      this.highlights.fill(paintHighlights(model, look, budget));
      (inFront ? this.front : this.back).add(this.highlights.group);
    });
  }
}
