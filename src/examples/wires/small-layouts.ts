import { NO_LAYER } from '../../core/layers.ts';
import type { WireLayout } from '../../problems/wires/model/layout.ts';
import { type GridPoint, LayoutBuilder, type LayoutOptions } from '../../problems/wires/model/layout-builder.ts';

/**
 * Draws nets from paths such as "0,1 4,1 4,3", with a pin at both ends of each. "@2" puts what follows on layer 2,
 * and "@?" on none; before any such mark, horizontal wires lie on layer 1 and the others on layer 2.
 */
export function sketch(nets: Record<string, string | string[]>, options: LayoutOptions = {}): LayoutBuilder {
  const builder = new LayoutBuilder(options);
  for (const [net, paths] of Object.entries(nets)) for (const path of [paths].flat()) addPath(builder, net, path);
  return builder;
}

function addPath(builder: LayoutBuilder, net: string, path: string): void {
  let layer: number | null = null;
  let last: GridPoint | null = null;
  for (const word of path.split(' ')) {
    if (word.startsWith('@')) {
      layer = word === '@?' ? NO_LAYER : Number(word.slice(1)) - 1;
      continue;
    }
    const [x, y] = word.split(',').map(Number);
    if (!last) builder.pin(net, [x, y]);
    else if (layer === null) builder.route(net, last, [x, y]);
    else builder.wire(net, layer, last, [x, y]);
    last = [x, y];
  }
  if (last) builder.pin(net, last);
}

export function oneCrossing(): WireLayout {
  return sketch({ a: '0,2 4,2', b: '2,0 2,4' }).build();
}

export function needlessVia(): WireLayout {
  return sketch({ a: '0,1 4,1 4,4', b: '2,0 2,4' }).build();
}

export function oddCycle(): WireLayout {
  return sketch({ a: '0,1 7,1', b: '1,0 1,6', c: '0,5 3,5 3,3 5,3 5,0' }).build();
}

export function twoClusters(): WireLayout {
  return sketch({ a: '0,2 5,2 5,7', b: '0,1 6,1 6,7', c: '1,0 1,3', d: '2,0 2,3', e: '4,5 7,5', f: '4,6 7,6' }).build();
}

export function fourWayJunction(): WireLayout {
  return sketch({ a: ['1,4 7,4', '4,1 4,7'], b: '3,6 8,6 8,2 3,2', c: '6,3 6,8 2,8 2,3' }).build();
}

export function fixedPins(): WireLayout {
  return sketch({ a: '0,0 0,2 4,2 4,4', b: '2,0 2,4', c: '6,0 6,2 8,2 8,4' }).build();
}

/** Two pairs of crossings. Within a pair both nets tie the crossings together; between the pairs, one via each. */
export function localMinimum(): WireLayout {
  return sketch({
    a: '@1 7,6 0,6 0,4 @2 0,2 7,2',
    b: '@2 2,7 2,5 5,5 5,7 8,7 8,4 @1 8,1 5,1 5,3 2,3 2,1',
  }).build();
}

export function viaUnderWire(): WireLayout {
  return sketch({ a: '@1 0,2 1,2 @2 2,2 @1 3,2 @2 4,2', b: '@3 1,0 1,4', c: '@3 2,0 2,4', d: '@3 3,0 3,4' }).build();
}

export function anyAngleBoard(): WireLayout {
  const nets = {
    clock: '@1 0,1 4,2.2 @2 7,5.6 @1 12,6.5',
    data: '@2 1,7 2.4,3.6 3,0.2 @1 8,0.6 @2 12,2',
    reset: '@1 0,4.8 4,5.4 8.4,3.2 @2 9.4,8',
    enable: '@2 3,8.4 4.5,7.4 @1 7,7.4 @2 8,8.6',
    power: '@1 10.2,0 11,4 @2 11.4,8',
  };
  return sketch(nets, { gridless: true, pitch: 1000 })
    .obstacle(0b01, 0.1, [5, 3], [6, 2.8], [5.9, 3.9])
    .obstacle(0b11, 0.45, [7, 1.9])
    .build();
}

/** Net d takes the one corner at which c could have changed layer. */
export function noRoomForVia(): WireLayout {
  return sketch({ a: '@? 0,1 4,1', b: '@? 1,0 1,4', c: '@? 0,2 2,2 2,0', d: '@? 2,4 2,2 4,2' }).build();
}

/** Four clusters in a ring, whose heaviest cut saves three vias. */
export function cutOfThree(): WireLayout {
  return sketch({
    a: '@1 0,6 3,6 @2 10,6',
    b: '@1 0,5 3,5 @2 10,5',
    c: '@2 1,7 1,3 @1 1,0',
    d: '@1 5,7 5,4',
    e: '@1 9,7 9,1 @2 0,1',
  }).build();
}
