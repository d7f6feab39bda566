import { type GridPicture, heatOf } from './picture.ts';
import type { SignalFlow } from './signal-flow.ts';
import type { ValueBetween } from './timed-bodies.ts';

/** Per net, what a map says of each stretch of its wires; null if the picture lacks that map. */
export function wireValues(picture: GridPicture, map: string, flow: SignalFlow): (net: number) => ValueBetween | null {
  const { grid, timing } = picture;
  if (map === 'congestion') {
    const layers = heatOf(picture, map)?.layers ?? [];
    // An edge belongs to the GCell at its lower end.
    const valueAt = (point: number): number => layers[point % grid.layers][Math.floor(point / grid.layers)];
    return () => (from, to) => valueAt(Math.min(from, to));
  }
  const pinSlackPs = map === 'hold' ? timing?.pinHoldSlackPs : map === 'slack' && timing?.pinSlackPs;
  if (!timing || !pinSlackPs) return () => null;
  return (net) => {
    const points = flow.spread(net, timing.driverPin[net], pinSlackPs);
    const slackAt = new Map(points.map((point) => [point, flow.slackAt[point]]));
    const worst = points.reduce((least, point) => Math.min(least, flow.slackAt[point]), Infinity);
    // Slack never falls on the way from the driver, so a stretch has the larger of its ends'. A detailed wire may leave the route.
    return (from, to) => Math.max(slackAt.get(from) ?? worst, slackAt.get(to) ?? worst);
  };
}
