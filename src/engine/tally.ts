import base64, { type Exports } from './generated/tally.ts';
import { embeddedKernel } from './kernel.ts';
import { StretchKernel } from './stretches.ts';

export type TallyKernel = StretchKernel<Exports>;

const instantiate = embeddedKernel<Exports>(base64);

/** An instance serves one grid. */
export function startTally(): TallyKernel {
  return new StretchKernel(instantiate);
}
