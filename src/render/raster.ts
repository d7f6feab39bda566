export interface LayerTracks {
  /** Per grid edge: a bit for each sixteenth of the tile's width in which a wire runs. */
  bits: Uint16Array;
  /** Bit mask of the directions that the layer's wires take. */
  directions: number;
}

interface ChannelScale {
  /** Bytes per wire or via: a power of two, so that two rasters compare exactly. */
  gain: number;
  /** The amount that is drawn at full strength. */
  full: number;
}

/** The layers as images over the layout's bounds, row by row from the south. */
export interface Raster {
  cols: number;
  rows: number;
  /** Per layer, four bytes a cell: how dense the wires are, how dense the vias going up, 255 if blocked, unused. */
  density: Uint8Array[];
  /** Of the wires' byte, then the vias'. */
  scales: ChannelScale[];
  tracks: LayerTracks[] | null;
}

/** The bytes of a cell. */
const [WIRES, VIAS] = [0, 1];
export const BLOCKED = 2;

/** The density that is drawn at full strength, as a multiple of the mean over the cells that have any. */
const FULL_DENSITY = 2.5;
/** That density takes at most this byte, which leaves room to tell denser cells apart in a difference. */
const FULL_BYTE = 80;

function writeChannel(images: Uint8Array[], channel: number, counts: Float32Array[]): ChannelScale {
  let [sum, cells] = [0, 0];
  for (const layer of counts) {
    for (let cell = 0; cell < layer.length; cell++) {
      sum += layer[cell];
      if (layer[cell] > 0) cells++;
    }
  }
  const full = (FULL_DENSITY * sum) / cells || 1;
  const gain = 2 ** Math.floor(Math.log2(FULL_BYTE / full));
  counts.forEach((layer, i) => {
    const image = images[i];
    for (let cell = 0; cell < layer.length; cell++)
      image[4 * cell + channel] = Math.min(255, Math.ceil(gain * layer[cell]));
  });
  return { gain, full };
}

/** Writes amounts per layer and cell into the images, on one scale for all layers. */
export function writeDensity(images: Uint8Array[], wires: Float32Array[], vias: Float32Array[]): Raster['scales'] {
  return [writeChannel(images, WIRES, wires), writeChannel(images, VIAS, vias)];
}

/** The wires and vias that one raster has more or fewer of than another of the same size. */
export function changeBetween(now: Raster, before: Raster): Raster {
  const density = now.density.map((image) => image.slice());
  const scales = now.scales.map(({ gain, full }, channel) => {
    const coarser = Math.min(gain, before.scales[channel].gain);
    const [shrinkNow, shrinkBefore] = [coarser / gain, coarser / before.scales[channel].gain];
    const most = 255 * Math.min(shrinkNow, shrinkBefore);
    density.forEach((image, layer) => {
      const other = before.density[layer] ?? new Uint8Array(image.length);
      for (let i = channel; i < image.length; i += 4)
        image[i] = Math.abs(Math.min(most, image[i] * shrinkNow) - Math.min(most, other[i] * shrinkBefore));
    });
    return { gain: coarser, full };
  });
  return { ...now, density, scales, tracks: null };
}
