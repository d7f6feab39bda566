/** Wire and light as two layers. A waveguide is cut into pieces, which carry the loss so far. */

import { type Line, lengthOf, pointAt } from '../../../core/geometry/geometry.ts';
import { mix } from '../../../core/numbers.ts';
import { counted } from '../../../core/words.ts';
import { type Body, partOf, postBody, wireBody } from '../../../render/body.ts';
import type { HeatField } from '../../../render/heat.ts';
import { cellAt, type Lattice } from '../../../render/raster.ts';
import { elbowOf, stripBody } from '../../buses/view/bodies.ts';
import type { SignalsContent } from '../../buses/view/content.ts';
import { checkOptics, type MeasuredEdge, type OpticsCheck } from '../check/check-optics.ts';
import { CM, DETECTOR_PJ, DIE, LIGHT, MODULATOR_PJ, type OpticsRules, type Synthesis, WIRE } from '../model/optics.ts';
import type { OpticsDesign } from '../types.ts';

const MAP_CELLS = 64;
const CELL = DIE / MAP_CELLS;
/** The width of a single bit, and the distance between neighbours. Both shrink in a design of more than few bits. */
const STRAND = DIE / 700;
const GRAIN = DIE / 40;
const FEW_BITS = 600;
const PIECE = DIE / 16;

const decibels = (loss: number): string => `${loss.toFixed(1)} dB`;

function edgeBodies(edge: MeasuredEdge, strand: number): Body[] {
  const { net, bits, isLight, lossFrom, lossTo, crossings } = edge;
  const width = strand * Math.sqrt(bits);
  if (!isLight)
    return elbowOf(edge).map((line) => ({
      ...stripBody(line, WIRE, width, net),
      variant: `Wire for ${counted(bits, 'bit')}`,
    }));
  const variant = `Waveguide for ${counted(bits, 'bit')}, ${counted(crossings, 'crossing')}, from ${decibels(lossFrom)} to ${decibels(lossTo)},`;
  const pieces = Math.ceil(lengthOf(edge) / PIECE);
  return Array.from({ length: pieces }, (_, i) => ({
    ...partOf(wireBody(edge, LIGHT, width + strand, net), i / pieces, (i + 1) / pieces),
    variant,
    value: mix(lossFrom, lossTo, (i + 1) / pieces),
  }));
}

function mapsOf({ edges, devices }: OpticsCheck, lattice: Lattice, wireEnergy: number): SignalsContent['heat'] {
  const fieldOf = (empty: number): HeatField => {
    const [flat, ...layers] = [0, 1, 2].map(() => new Float32Array(lattice.cols * lattice.rows).fill(empty));
    return { flat, layers };
  };
  const [energy, loss] = [fieldOf(0), fieldOf(Number.NaN)];
  const spend = (cell: number, layer: number, pj: number): void => {
    for (const map of [energy.flat, energy.layers[layer]]) map[cell] += pj;
  };
  const along = (line: Line, visit: (cell: number, fraction: number, length: number) => void): void => {
    const samples = Math.ceil((4 * lengthOf(line)) / CELL);
    for (let i = 0; i < samples; i++) {
      const { x, y } = pointAt(line, (i + 0.5) / samples);
      visit(cellAt(lattice, x, y), (i + 1) / samples, lengthOf(line) / samples);
    }
  };
  for (const { x, y, bits, loss: own } of devices)
    spend(cellAt(lattice, x, y), LIGHT, bits * (own === undefined ? MODULATOR_PJ : DETECTOR_PJ));
  for (const edge of edges) {
    if (edge.isLight) {
      along(edge, (cell, fraction) => {
        for (const map of [loss.flat, loss.layers[LIGHT]])
          map[cell] = Math.max(map[cell] || 0, mix(edge.lossFrom, edge.lossTo, fraction));
      });
    } else
      for (const line of elbowOf(edge))
        along(line, (cell, _, length) => spend(cell, WIRE, (wireEnergy * edge.bits * length) / CM));
  }
  return devices.length > 0 ? { energy, loss } : { energy };
}

export function drawOptics(
  { groups, netNames, width, height }: OpticsDesign,
  synthesis: Synthesis,
  rules: OpticsRules,
): SignalsContent {
  const checked = checkOptics({ groups, rules }, synthesis, netNames);
  const thinning = Math.min(1, Math.sqrt(FEW_BITS / checked.figures.bits));
  const strand = STRAND * thinning;
  const bounds = { minX: 0, minY: 0, maxX: width, maxY: height };
  const lattice = { box: bounds, cols: Math.ceil(width / CELL), rows: Math.ceil(height / CELL) };
  const devices = checked.devices.map(({ x, y, net, bits, loss }): Body => {
    const variant =
      loss === undefined ? counted(bits, 'modulator') : `${counted(bits, 'detector')} after ${decibels(loss)}`;
    return { ...postBody('via', { x, y, low: WIRE, high: LIGHT }, strand * (Math.sqrt(bits) + 2), net), variant };
  });
  const carriers = Int32Array.from(netNames.keys());
  for (const { bits } of synthesis.hyperNets.flat()) for (const { net } of bits) carriers[net] = bits[0].net;
  return {
    kind: 'signals',
    wiring: { kind: 'optics', synthesis },
    scene: {
      bounds,
      grain: GRAIN * thinning,
      wireWidth: 2 * strand,
      layerCount: 2,
      layerNames: ['Wire', 'Light'],
      viaName: 'converter',
      lattice,
      ruling: { pitch: CM / 10, origin: 0 },
      pinLabels: checked.devices.flatMap(({ x, y, net, loss }) =>
        loss === undefined ? [] : { x, y, net, text: decibels(loss) },
      ),
    },
    unit: CM,
    fixed: groups.flatMap(({ bits }) =>
      bits.flatMap(({ net, pins }) =>
        pins.map((pin, i) => ({
          ...postBody('pin', { ...pin, low: WIRE, high: WIRE }, 1.5 * strand, net),
          variant: i === 0 ? 'Driver' : 'Sink',
        })),
      ),
    ),
    laid: [...checked.edges.flatMap((edge) => edgeBodies(edge, strand)), ...devices],
    airlines: [],
    strokeWidth: strand,
    carriers,
    heat: mapsOf(checked, lattice, rules['wire-energy']),
  };
}
