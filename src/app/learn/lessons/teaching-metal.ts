import type { CellTimes, Metal } from '../lesson.ts';

/** Made-up, round values that the lessons on timing share. */
export const metal: Metal = { ohms: [400, 250, 50], femtofarads: 20, viaOhms: 100 };
export const cells: CellTimes = { launchPs: 40, gatePs: 30, setupPs: 20 };
