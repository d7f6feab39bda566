/** Beyond this many time constants, an exponential has died out. */
const SETTLED = 18;
/** Beyond this many, one round gives seven digits. */
const NEARLY_SETTLED = 7;
/** Each round gains most of a digit or more. */
const ROUNDS = 5;

/**
 * How long the middle of a ramp takes to pass an RC of one time constant. A slow ramp takes that constant, which is
 * the Elmore delay, and a step ln 2 of it.
 */
export function rampDelay(elmorePs: number, rampPs: number): number {
  const half = rampPs / 2 / elmorePs;
  if (!(half < SETTLED)) return elmorePs;
  if (half > NEARLY_SETTLED) return elmorePs * (1 - Math.exp(-half - 1));
  const afterRamp = Math.log(half > 0 ? (2 * Math.sinh(half)) / half : 2);
  if (afterRamp >= half) return afterRamp * elmorePs;
  let share = afterRamp;
  for (let round = 0; round < ROUNDS; round++) share = 1 - Math.exp(-half - share);
  return share * elmorePs;
}

/** The share of a capacitor behind a resistor that is still uncharged, on average, when a ramp ends. */
export function shieldedShare(lagPs: number, rampPs: number): number {
  if (rampPs > SETTLED * lagPs) return lagPs / rampPs;
  return rampPs > 0 ? ((1 - Math.exp(-rampPs / lagPs)) * lagPs) / rampPs : 1;
}
