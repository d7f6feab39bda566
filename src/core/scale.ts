export interface Scale {
  /** From a value to pixels. */
  place: (value: number) => number;
  ticks: number[];
}

/** An axis spans at least this share of its values, so that noise does not fill a chart. */
const LEAST_SPAN = 0.01;

/** 1, 2 or 5 times a power of ten, and at least `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** A linear scale over `values`, with at most about `tickCount` round ticks: whole ones if all values are whole. */
export function linearScale(values: number[], [start, end]: [number, number], tickCount: number): Scale {
  let low = values.reduce((a, b) => Math.min(a, b));
  let high = values.reduce((a, b) => Math.max(a, b));
  if (low === high) [low, high] = low === 0 ? [0, 1] : [low - 1, high + 1];
  const lacking = Math.max(0, LEAST_SPAN * Math.max(-low, high) - (high - low));
  [low, high] = [low - lacking / 2, high + lacking / 2];
  const step = Math.max(roundStep((high - low) / tickCount), values.every(Number.isInteger) ? 1 : 0);
  const ticks: number[] = [];
  for (let i = Math.ceil(low / step); i * step <= high; i++) ticks.push(Number((i * step).toPrecision(12)));
  return { place: (value) => start + ((value - low) / (high - low)) * (end - start), ticks };
}

/** A logarithmic scale over positive `values`, from one power of ten to another, with powers of ten as ticks. */
export function logScale(values: number[], range: [number, number], tickCount: number): Scale {
  const low = Math.floor(Math.log10(values.reduce((a, b) => Math.min(a, b))));
  const high = Math.max(low + 1, Math.ceil(Math.log10(values.reduce((a, b) => Math.max(a, b)))));
  const { place, ticks } = linearScale([low, high], range, tickCount);
  return { place: (value) => place(Math.log10(value)), ticks: ticks.map((power) => Number(`1e${power}`)) };
}
