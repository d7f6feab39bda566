import { UsageError } from '../../core/errors.ts';
import { highestOf, lowestOf } from '../../core/layers.ts';
import { encodeName } from '../../io/names.ts';
import { blockage } from '../../problems/wires/model/border.ts';
import { type Obstacle, PITCH, type Pin, type WireLayout } from '../../problems/wires/model/layout.ts';
import { HORIZONTAL_LAYER, VERTICAL_LAYER } from '../../problems/wires/model/layout-builder.ts';
import type { SegmentRecord } from '../../problems/wires/model/records.ts';
import { hasTerminals } from '../../problems/wires/model/terminals.ts';
import { wiresOnGrid } from './routing.ts';
import { impliedPins, isHorizontal, isSlanted } from './straight-wires.ts';

/** Writes the layer column, `.layers` and `.P` only if the plain format would be read as something else. */
export function writeRoute(layout: WireLayout): Uint8Array {
  const wires = wiresOnGrid(layout);
  const hasLayerColumn = wires.some((wire) => wire.layer !== (isHorizontal(wire) ? HORIZONTAL_LAYER : VERTICAL_LAYER));
  const linesOfNet = layout.netNames.map((name) => [`.begin ${name}`]);
  for (const wire of wires) {
    const { x1, y1, x2, y2, net, layer } = wire;
    const plain = isHorizontal(wire) ? `.H ${x1} ${y1} ${x2}` : `.V ${x1} ${y1} ${y2}`;
    if (isSlanted(wire)) linesOfNet[net].push(`.S ${x1} ${y1} ${x2} ${y2} ${layer + 1}`);
    else linesOfNet[net].push(hasLayerColumn ? `${plain} ${layer + 1}` : plain);
  }
  if (hasTerminals(layout) || !arePinsImplied(layout, wires)) {
    for (const pin of layout.pins) linesOfNet[pin.net].push(pinLine(pin));
  }
  const layersInUse = wires.reduce((count, { layer }) => Math.max(count, layer + 1), 2);
  const heading = layersInUse === layout.layerCount ? '' : `.layers ${layout.layerCount}\n`;
  return encodeName(
    heading +
      layout.obstacles.map(blockageLine).join('') +
      linesOfNet.map((lines) => `${lines.join('\n')}\n.end\n`).join(''),
  );
}

function pinLine({ x, y, layers, strip }: Pin): string {
  const place = `${x / PITCH} ${y / PITCH}`;
  if (!strip) return `.P ${place}`;
  const reach = strip[0] < strip[1] ? ` ${strip[0] / PITCH} ${strip[1] / PITCH}` : '';
  return `.T ${place} ${lowestOf(layers) + 1} ${highestOf(layers) + 1}${reach}`;
}

function blockageLine(obstacle: Obstacle): string {
  const [x1, y1, , , x2, y2] = obstacle.points.flat().map((units) => Math.round(units / PITCH));
  const layer = highestOf(obstacle.layers);
  const fields = ({ points, radius, layers, net }: Obstacle): string => `${points} ${radius} ${layers} ${net}`;
  if (fields(obstacle) !== fields(blockage(x1, y1, x2, y2, layer))) {
    throw new UsageError('A .route file holds no obstacles but rectangles on the grid, so this layout has no file.');
  }
  return `.B ${x1} ${y1} ${x2} ${y2} ${layer + 1}\n`;
}

/** The only pin of a net needs no wire, and nothing is lost without it. */
function arePinsImplied({ pins, netNames }: WireLayout, wires: SegmentRecord[]): boolean {
  const implied = new Set(impliedPins(wires).map(({ x, y, wire }) => `${wire.net} ${x * PITCH} ${y * PITCH}`));
  const members = new Int32Array(netNames.length);
  for (const { net } of [...pins, ...wires]) members[net]++;
  const needed = pins.filter(({ net }) => members[net] > 1);
  return needed.length === implied.size && needed.every(({ x, y, net }) => implied.has(`${net} ${x} ${y}`));
}
