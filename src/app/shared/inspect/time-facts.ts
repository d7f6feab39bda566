import type { Fact } from '../controls/facts.tsx';
import { tenths } from '../timing/tenths.ts';

/** "Slack: -12.0 → 3.5 ps"; nothing where there is no value. */
export function timeFacts(
  label: string,
  timing: { synthetic?: boolean } | undefined,
  ps?: number,
  before?: number,
): Fact[] {
  if (!Number.isFinite(ps)) return [];
  const from = Number.isFinite(before) ? `${tenths(before)} → ` : '';
  return [[timing?.synthetic ? `${label}, synthetic` : label, `${from}${tenths(ps)} ps`]];
}
