import { blankDesign } from '../../../core/blank-design.ts';
import type { Box } from '../../../core/geometry/geometry.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import { counted } from '../../../core/words.ts';
import { withoutEscapes } from '../../../io/names.ts';
import type { LayerPairDesign } from '../../../problems/design.ts';
import type { ChipWiring, LayerPair, ViaPads } from '../../../problems/layer-pair/model/layer-pair.ts';
import type { WireLayout } from '../../../problems/wires/model/layout.ts';
import { packSegments, packVias, type SegmentRecord, type ViaRecord } from '../../../problems/wires/model/records.ts';
import { boxCorners } from '../../sexpr/shapes.ts';
import type { Def } from '../def.ts';
import { levelsOf } from '../levels.ts';
import type { Library, Via } from '../library.ts';
import { boxAround, placed } from '../shapes.ts';
import type { WiringSource } from './chip-wiring.ts';
import { FixedMetalCollector } from './fixed-metal.ts';
import { joinsPair, type Path, pathsOf } from './paths.ts';
import type { PairSource } from './write-def.ts';

function around(boxes: Box[]): Box {
  return boxAround(
    boxes.flatMap(({ left, bottom, right, top }) => [
      { x: left, y: bottom },
      { x: right, y: top },
    ]),
  );
}

function padsOf({ shapes }: Via, orientation: number, low: number): ViaPads {
  const turned = shapes.map((shape) => placed(shape, { x: 0, y: 0, orientation }));
  const on = (layer: number): Box => around(turned.filter((shape) => shape.layer === layer));
  return [on(low), on(low + 1)];
}

/** The one that the nets use most, or else the first that the files define. */
function usualVia({ vias, nets }: Def, low: number): Via | undefined {
  const uses = new Map([...vias.values()].filter((via) => joinsPair(via, low)).map((via) => [via, 0]));
  for (const net of nets)
    for (const { via } of net.vias) if (uses.has(via)) uses.set(via, (uses.get(via) as number) + 1);
  return [...uses].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Sorts the wiring of NETS into what may change and what is fixed. */
class PairWiring {
  readonly segments: SegmentRecord[] = [];
  readonly vias: ViaRecord[] = [];
  readonly viaPads: ViaPads[] = [];
  /** Those with a wire or via that may change. */
  readonly paths: Path[] = [];
  keptPaths = 0;
  private readonly places = new PointTable();

  constructor(
    private readonly low: number,
    private readonly widths: number[],
    private readonly fixed: FixedMetalCollector,
  ) {}

  add(path: Path, ruleWidths: number[] | undefined): void {
    const { low, fixed } = this;
    const { net, isPlain } = path;
    const wires = path.wires.filter(({ layer }) => layer === low || layer === low + 1);
    const vias = path.vias.filter(({ via }) => joinsPair(via, low));
    for (const via of path.vias) if (!isPlain || !vias.includes(via)) fixed.addVia(via, net);
    if (wires.length + vias.length === 0) return;
    if (!isPlain) {
      this.keptPaths++;
      for (const wire of wires) fixed.addWire(wire, net, ruleWidths?.[wire.layer]);
      return;
    }
    this.paths.push(path);
    for (const { from, to, layer } of wires) {
      const width = this.widths[layer - low];
      this.segments.push({ x1: from.x, y1: from.y, x2: to.x, y2: to.y, width, clearance: 0, net, layer: layer - low });
    }
    for (const { x, y, via, orientation } of vias) {
      // Vias on one spot are one via with the metal of all.
      const id = this.places.add(x, y, net);
      const [pads, known] = [padsOf(via, orientation, low), this.viaPads[id]];
      this.viaPads[id] = known ? [around([known[0], pads[0]]), around([known[1], pads[1]])] : pads;
      this.vias[id] = { x, y, net, low: 0, high: 1 };
    }
  }
}

function warningsFor([lower, upper]: string[], keptPaths: number, hasVia: boolean): string[] {
  return [
    `Wires may change between ${lower} and ${upper}, which gives up their preferred directions.`,
    'Of the LEF’s rules, only each layer’s width and least spacing are checked. Not checked: minimum area, end-of-line, wide-metal and same-net spacing, the spacing of a NONDEFAULTRULE, minimum step, cut spacing, enclosure, masks, density and antennas. Run the flow’s own checks and timing on the result.',
    ...(keptPaths > 0
      ? [
          `Left as they are, and not counted: ${counted(keptPaths, 'path')} with fixed wiring, a NONDEFAULTRULE, a slant, a mask, a style or an extension.`,
        ]
      : []),
    ...(hasVia ? [] : [`The files define no via between ${lower} and ${upper}, so none is added.`]),
  ];
}

function sizesOf(
  { layers, manufacturingGrid }: Library,
  { unitsPerMicron }: Def,
  low: number,
): Pick<LayerPair, 'layerNames' | 'widths' | 'spacings' | 'manufacturingGrid'> {
  const [lower, upper] = layers.slice(low);
  const units = (microns: number): number => Math.round(microns * unitsPerMicron);
  return {
    layerNames: [lower.name, upper.name],
    widths: [units(lower.width), units(upper.width)],
    spacings: [units(lower.spacing), units(upper.spacing)],
    manufacturingGrid: Math.max(1, units(manufacturingGrid)),
  };
}

/** The detailed wires of layer `low` and the next, as a design of their own. */
export function readPair(wiring: ChipWiring, low: number): LayerPairDesign {
  const { file, def, library } = wiring.source as WiringSource;
  const sizes = sizesOf(library, def, low);
  const fixed = new FixedMetalCollector(def, low, sizes.widths);
  fixed.addSurroundings();
  const movable = new PairWiring(low, sizes.widths, fixed);
  for (const [index, net] of def.nets.entries()) {
    const paths = pathsOf(net, index);
    for (const path of paths) movable.add(path, path.rule ? def.ruleWidths.get(path.rule) : undefined);
    const inPaths = new Set(paths.flatMap(({ vias }) => vias));
    for (const via of net.vias) if (!inPaths.has(via)) fixed.addVia(via, index);
    for (const patch of net.patches) fixed.add(patch, index);
  }

  const via = usualVia(def, low);
  const newVia = via ? padsOf(via, 0, low) : null;
  const layout: WireLayout = {
    layerCount: 2,
    layerNames: sizes.layerNames,
    stack: { firstLayer: low, levels: levelsOf(library, def.unitsPerMicron, low).slice(0, 2) },
    netNames: def.nets.map(({ name }) => withoutEscapes(name)),
    segments: packSegments(movable.segments),
    vias: packVias(movable.vias),
    pins: fixed.metal.flatMap(({ anchor, net, layer }) =>
      anchor && net >= 0 ? [{ x: anchor[0], y: anchor[1], net, layers: 1 << layer }] : [],
    ),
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
  const viaNames = new Map([...def.vias].map(([name, known]) => [known, name]));
  const source: PairSource = {
    file,
    paths: movable.paths,
    layerNames: library.layers.map(({ name }) => name),
    viaNames,
    newVia: via,
  };
  const { unitsPerMicron } = def;
  const pair = {
    ...sizes,
    wiring,
    index: low,
    unitsPerMicron,
    fixed: fixed.metal,
    viaPads: movable.viaPads,
    newVia,
    source,
  };
  const warnings = [
    ...library.warnings,
    ...def.warnings,
    ...warningsFor(sizes.layerNames, movable.keptPaths, via !== undefined),
  ];
  return { ...blankDesign('layer-pair', def.name), format: 'def', warnings, layout, pair };
}
