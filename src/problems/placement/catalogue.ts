import { type Algorithm, family } from '../../core/algorithm/algorithm.ts';
import type { SettingSpec } from '../../core/settings.ts';
import { placementAuto } from './auto/auto.ts';
import { irp } from './papers/irp.ts';
import { irpItdp } from './papers/irp-itdp.ts';
import { itdpLagrangian } from './papers/lagrangian.ts';
import { incrementalLegalise } from './papers/legalise.ts';
import { itdpNcr } from './papers/ncr.ts';

const route: SettingSpec = {
  type: 'switch',
  default: false,
  label: 'Then route',
  help: 'Routes the input and the result alike, assigns their layers for slack, and reports both.',
};

const EXAMPLE = { id: 'placed-chip' };

/** In the order in which they are listed. */
export const placementAlgorithms: Algorithm<'placement'>[] = [
  ...family('Recommended', [placementAuto], EXAMPLE),
  ...family('Livramento’s thesis', [irpItdp, incrementalLegalise, irp, itdpNcr, itdpLagrangian], EXAMPLE),
].map((algorithm) => ({ ...algorithm, options: { ...algorithm.options, route } }));
