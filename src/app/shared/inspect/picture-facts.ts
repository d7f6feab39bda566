import { describeCorner } from '../../../problems/board/model/words.ts';
import type { SignalsContent } from '../../../problems/buses/view/content.ts';
import type { Drawing, GridDrawing, LayoutContent } from '../../../problems/drawing.ts';
import type { GridPicture } from '../../../problems/grid/view/picture.ts';
import type { PlacementDrawing } from '../../../problems/placement/view/drawing.ts';
import { unitOf, type WireLayout } from '../../../problems/wires/model/layout.ts';
import type { Wiring } from '../../../run/result.ts';
import type { TimingAnalysis } from '../../../timing/inputs/timing-analysis.ts';
import { gridNetFacts, layoutNetFacts, type NetFacts } from './net-facts.ts';
import { signalNetFacts } from './signal-facts.ts';

/** What the panels ask of a picture, whatever its type. */
interface PictureFacts {
  /** 0 where wires have no layers yet, and so no vias. */
  layerCount: number;
  /** A chip's or a board's own names for its layers. */
  layerNames?: readonly string[];
  /** From one GCell or wire to the next. */
  pitch: number;
  /** In GCells, in grid units, in millimetres on a board, or in the layout's own. */
  placeText: (x: number, y: number) => string;
  netFacts: (net: number) => NetFacts;
  words: { via: string; length: string };
  /** A grid that came without routes. */
  isUnrouted?: boolean;
  /** What it shows, for holding it against another. */
  wiring: Wiring;
  /** Its wires, if they are exact geometry. */
  layout?: WireLayout;
  /** The picture itself, if it has GCells. */
  gridDrawing?: GridDrawing;
  heat?: GridPicture['heat'];
  timing?: TimingAnalysis;
  netTiming?: Pick<NonNullable<GridPicture['timing']>, 'synthetic' | 'netDelayPs'>;
}

const coordinate = new Intl.NumberFormat('en-US', { useGrouping: false, maximumFractionDigits: 2 });
const pointText = (x: number, y: number): string => `(${coordinate.format(x)}, ${coordinate.format(y)})`;

function gridFacts(drawing: GridDrawing): PictureFacts {
  const { picture, timing } = drawing;
  return {
    wiring: { kind: 'grid', route: picture.route },
    gridDrawing: drawing,
    layerCount: picture.grid.layers,
    layerNames: picture.chip?.layerNames,
    pitch: 1,
    placeText: (x, y) => pointText(Math.round(x), Math.round(y)),
    netFacts: (net) => gridNetFacts(picture, net),
    words: { via: 'via stack', length: 'Wire length' },
    isUnrouted: picture.route.from.length === 0,
    heat: picture.heat,
    timing,
    netTiming: picture.timing,
  };
}

function layoutFacts(drawing: LayoutContent): PictureFacts {
  const { layout, board } = drawing;
  return {
    wiring: { kind: 'wires', layout },
    layout,
    layerCount: layout.layerCount,
    layerNames: layout.layerNames,
    pitch: layout.gridPitch || layout.viaDiameter + layout.clearance,
    placeText: (x, y) => (board ? describeCorner([x, y]) : pointText(x / unitOf(layout), y / unitOf(layout))),
    netFacts: (net) => layoutNetFacts(drawing, net),
    words: { via: 'via', length: board ? 'Track length' : 'Wire length' },
  };
}

function signalFacts(drawing: SignalsContent): PictureFacts {
  const { wiring, scene, unit, heat } = drawing;
  return {
    wiring,
    layerCount: scene.layerCount,
    layerNames: scene.layerNames,
    pitch: scene.grain,
    placeText: (x, y) => (unit === 1 ? pointText(Math.round(x), Math.round(y)) : pointText(x / unit, y / unit)),
    netFacts: (net) => signalNetFacts(drawing, net),
    words:
      wiring.kind === 'optics' ? { via: 'converter', length: 'Length' } : { via: 'via stack', length: 'Wire length' },
    heat,
  };
}

function placementFacts({ chip, placement, netLengths, heat, timing }: PlacementDrawing): PictureFacts {
  const unit = chip.unitsPerMicron;
  const nothing = { pins: [], vias: [], wires: [], viaCount: 0, lengthPerLayer: [] };
  return {
    wiring: { kind: 'placement', placement },
    layerCount: 0,
    pitch: 4 * chip.rowHeight,
    placeText: (x, y) => `${pointText(x / unit, y / unit)} µm`,
    netFacts: (net) => ({ ...nothing, length: (netLengths?.[net] ?? 0) / unit }),
    words: { via: 'via', length: 'Steiner length' },
    heat,
    timing,
    netTiming: timing,
  };
}

const FACTS = { grid: gridFacts, layout: layoutFacts, placement: placementFacts, signals: signalFacts };

export function factsOf(drawing: Drawing): PictureFacts {
  return (FACTS[drawing.kind] as (drawing: Drawing) => PictureFacts)(drawing);
}
