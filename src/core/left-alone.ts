import { listed } from './words.ts';

const REASONS = {
  clock: 'Carrying a clock',
  fixed: 'With FIXED or COVER wiring',
  slack: 'To keep slack',
  antenna: 'To keep antennas short',
  blocked: 'To keep vias out of blocked metal',
  tracks: 'To leave those their tracks',
};

/** Nets that the protections of a chip keep as they were in the input. */
export interface LeftAlone {
  /** A key of REASONS; a project from a later release may have others. */
  reason: string;
  nets: string[];
}

export function leftAloneText({ reason, nets }: LeftAlone): string {
  const words = Object.entries(REASONS).find(([key]) => key === reason)?.[1];
  return `${words ?? reason}: ${listed(nets, 'net')}`;
}
