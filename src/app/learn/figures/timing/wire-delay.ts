/** Elmore delays in a corridor, by the code that times chips. */
import type { GridProblem } from '../../../../problems/grid/model/grid.ts';
import { routeOf } from '../../../../problems/grid/model/route-of.ts';
import type { GridRc } from '../../../../timing/wires/grid-rc.ts';
import { RcNetwork } from '../../../../timing/wires/rc-network.ts';
import { RouteWires } from '../../../../timing/wires/route-wires.ts';
import { bareTerminals, type WireDelays } from '../../../../timing/wires/wire-delays.ts';
import type { Metal } from '../../lesson.ts';
import { hopsOf, tallyOf } from '../corridor/wiring.ts';

/** A tile counts as a micron. */
function rcOf({ grid }: GridProblem, { ohms, femtofarads, viaOhms }: Metal): GridRc {
  return {
    ohmsPerMicron: Float64Array.from(ohms),
    femtofaradsPerMicron: new Float64Array(grid.layers).fill(femtofarads),
    viaOhms: new Float64Array(grid.layers - 1).fill(viaOhms),
    source: 'the lesson',
    columnMicrons: new Float64Array(grid.cols - 1).fill(1),
    rowMicrons: new Float64Array(),
  };
}

/** Each net's first pin drives it, and its second is no load. */
export function wireDelays(problem: GridProblem, metal: Metal, layers: Uint8Array): WireDelays {
  const { grid, nets } = problem;
  return new RouteWires(grid, nets, rcOf(problem, metal), bareTerminals(nets)).measure(routeOf(problem, layers));
}

/** Of the corridor's first net. */
export function delayPs(problem: GridProblem, metal: Metal, layers: Uint8Array): number {
  return Number(wireDelays(problem, metal, layers).sinkPs[1].toFixed(3));
}

/** Tries every choice of layers, so it suits one short net. Of equally fast ones, the lowest comes first and stays. */
export function fastestLayers(problem: GridProblem, metal: Metal): Uint8Array {
  const hops = hopsOf(problem);
  const count = problem.grid.layers;
  let best = { layers: problem.inputLayers, ps: Infinity };
  for (let choice = 0; choice < count ** hops.length; choice++) {
    const layers = problem.inputLayers.slice();
    for (const [i, { node }] of hops.entries()) layers[node] = Math.floor(choice / count ** i) % count;
    const ps = delayPs(problem, metal, layers);
    if (ps < best.ps && tallyOf(problem, layers).overflow === 0) best = { layers, ps };
  }
  return best.layers;
}

/** A tile's length of wire, or a stack of vias. */
export interface Rung {
  /** Null for vias. */
  layer: number | null;
  ohms: number;
  /** What is filled through it. */
  beyondFf: number;
  delayPs: number;
}

/** The RC ladder of a corridor's only net, whose driver is on the left. */
export function ladderOf(problem: GridProblem, metal: Metal, layers: Uint8Array): Rung[] {
  const passed = [0, ...hopsOf(problem).map(({ node }) => layers[node]), 0];
  const parts = passed.slice(1).flatMap((layer, i) => {
    const vias = { layer: null, ohms: Math.abs(layer - passed[i]) * metal.viaOhms, ownFf: 0 };
    const wire = { layer, ohms: metal.ohms[layer], ownFf: metal.femtofarads };
    return [...(layer === passed[i] ? [] : [vias]), ...(i + 2 < passed.length ? [wire] : [])];
  });
  const network = new RcNetwork();
  const driver = network.addNode();
  for (const [i, { ohms, ownFf }] of parts.entries()) network.join(i, network.addNode(), ohms, ownFf);
  network.solve(driver);
  return parts.map(({ layer, ohms, ownFf }, i) => ({
    layer,
    ohms,
    beyondFf: network.downstreamFf[i + 1] + ownFf / 2,
    delayPs: network.delayPs[i + 1] - network.delayPs[i],
  }));
}
