import { blankDesign } from '../../core/blank-design.ts';
import { IntList } from '../../core/int-list.ts';
import { Random } from '../../core/random.ts';
import type { GridDesign } from '../../problems/design.ts';
import { tileOf } from '../../problems/grid/model/geometry.ts';
import type { Nets } from '../../problems/grid/model/grid.ts';
import { plainNets } from '../../problems/grid/model/plain-nets.ts';
import { withFirstFitLayers } from './first-fit.ts';
import { type Floorplan, makeFloorplan } from './floorplan.ts';
import { type DrawnNet, Netlist } from './netlist.ts';
import { PatternRouter } from './pattern-router.ts';

export interface ChipOptions {
  nets: number;
  seed?: number;
  name?: string;
  /** Per layer, from the lowest: the tracks on each tile edge. Two to sixteen layers. */
  tracks?: number[];
  /** Tiles along each side, at least 4; by default, enough to leave the clusters crowded and the rest not. */
  side?: number;
  /** Ignored below four layers, where nothing could pass over a macro. */
  macros?: number;
}

const DEFAULT_TRACKS = [2, 2, 4, 4, 4, 4];
/** Tracks of one tile, over all layers, that the chip provides for each net. */
const TRACKS_PER_NET = 27;
/** A net that does not fit is drawn anew this often, and then overflows. */
const REDRAWS = 30;

function drawFitting(netlist: Netlist, plan: (net: DrawnNet) => number[], router: PatternRouter): [DrawnNet, number[]] {
  for (let redraws = 0; ; redraws++) {
    const net = netlist.draw();
    const edges = plan(net);
    if (redraws === REDRAWS || router.fits(edges)) return [net, edges];
  }
}

function drawAndRoute(floorplan: Floorplan, count: number, random: Random): { nets: Nets; trees: number[][] } {
  const { grid } = floorplan;
  const netlist = new Netlist(floorplan, random);
  const router = new PatternRouter(grid, random);
  const plan = ({ pins }: DrawnNet): number[] => router.plan(pins.map((pin) => tileOf(grid, pin)));
  const trees: number[][] = [];
  const names: string[] = [];
  const firstPin = new Int32Array(count + 1);
  const pinPoint = new IntList();
  for (let net = 0; net < count; net++) {
    const [{ role, pins }, edges] = drawFitting(netlist, plan, router);
    router.commit(edges);
    names.push(`${role}${net}`);
    for (const pin of pins) pinPoint.push(pin);
    firstPin[net + 1] = pinPoint.length;
    trees.push(edges);
  }
  return { nets: plainNets(names, { first: firstPin, items: pinPoint.toArray() }), trees };
}

/** A synthetic routed chip with a first-fit layer assignment. The same options give the same chip. */
export function generateChip(options: ChipOptions): GridDesign {
  const { nets: count, seed = 1, name = `chip-${count}`, tracks = DEFAULT_TRACKS } = options;
  const tracksPerTile = tracks.reduce((sum, layerTracks) => sum + layerTracks);
  const side = options.side ?? Math.max(4, Math.ceil(Math.sqrt((TRACKS_PER_NET * count) / tracksPerTile)));
  const macros = tracks.length < 4 ? 0 : (options.macros ?? Math.floor(side / 12));
  const random = new Random(seed);
  const floorplan = makeFloorplan(side, tracks, macros, random);
  const { grid } = floorplan;
  const { nets, trees } = drawAndRoute(floorplan, count, random);
  const { route, problem } = withFirstFitLayers(grid, nets, trees);
  return { ...blankDesign('grid', name, true), grid, nets, route, problem };
}
