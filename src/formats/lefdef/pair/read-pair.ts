import { blankDesign } from '../../../core/blank-design.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import { counted } from '../../../core/words.ts';
import type { LayerPairDesign } from '../../../problems/design.ts';
import { spacingBetween } from '../../../problems/grid/model/chip/design-rules.ts';
import type { ChipWiring, LayerPair, ViaPads } from '../../../problems/layer-pair/model/layer-pair.ts';
import { anchorOf } from '../../../problems/layer-pair/model/metal.ts';
import type { WireLayout } from '../../../problems/wires/model/layout.ts';
import { packSegments, packVias, type SegmentRecord, type ViaRecord } from '../../../problems/wires/model/records.ts';
import { boxCorners } from '../../sexpr/shapes.ts';
import type { Def, PathSpan, PlacedVia, WiredNet } from '../def.ts';
import { levelsOf } from '../levels.ts';
import type { Library, Via } from '../library.ts';
import { rolesOf } from '../protected-parts.ts';
import { VIA_ROW } from '../wiring-table.ts';
import type { WiringSource } from './chip-wiring.ts';
import { FixedMetalCollector } from './fixed-metal.ts';
import type { PairSource } from './net-edit.ts';
import { mergedPad, PadShapes } from './pads.ts';
import { isPlain, joinsPair } from './paths.ts';

/** Of the rules that the LEF reader only names: those about wide metal and those that only allow more. Holes are checked. */
const HARMLESS = /^(LEF5\d_)?(MAXWIDTH|ARRAYSPACING|PROTRUSIONWIDTH|MINENCLOSEDAREA|SPACING SAMENET|ANTENNA\w*)$/i;
const ABOUT_CUTS = /^(LEF5\d_)?(MINIMUMCUT|CUTCLASS|SPACING LAYER|SPACINGTABLE ORTHOGONAL)$/i;

