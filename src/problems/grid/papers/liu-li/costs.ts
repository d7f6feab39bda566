/** The constants of Liu and Li's paper of 2014. */

export const VIA_COST = 100;
/** α and β of the congestion penalty. */
export const PENALTY_HEIGHT = 10;
export const PENALTY_SLOPE = 0.3;
