import { exp, log } from './numbers';

/** Beyond this many time constants, an exponential has died out. */
const SETTLED: f64 = 18;
/** Beyond this many, one round gives seven digits. */
const NEARLY_SETTLED: f64 = 7;
/** Below this many, a ramp is a step to ten digits. */
const AS_A_STEP: f64 = 1e-5;
/** Each round gains most of a digit or more. */
const ROUNDS: i32 = 5;

/** The share of a time constant that the middle of a ramp takes, if half of the ramp is so many of them. */
function unsettledShare(half: f64): f64 {
  if (half > NEARLY_SETTLED) return 1 - exp(-half - 1);
  const afterRamp = log(half > AS_A_STEP ? (exp(half) - exp(-half)) / half : 2);
  if (afterRamp >= half) return afterRamp;
  let share = afterRamp;
  for (let round = 0; round < ROUNDS; round++) share = 1 - exp(-half - share);
  return share;
}

/**
 * How long the middle of a ramp takes to pass an RC of one time constant. A slow ramp takes that constant, which is
 * the Elmore delay, and a step ln 2 of it.
 */
export function rampDelay(elmorePs: f64, rampPs: f64): f64 {
  return rampPs < 2 * SETTLED * elmorePs ? elmorePs * unsettledShare(rampPs / (2 * elmorePs)) : elmorePs;
}

/** The share of a capacitor behind a resistor that is still uncharged, on average, when a ramp ends. */
export function shieldedShare(lagPs: f64, rampPs: f64): f64 {
  if (rampPs > SETTLED * lagPs) return lagPs / rampPs;
  return rampPs > 0 ? ((1 - exp(-rampPs / lagPs)) * lagPs) / rampPs : 1;
}
