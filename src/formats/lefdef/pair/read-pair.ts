import { blankDesign } from '../../../core/blank-design.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import { IntList } from '../../../core/int-list.ts';
import { counted } from '../../../core/words.ts';
import type { LayerPairDesign } from '../../../problems/design.ts';
import { spacingBetween } from '../../../problems/grid/model/chip/design-rules.ts';
import type { ChipWiring, LayerPair, ViaPads } from '../../../problems/layer-pair/model/layer-pair.ts';
import { Spacing } from '../../../problems/layer-pair/model/spacing.ts';
import type { Segments, Vias, WireLayout } from '../../../problems/wires/model/layout.ts';
import { boxCorners } from '../../sexpr/shapes.ts';
import type { Def, Net, PlacedVia } from '../def.ts';
import { levelsOf } from '../levels.ts';
import type { Library, Via } from '../library.ts';
import { rolesOf } from '../protected-parts.ts';
import { PATCH_ROW, PATH_ROW, patchAt, VIA_ROW, WIRE_ROW, wireAt } from '../wiring-table.ts';
import type { WiringSource } from './chip-wiring.ts';
import { FixedMetalCollector } from './fixed-metal.ts';
import type { PairSource } from './net-edit.ts';
import { mergedPad, PadShapes } from './pads.ts';
import { joinsPair } from './paths.ts';

/** Of the rules that the LEF reader only names: those about wide metal and those that only allow more. Holes are checked. */
const HARMLESS = /^(LEF5\d_)?(MAXWIDTH|ARRAYSPACING|PROTRUSIONWIDTH|MINENCLOSEDAREA|SPACING SAMENET|ANTENNA\w*)$/i;
const ABOUT_CUTS = /^(LEF5\d_)?(MINIMUMCUT|CUTCLASS|SPACING LAYER|SPACINGTABLE ORTHOGONAL)$/i;

/** The one that the nets use most, or else the first that the files define. */
function usualVia({ vias, nets, wiring }: Def, low: number): Via | undefined {
  const counts = new Int32Array(wiring.viaKinds.length);
  for (const { first, end } of nets) for (let at = first.vias; at < end.vias; at += VIA_ROW) counts[wiring.vias[at]]++;
  const uses = new Map(wiring.viaKinds.map((via, kind) => [via, counts[kind]]));
  const candidates = [...vias.values()].filter((via) => joinsPair(via, low));
  return candidates.sort((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0))[0];
}

/** Sorts the wiring of NETS into what may change and what is fixed. */
class PairWiring {
  /** Per via that may change. */
  readonly viaPads: ViaPads[] = [];
  keptPaths = 0;
  /** Their places, with the net as the tag. */
  private readonly places = new PointTable();
  /** Per wire that may change: its place in the DEF's wires, and its net. */
  private readonly wires = new IntList();
  private readonly wireNets = new IntList();

  constructor(
    private readonly def: Def,
    private readonly low: number,
    private readonly widths: number[],
    private readonly pads: PadShapes,
    private readonly fixed: FixedMetalCollector,
  ) {}

  add(net: Net, index: number): void {
    const { fixed, low } = this;
    const { wiring, ruleSpacings } = this.def;
    const firstShape = fixed.metal.count;
    const isMovable = new Uint8Array((net.end.vias - net.first.vias) / VIA_ROW);
    for (let path = net.first.paths; path < net.end.paths; path += PATH_ROW) {
      if (!wiring.isPlain(net, path)) {
        this.keep(net, path, index);
        continue;
      }
      const { first, end } = wiring.rowsOfPath(path);
      for (let at = first.wires; at < end.wires; at += WIRE_ROW) this.addWire(at, index);
      for (let at = first.vias; at < end.vias; at += VIA_ROW) isMovable[(at - net.first.vias) / VIA_ROW] = 1;
    }
    for (let i = 0; i < isMovable.length; i++) {
      const via = wiring.viaAt(net.first.vias + VIA_ROW * i);
      const pads = isMovable[i] && this.pads.of(via.via, via.orientation).merged;
      if (pads) this.addVia(via, pads, index);
      else fixed.addVia(via, index);
    }
    for (let at = net.first.patches; at < net.end.patches; at += PATCH_ROW)
      fixed.add(patchAt(wiring.patches, at), index);
    if (net.rule) fixed.metal.keepClear(firstShape, ruleSpacings.get(net.rule)?.slice(low) ?? []);
  }

