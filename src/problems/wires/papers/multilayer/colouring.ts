import { hasSeveral, NO_LAYER, spanOf } from '../../../../core/layers.ts';
import type { Candidate, SegmentView } from './segments.ts';

/** Layers for some of the segments, with the counts that the heuristics use. All legality checks on segments are here. */
export class Colouring {
  readonly layers: Uint8Array;
  /** 0, 1, … up to the last layer. */
  readonly everyLayer: number[];
  /** Per segment: how many layers its conflicts and its mask close to it. */
  readonly saturation: Uint8Array;
  /** Per segment: its conflicting segments that have no layer yet. */
  readonly openConflicts: Int32Array;
  /** Per candidate: 1 where the arms placed so far differ. */
  readonly hasVia: Uint8Array;
  vias = 0;
  /** Per segment, then layer: the conflicting segments on it. A layer outside the mask counts one for good. */
  private readonly conflictsOn: Int32Array;

  constructor(readonly view: SegmentView) {
    const { segments, candidates, layerCount } = view;
    this.layers = new Uint8Array(segments.length).fill(NO_LAYER);
    this.everyLayer = Array.from({ length: layerCount }, (_, layer) => layer);
    this.saturation = new Uint8Array(segments.length);
    this.openConflicts = Int32Array.from(segments, ({ conflicts }) => conflicts.length);
    this.hasVia = new Uint8Array(candidates.length);
    this.conflictsOn = new Int32Array(segments.length * layerCount);
    segments.forEach(({ allowed }, segment) => {
      for (const layer of this.everyLayer) if (!((allowed >> layer) & 1)) this.countConflict(segment, layer, 1);
    });
  }

  /** Takes every layer that fits beside those before it, and leaves the other segments without one. */
  static fitting(view: SegmentView, layers: ArrayLike<number>): Colouring {
    const colouring = new Colouring(view);
    for (const segment of view.segments.keys()) {
      const layer = layers[segment];
      if (layer !== NO_LAYER && colouring.fits(segment, layer)) colouring.set(segment, layer);
    }
    return colouring;
  }

  /** The input's layers, or null if it has none or they break a rule. */
  static ofInput(view: SegmentView): Colouring | null {
    const colouring = Colouring.fitting(
      view,
      view.segments.map(({ inputLayer }) => inputLayer),
    );
    return colouring.layers.includes(NO_LAYER) ? null : colouring;
  }

  unplaced(): number[] {
    return [...this.layers.keys()].filter((segment) => this.layers[segment] === NO_LAYER);
  }

  /** Moves a segment to a layer, or with NO_LAYER lifts it. It does not test the rules. */
  set(segment: number, layer: number): void {
    const old = this.layers[segment];
    if (old === layer) return;
    const { conflicts, candidates } = this.view.segments[segment];
    this.layers[segment] = layer;
    for (const conflict of conflicts) {
      if (old === NO_LAYER) this.openConflicts[conflict]--;
      else this.countConflict(conflict, old, -1);
      if (layer === NO_LAYER) this.openConflicts[conflict]++;
      else this.countConflict(conflict, layer, 1);
    }
    for (const candidate of candidates) {
      const hasVia = Number(hasSeveral(this.layersOf(this.view.candidates[candidate].arms)));
      this.vias += hasVia - this.hasVia[candidate];
      this.hasVia[candidate] = hasVia;
    }
  }

  /** Whether a conflict or the mask keeps the segment off this layer. */
  isBlocked(segment: number, layer: number): boolean {
    return this.conflictsOn[segment * this.view.layerCount + layer] > 0;
  }

  /** Whether every rule holds with the segment on this layer, as far as the others are placed. */
  fits(segment: number, layer: number): boolean {
    if (this.isBlocked(segment, layer)) return false;
    const { candidates, passes } = this.view.segments[segment];
    const old = this.layers[segment];
    this.layers[segment] = layer;
    const legal = candidates.every((at) => this.viaIsLegal(at)) && passes.every((at) => this.viaIsLegal(at));
    this.layers[segment] = old;
    return legal;
  }

  fittingLayers(segment: number): number[] {
    return this.everyLayer.filter((layer) => this.fits(segment, layer));
  }

  /** The segments to lift so that this one fits a layer of its mask. */
  blockers(segment: number, layer: number): number[] {
    const arms = this.brokenVias(segment, layer).flatMap((via) => via.arms);
    const offLayer = arms.filter((arm) => this.layers[arm] !== layer);
    return this.withConflictsOn(segment, layer, offLayer);
  }

  /** The same for its layer in a legal input, for which only segments that have left their own need to go. */
  blockersOfInput(segment: number): number[] {
    const { segments } = this.view;
    const layer = segments[segment].inputLayer;
    const involved = this.brokenVias(segment, layer).flatMap((via) => [...via.arms, ...via.passing]);
    const strayed = involved.filter((other) => this.layers[other] !== segments[other].inputLayer);
    return this.withConflictsOn(segment, layer, strayed);
  }

  /** Moves segments to one layer if that is legal and saves a via; otherwise changes nothing. */
  improveBy(segments: number[], layer: number): boolean {
    const viasBefore = this.vias;
    const before = segments.map((segment) => this.layers[segment]);
    for (const segment of segments) this.set(segment, layer);
    if (this.vias < viasBefore && segments.every((segment) => this.fits(segment, layer))) return true;
    for (const [i, segment] of segments.entries()) this.set(segment, before[i]);
    return false;
  }

  private brokenVias(segment: number, layer: number): Candidate[] {
    const { candidates, passes } = this.view.segments[segment];
    const old = this.layers[segment];
    this.layers[segment] = layer;
    const broken = [...candidates, ...passes].filter((at) => !this.viaIsLegal(at));
    this.layers[segment] = old;
    return broken.map((at) => this.view.candidates[at]);
  }

  private withConflictsOn(segment: number, layer: number, others: number[]): number[] {
    const conflicts = this.view.segments[segment].conflicts.filter((conflict) => this.layers[conflict] === layer);
    return [
      ...new Set([...conflicts, ...others.filter((other) => other !== segment && this.layers[other] !== NO_LAYER)]),
    ];
  }

  private viaIsLegal(candidate: number): boolean {
    const { arms, passing, viaLayers } = this.view.candidates[candidate];
    const used = this.layersOf(arms);
    if (!hasSeveral(used)) return true;
    const span = spanOf(used);
    if (this.view.adjacentViasOnly && span !== 3 * (span & -span)) return false;
    return (span & (~viaLayers | this.layersOf(passing))) === 0;
  }

  private layersOf(segments: number[]): number {
    let mask = 0;
    for (const segment of segments) if (this.layers[segment] !== NO_LAYER) mask |= 1 << this.layers[segment];
    return mask;
  }

  private countConflict(segment: number, layer: number, change: 1 | -1): void {
    const slot = segment * this.view.layerCount + layer;
    const wasBlocked = this.conflictsOn[slot] > 0;
    this.conflictsOn[slot] += change;
    if (wasBlocked !== this.conflictsOn[slot] > 0) this.saturation[segment] += change;
  }
}
