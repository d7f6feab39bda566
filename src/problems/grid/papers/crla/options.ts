import type { SettingSpecs } from '../../../../core/settings.ts';
import { orderOptions } from '../cola/net-order.ts';

export const subnetSizeOption = {
  type: 'integer',
  min: 0,
  max: 1_000_000,
  default: 3,
  label: 'm, subnet size',
  help: 'A subnet ends at the pins that come after this many pins and branch points, counted breadth first.',
} as const;

export const options = {
  'subnet-size': subnetSizeOption,
  alpha: orderOptions.alpha,
  beta: orderOptions.beta,
  gamma: { ...orderOptions.gamma, help: 'The weight of a subnet’s mean congestion over its variance.' },
} as const satisfies SettingSpecs;
