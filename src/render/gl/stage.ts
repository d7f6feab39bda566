import { OrthographicCamera, Scene, type WebGLRenderer } from 'three';
import type { Facet } from '../arrangement.ts';
import type { Body } from '../body.ts';
import { padded } from '../box.ts';
import { GHOST_OPACITY, highlightsInFront, paintGhosts, paintHighlights, SELECTION_FADE } from '../highlights.ts';
import { Memo } from '../memo.ts';
import { emphasised, type Look, paint } from '../paint.ts';
import type { Frame } from '../surface.ts';
import { BodyBatch } from './body-batch.ts';
import { boxVector, disposeMesh, Placement, replaceGeometry, setUniforms } from './common.ts';
import type { Shadows } from './shadows.ts';
import { Sheets } from './sheets.ts';
import { baseGeometry, slabGeometry, slabMesh } from './slabs.ts';

const NO_BODIES: Body[] = [];
/** Lost vias are see-through, unless they are what the view is about. */
const LOST_OPACITY = { ghosts: 0.2, difference: 0.6 };
/** A map stays legible under a selected net. */
const MAP_FADE = 0.35;

/** The graphics objects of one pane or sheet. What is selected is drawn in a second pass, in front of all else. */
export class Stage {
  private readonly placement = new Placement();
  /** Only because three.js asks for one: the shaders use `placement`. */
  private readonly camera = new OrthographicCamera();
  private readonly sheets = new Sheets(this.placement);
  private readonly base = slabMesh(this.placement, -3);
  private readonly slabs = slabMesh(this.placement, 0.5);
  private readonly wiring = new BodyBatch(this.placement);
  private readonly selection = new BodyBatch(this.placement);
  private readonly highlights = new BodyBatch(this.placement);
  private readonly back = new Scene().add(this.sheets.group, this.wiring.group, this.base, this.slabs);
  private readonly front = new Scene().add(this.selection.group);
  private readonly filled = {
    base: new Memo<void>(),
    slabs: new Memo<void>(),
    wiring: new Memo<void>(),
    selection: new Memo<void>(),
    highlights: new Memo<void>(),
  };

  update(facet: Facet, frame: Frame, budget: number, isShaded: boolean): void {
    const { model, projection, unfolding } = facet;
    const { view, clip, subject, only } = model;
    const fade = model.hasFocus ? SELECTION_FADE : 0;
    this.fill(facet, model.look(frame.legend), budget);
    this.placement.follow(projection, view.flat);
    this.sheets.update(facet, frame, fade && model.groundMap ? MAP_FADE : fade, isShaded);
    const solidity = only === projection.stack.low ? 1 : unfolding;
    for (const { material } of [this.base, this.slabs])
      setUniforms(material, {
        clip: boxVector(padded(clip, 0.01 * subject.grain)),
        strength: 1 - fade,
        unfolding: solidity,
      });
    const common = { ground: model.palette.ground, scale: projection.scale * frame.pixelRatio };
    const ghostOpacity = LOST_OPACITY[model.showsDifference ? 'difference' : 'ghosts'];
    this.wiring.restyle({ ...common, fade, hazy: true, ghostOpacity: ghostOpacity * (1 - fade) });
    this.selection.restyle({ ...common, fade: 0, hazy: false, ghostOpacity: GHOST_OPACITY / 2 });
    this.highlights.restyle({ ...common, fade: 0, hazy: false, ghostOpacity });
  }

  rehearse(gl: WebGLRenderer, { projection }: Facet): void {
    this.placement.follow(projection, false);
    this.sheets.rehearse();
    gl.render(this.sheets.group, this.camera);
  }

  castShadows(gl: WebGLRenderer, shadows: Shadows, { model, projection }: Facet): void {
    shadows.cast(gl, model, projection, this.placement, () => gl.render(this.wiring.group, this.camera));
  }

  draw(gl: WebGLRenderer): void {
    for (const scene of [this.back, this.front]) {
      gl.clearDepth();
      gl.render(scene, this.camera);
    }
  }

  dispose(): void {
    for (const part of [this.sheets, this.wiring, this.selection, this.highlights]) part.dispose();
    for (const mesh of [this.base, this.slabs]) disposeMesh(mesh);
  }

  private fill({ model, projection: { stack } }: Facet, look: Look, budget: number): void {
    const { filled } = this;
    const { selection, slabs, clip, hiddenLayers, progress, subject, view } = model;
    const bodies = model.bodies ?? NO_BODIES;
    const highlights = model.pane.overlay?.highlights;
    const inFront = highlightsInFront(model);
    const isFilled = ({ outline }: Body): boolean => outline !== undefined;
    filled.base.get([subject.substrate ?? clip, view.theme], () => replaceGeometry(this.base, baseGeometry(model)));
    filled.wiring.get([bodies, look], () =>
      this.wiring.fill(bodies.filter((body) => !isFilled(body)).map((body) => paint(body, look))),
    );
    const chunked = subject.slabs ? NO_BODIES : bodies;
    filled.slabs.get([slabs, chunked, look, stack.low, stack.high], () => {
      const painted = [...slabs, ...chunked.filter(isFilled)].map((body) => paint(body, look));
      replaceGeometry(this.slabs, slabGeometry(painted, model, stack));
    });
    filled.selection.get([selection, highlights, look], () => {
      const selected = selection.map((body) => emphasised(paint(body, look)));
      this.selection.fill(selected, paintGhosts(model, look));
    });
    filled.highlights.get([highlights, clip, hiddenLayers, progress, inFront, look], () => {
      this.highlights.fill(paintHighlights(model, look, budget));
      (inFront ? this.front : this.back).add(this.highlights.group);
    });
  }
}
