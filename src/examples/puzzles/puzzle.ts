import { allLayers } from '../../core/layers.ts';
import type { Settings } from '../../core/settings.ts';
import { layoutOfDrawing } from '../../formats/drawing/design-of.ts';
import { type DrawnWires, rulesOfDrawing } from '../../formats/drawing/drawing.ts';
import type { WireLayout } from '../../problems/wires/model/layout.ts';
import { defaultRules, type WireRules } from '../../problems/wires/model/rules.ts';

/** Play starts from the layout's own layers, if it has any. */
export interface Puzzle {
  layout: WireLayout;
  rules: WireRules;
}

export interface PuzzleOptions {
  layers?: number;
  /** The pins that stay on the layer on which their wire starts. */
  isFixed?: (pin: number) => boolean;
}

/** On three layers every crossing is a via site, and a wire a row of crumbs to flip; so there vias keep their places. */
export function puzzleOf(drawn: WireLayout, { layers = 2, isFixed }: PuzzleOptions = {}): Puzzle {
  const pins = drawn.pins.map((pin, i) => (isFixed?.(i) ? pin : { ...pin, layers: allLayers(layers) }));
  const rules = defaultRules(layers, { pinsFixed: isFixed !== undefined, existingSitesOnly: layers > 2 });
  return { layout: { ...drawn, layerCount: layers, pins }, rules };
}

export function puzzleOfDrawing(drawing: DrawnWires): Puzzle {
  const rules = defaultRules(drawing.layers, { pinsFixed: rulesOfDrawing(drawing).pins === 'fixed' });
  return { layout: layoutOfDrawing(drawing), rules };
}

/** The puzzle's rules, as a solver is given them. */
export function settingsOf({ rules }: Puzzle): Settings {
  return { pins: rules.pinsFixed ? 'fixed' : 'free', 'via-sites': rules.existingSitesOnly ? 'existing' : 'anywhere' };
}
