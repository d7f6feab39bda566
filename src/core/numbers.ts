/** `high` wins if the two limits cross. */
export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function mix(from: number, to: number, fraction: number): number {
  return from + (to - from) * fraction;
}

/** 0 up to `low`, 1 from `high`, and an S-curve between. */
export function smoothstep(low: number, high: number, value: number): number {
  const t = clamp((value - low) / (high - low), 0, 1);
  return t * t * (3 - 2 * t);
}

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** How many of the rising `values` are at most `limit`. */
export function countUpTo(values: ArrayLike<number>, limit: number): number {
  let low = 0;
  for (let high = values.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the rising `values` lie below `limit`; or the index of the first in a range that does not. */
export function countBelow(values: ArrayLike<number>, limit: number, from = 0, to = values.length): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Per place below `length`, how many of the spans cover it. A span lists its places in rising order. */
export function coverCounts(spans: Iterable<number[]>, length: number): number[] {
  const counts = new Array<number>(length + 1).fill(0);
  for (const span of spans) {
    counts[span[0]]++;
    counts[span[span.length - 1] + 1]--;
  }
  for (let place = 1; place < length; place++) counts[place] += counts[place - 1];
  return counts.slice(0, length);
}
