import { channels } from '../../src/render/palette.ts';

const MIN_CHROMA = 60;
const MAX_HUE_DEGREES = 10;

function hueOf(red, green, blue) {
  return (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI;
}

/** The places that have the hue of a CSS colour; lighting changes its brightness, but not its hue. */
export function placesOf({ data, width }, colour) {
  const wanted = hueOf(...channels(colour));
  const places = [];
  for (let pixel = 0; 4 * pixel < data.length; pixel++) {
    const [red, green, blue] = [data[4 * pixel], data[4 * pixel + 1], data[4 * pixel + 2]];
    if (Math.max(red, green, blue) - Math.min(red, green, blue) < MIN_CHROMA) continue;
    if (Math.abs(hueOf(red, green, blue) - wanted) < MAX_HUE_DEGREES)
      places.push({ x: pixel % width, y: Math.floor(pixel / width) });
  }
  return places;
}

export function countOf(image, colour) {
  return placesOf(image, colour).length;
}

/** From 0 for black to 255 for white. */
export function brightnessOf({ data }) {
  return data.reduce((sum, value, i) => (i % 4 === 3 ? sum : sum + value), 0) / (0.75 * data.length);
}

/** In pixels; the right and the bottom lie just outside. */
export function boxOf(places) {
  const side = (axis, pick) => places.reduce((best, place) => pick(best, place[axis]), places[0][axis]);
  return {
    left: side('x', Math.min),
    top: side('y', Math.min),
    right: side('x', Math.max) + 1,
    bottom: side('y', Math.max) + 1,
  };
}

/** Groups places, given row by row, that are parted by no more than `gap` pixels. */
export function blobsOf(places, gap) {
  const blobs = [];
  for (const place of places) {
    const blob = blobs.find((own) => own.findLast(({ x, y }) => Math.hypot(x - place.x, y - place.y) <= gap));
    if (blob) blob.push(place);
    else blobs.push([place]);
  }
  return blobs;
}