/** The one that the nets use most, or else the first that the files define. */
function usualVia({ vias, nets, wiring }: Def, low: number): Via | undefined {
  const uses = new Map([...vias.values()].filter((via) => joinsPair(via, low)).map((via) => [via, 0]));
  for (const { first, end } of nets) {
    for (let at = first.vias; at < end.vias; at += VIA_ROW) {
      const via = wiring.viaKinds[wiring.vias[at]];
      if (uses.has(via)) uses.set(via, (uses.get(via) as number) + 1);
    }
  }
  return [...uses].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Sorts the wiring of NETS into what may change and what is fixed. */
class PairWiring {
  readonly segments: SegmentRecord[] = [];
  readonly vias: ViaRecord[] = [];
  readonly viaPads: ViaPads[] = [];
  keptPaths = 0;
  private readonly places = new PointTable();

  constructor(
    private readonly def: Def,
    private readonly low: number,
    private readonly widths: number[],
    private readonly pads: PadShapes,
    private readonly fixed: FixedMetalCollector,
  ) {}

  add(net: WiredNet, index: number): void {
    const { fixed } = this;
    const first = fixed.metal.length;
    const isMovable = new Uint8Array(net.vias.length);
    for (const path of net.paths) {
      const mayChange = isPlain(net, path);
      isMovable.fill(Number(mayChange), path.firsts[1], path.counts[1]);
      if (mayChange) this.addWires(net, path, index);
      else this.keep(net, path, index);
    }
    net.vias.forEach((via, i) => {
      const pads = isMovable[i] && this.pads.of(via.via, via.orientation).merged;
      if (pads) this.addVia(via, pads, index);
      else fixed.addVia(via, index);
    });
    for (const patch of net.patches) fixed.add(patch, index);
    if (net.rule) fixed.keepClear(first, this.def.ruleSpacings.get(net.rule) ?? []);
  }

  private addWires({ wires }: WiredNet, { firsts, counts }: PathSpan, net: number): void {
    for (let i = firsts[0]; i < counts[0]; i++) {
      const { from, to } = wires[i];
      const layer = wires[i].layer - this.low;
      if (layer === 0 || layer === 1)
        this.segments.push({
          x1: from.x,
          y1: from.y,
          x2: to.x,
          y2: to.y,
          width: this.widths[layer],
          clearance: 0,
          net,
          layer,
        });
    }
  }

  /** Vias on one spot are one via with the metal of all. */
  private addVia({ x, y }: PlacedVia, pads: ViaPads, net: number): void {
    const id = this.places.add(x, y, net);
    const known = this.viaPads[id];
    this.viaPads[id] = known ? [mergedPad([known[0], pads[0]]), mergedPad([known[1], pads[1]])] : pads;
    this.vias[id] = { x, y, net, low: 0, high: 1 };
  }

  private keep(net: WiredNet, { firsts, counts, taper = net.rule }: PathSpan, index: number): void {
    const wires = net.wires
      .slice(firsts[0], counts[0])
      .filter(({ layer }) => layer === this.low || layer === this.low + 1);
    if (wires.length > 0 || net.vias.slice(firsts[1], counts[1]).some(({ via }) => joinsPair(via, this.low)))
      this.keptPaths++;
    for (const wire of wires) this.fixed.addWire(wire, index, this.def.ruleWidths.get(taper ?? '')?.[wire.layer]);
  }
}

function warningsFor([lower, upper]: string[], keptPaths: number, hasVia: boolean): string[] {
  return [
    `Wires may change between ${lower} and ${upper}, which gives up their preferred directions. Coupling and metal density are not checked.`,
    ...(keptPaths > 0
      ? [
          `Left as they are, and not counted: ${counted(keptPaths, 'path')} with fixed wiring, a NONDEFAULTRULE, a slant, a mask, a style or an extension.`,
        ]
      : []),
    ...(hasVia ? [] : [`The files define no via between ${lower} and ${upper}, so none is added.`]),
  ];
}

type Rules = Pick<LayerPair, 'layerNames' | 'widths' | 'spacings' | 'rules' | 'unchecked' | 'manufacturingGrid'>;

/** Where the LEF states no spacing, wires keep that of neighbouring tracks, and a warning says so. */
function rulesOf(
  { layers, manufacturingGrid }: Library,
  { unitsPerMicron }: Def,
  { rules }: PadShapes,
  low: number,
  warnings: string[],
): Rules {
  const both = <Value>(valueOn: (layer: number) => Value): [Value, Value] => [valueOn(low), valueOn(low + 1)];
  const units = (microns: number): number => Math.round(microns * unitsPerMicron);
  const spacingOn = (layer: number): number => {
    const { name, width, pitch } = layers[layer];
    const stated = spacingBetween(rules[layer], units(width), units(width), -Infinity);
    if (stated > 0) return stated;
    const [assumed, origin] =
      pitch > width ? [units(pitch - width), 'its pitch less its width'] : [units(width), 'its width'];
    warnings.push(
      `The LEF gives ${name} no spacing for its wires, so ${assumed / unitsPerMicron} µm is taken: ${origin}.`,
    );
    return Math.max(1, assumed);
  };
  const unread = [...new Set(both((layer) => rules[layer].unread).flat())].filter((name) => !HARMLESS.test(name));
  return {
    layerNames: both((layer) => layers[layer].name),
    widths: both((layer) => units(layers[layer].width)),
    spacings: both(spacingOn),
    rules: both((layer) => rules[layer]),
    unchecked: { wires: unread.filter((name) => !ABOUT_CUTS.test(name)), vias: unread },
    manufacturingGrid: Math.max(1, units(manufacturingGrid)),
  };
}

/** The detailed wires of layer `low` and the next, as a design of their own. */
export function readPair(wiring: ChipWiring, low: number): LayerPairDesign {
  const { def, library, netlist, timerInputs } = wiring.source as WiringSource;
  const { unitsPerMicron } = def;
  const warnings = [...library.warnings, ...def.warnings];
  const pads = new PadShapes(library, unitsPerMicron, low);
  const sizes = rulesOf(library, def, pads, low, warnings);
  const fixed = new FixedMetalCollector(def, low, sizes.widths, pads);
  fixed.addSurroundings();
  const movable = new PairWiring(def, low, sizes.widths, pads, fixed);
  for (const [index, net] of def.nets.entries()) movable.add(def.wiring.of(net), index);

  const via = usualVia(def, low);
  const newVia = via ? pads.of(via, 0).merged : null;
  const pins: WireLayout['pins'] = [];
  for (const metal of fixed.metal) {
    const anchor = metal.net >= 0 && anchorOf(metal);
    if (anchor) pins.push({ x: anchor.x, y: anchor.y, net: metal.net, layers: 1 << metal.layer });
  }
  const layout: WireLayout = {
    layerCount: 2,
    layerNames: sizes.layerNames,
    stack: { firstLayer: low, levels: levelsOf(library, def.unitsPerMicron, low).slice(0, 2) },
    netNames: netlist.nets.names,
    segments: packSegments(movable.segments),
    vias: packVias(movable.vias),
    pins,
    obstacles: fixed.drawn.map(({ left, bottom, right, top, layer, net }) => {
      return { points: boxCorners([left, bottom], [right, top]), radius: 0, layers: 1 << layer, net };
    }),
    clearance: Math.min(...sizes.spacings),
    viaDiameter: newVia
      ? Math.max(newVia[0].right - newVia[0].left, newVia[0].top - newVia[0].bottom)
      : sizes.widths[0],
    gridPitch: 0,
    unit: def.unitsPerMicron,
  };
  const source: PairSource = { newVia: via };
  const pair = {
    ...sizes,
    wiring,
    index: low,
    unitsPerMicron,
    roles: rolesOf(def, netlist, timerInputs),
    fixed: fixed.metal,
    viaPads: movable.viaPads,
    newVia,
    source,
  };
  warnings.push(...warningsFor(sizes.layerNames, movable.keptPaths, via !== undefined));
  return { ...blankDesign('layer-pair', def.name), format: 'def', warnings, layout, pair };
}