  segments(): Segments {
    const { low, widths } = this;
    const { wires } = this.def.wiring;
    const { items: rows, length } = this.wires;
    const [x1, y1, x2, y2, width, clearance] = Array.from({ length: 6 }, () => new Int32Array(length));
    const layer = new Uint8Array(length);
    for (let i = 0; i < length; i++) {
      layer[i] = wires[rows[i]] - low;
      x1[i] = wires[rows[i] + 1];
      y1[i] = wires[rows[i] + 2];
      x2[i] = wires[rows[i] + 3];
      y2[i] = wires[rows[i] + 4];
      width[i] = widths[layer[i]];
    }
    return { x1, y1, x2, y2, width, clearance, net: this.wireNets.toArray(), layer };
  }

  vias(): Vias {
    const { x, y, tag, size } = this.places;
    return {
      x: x.toArray(),
      y: y.toArray(),
      net: tag.toArray(),
      low: new Uint8Array(size),
      high: new Uint8Array(size).fill(1),
    };
  }

  private isOnPair(wire: number): boolean {
    const layer = this.def.wiring.wires[wire];
    return layer === this.low || layer === this.low + 1;
  }

  private addWire(at: number, net: number): void {
    if (!this.isOnPair(at)) return;
    this.wires.push(at);
    this.wireNets.push(net);
  }

  /** Vias on one spot are one via with the metal of all. */
  private addVia({ x, y }: PlacedVia, pads: ViaPads, net: number): void {
    const id = this.places.add(x, y, net);
    const known = id < this.viaPads.length && this.viaPads[id];
    this.viaPads[id] = known ? [mergedPad([known[0], pads[0]]), mergedPad([known[1], pads[1]])] : pads;
  }

  private keep(net: Net, path: number, index: number): void {
    const { wiring, ruleWidths } = this.def;
    const { first, end } = wiring.rowsOfPath(path);
    const widths = ruleWidths.get(wiring.ruleOf(net, path) ?? '');
    let isOfPair = false;
    for (let at = first.wires; at < end.wires; at += WIRE_ROW) {
      if (!this.isOnPair(at)) continue;
      isOfPair = true;
      this.fixed.addWire(wireAt(wiring.wires, at), index, widths?.[wiring.wires[at]]);
    }
    for (let at = first.vias; at < end.vias; at += VIA_ROW) isOfPair ||= joinsPair(wiring.viaAt(at).via, this.low);
    if (isOfPair) this.keptPaths++;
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
  fixed.addSurroundings(netlist);
  const movable = new PairWiring(def, low, sizes.widths, pads, fixed);
  for (const [index, net] of def.nets.entries()) movable.add(net, index);

  const via = usualVia(def, low);
  const newVia = via ? pads.of(via, 0).merged : null;
  const pins: WireLayout['pins'] = [];
  const { metal } = fixed;
  const fixedCount = metal.count;
  for (let id = 0; id < fixedCount; id++) {
    const anchor = metal.netOf(id) >= 0 && metal.anchorOf(id);
    if (anchor) pins.push({ x: anchor.x, y: anchor.y, net: metal.netOf(id), layers: 1 << metal.layerOf(id) });
  }
  const vias = movable.vias();
  movable.viaPads.forEach((both, id) => {
    for (let layer = 0; layer < 2; layer++)
      metal.add(both[layer], vias.x[id], vias.y[id], layer, vias.net[id], both[layer]);
  });
  const layout: WireLayout = {
    layerCount: 2,
    layerNames: sizes.layerNames,
    stack: { firstLayer: low, levels: levelsOf(library, def.unitsPerMicron, low).slice(0, 2) },
    netNames: netlist.nets.names,
    segments: movable.segments(),
    vias,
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
    roles: rolesOf(def, netlist, timerInputs)(),
    metal,
    fixedCount,
    viaPads: [...new Set(movable.viaPads)],
    newVia,
    source,
  };
  metal.setReaches(new Spacing(pair).reachOf);
  warnings.push(...warningsFor(sizes.layerNames, movable.keptPaths, via !== undefined));
  return { ...blankDesign('layer-pair', def.name), format: 'def', warnings, layout, pair };
}
