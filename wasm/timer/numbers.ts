// This kernel comes with the first picture, and the library's `exp` and `log` would triple its size with their tables.

/** As `max`, without the care for NaN that makes that slow. */
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function smaller(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** To 12 digits, for x below 700. */
export function exp(x: f64): f64 {
  if (x < -700) return 0;
  const power = nearest(x * Math.LOG2E);
  const r = x - power * Math.LN2;
  const square = r * r;
  // Padé's approximant of degree 5.
  const even = 30240 + square * (3360 + square * 30);
  const odd = r * (15120 + square * (420 + square));
  return ((even + odd) / (even - odd)) * reinterpret<f64>((<i64>power + 1023) << 52);
}

/** Likewise, by Halley's method from a guess by the number's bits. */
export function log(y: f64): f64 {
  let x = (<f64>(reinterpret<i64>(y) >> 32) / 1048576.0 - 1022.96) * Math.LN2;
  for (let round = 0; round < 2; round++) x += (2 * (y - exp(x))) / (y + exp(x));
  return x;
}
