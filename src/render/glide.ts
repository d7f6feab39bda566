/** The way from a baseline to a result: wires glide between layers, and vias shrink away or grow. */

import { distanceToPoint, lengthOf } from '../core/geometry/geometry.ts';
import { NO_LAYER } from '../core/layers.ts';
import { clamp, mix } from '../core/numbers.ts';
import { type Body, groupBodies, type Pose, partOf } from './body.ts';
import { byId, fractionsAlong, placeOf, rounded, splitByChange } from './difference.ts';

const NEAR = 0.75;

/** A stretch that only one side has. */
function unmatched(wires: Body[], others: Body[], change: Body['change']): Body[] {
  const lines = others.map(rounded);
  const parts = wires.flatMap((wire) => splitByChange(wire, lines));
  return parts.filter((part) => part.change === 'new').map((part) => ({ ...part, change }));
}

function glideWires(now: Body[], before: Body[]): Body[] {
  const linesBefore = before.map(rounded);
  const shared = now.flatMap((wire) => {
    const line = rounded(wire);
    return before.flatMap((earlier, i) => {
      const ends = fractionsAlong(line, linesBefore[i]);
      if (!ends) return [];
      const [from, to] = ends.map((end) => clamp(end, 0, 1));
      const onEarlier = (fraction: number): number => (fraction - ends[0]) / (ends[1] - ends[0]);
      return [{ ...partOf(wire, from, to), from: partOf(earlier, onEarlier(from), onEarlier(to)) }];
    });
  });
  return [...shared, ...unmatched(now, before, 'new'), ...unmatched(before, now, 'lost')];
}

/** A via that one side lacks is flat there, on the layer of the wire that passes. */
function flattened(body: Body, wires: Body[]): Body {
  const layer = wires.find((wire) => distanceToPoint(wire, body.x1, body.y1) < NEAR)?.low ?? body.low;
  return { ...body, low: layer, high: layer };
}

/** Those of one kind at one place. Bodies that keep their layers pair up first, and the others from the bottom. */
function glideStack(now: Body[], before: Body[], wiresNow: Body[], wiresBefore: Body[]): Body[] {
  const left = before.toSorted((a, b) => a.low - b.low);
  const take = (index: number): Body | undefined => (index < 0 ? undefined : left.splice(index, 1)[0]);
  const own = now.toSorted((a, b) => a.low - b.low);
  const kept = own.map((body) => take(left.findIndex(({ low, high }) => low === body.low && high === body.high)));
  const paired = own.map((body, i): Body => {
    const from = kept[i] ?? take(0);
    return from ? { ...body, from } : { ...body, from: flattened(body, wiresBefore), change: 'new' };
  });
  return [...paired, ...left.map((from): Body => ({ ...flattened(from, wiresNow), from, change: 'lost' }))];
}

function roleOf(body: Body): string {
  if (body.id !== undefined) return 'named';
  if (body.kind === 'wire' && lengthOf(rounded(body)) > 0) return 'wires';
  return ['wire', 'via', 'pin'].includes(body.kind) ? `${body.kind} ${placeOf(body)}` : 'still';
}

/** The bodies of one net, each with the pose that it comes from. Those that only one side has are new or lost. */
export function glideNet(now: Body[], before: Body[]): Body[] {
  const [rolesNow, rolesBefore] = [now, before].map((bodies) => groupBodies(bodies, roleOf));
  const [wiresNow, wiresBefore] = [rolesNow, rolesBefore].map((roles) => roles.get('wires') ?? []);
  return [...new Set([...rolesNow.keys(), ...rolesBefore.keys()])].flatMap((role) => {
    const [own, earlier] = [rolesNow.get(role) ?? [], rolesBefore.get(role) ?? []];
    if (role === 'still') return own;
    if (role === 'wires') return glideWires(own, earlier);
    if (role !== 'named') return glideStack(own, earlier, wiresNow, wiresBefore);
    const named = byId(earlier);
    return own.map((body) => ({ ...body, from: named.get(body.id) }));
  });
}

/** A body of `glideNet` at `progress`, from 0 at the baseline to 1. */
export function posed(body: Body, progress: number): Body {
  const { change, from = body } = body;
  const at = (key: keyof Pose): number => mix(from[key], body[key], progress);
  // No layer lies between a real one and none.
  const layer = (key: 'low' | 'high'): number =>
    from[key] === NO_LAYER || body[key] === NO_LAYER ? (progress < 0.5 ? from : body)[key] : at(key);
  return {
    ...body,
    x1: at('x1'),
    y1: at('y1'),
    x2: at('x2'),
    y2: at('y2'),
    low: layer('low'),
    high: layer('high'),
    width: at('width'),
    change: undefined,
    presence: change === 'new' ? progress : change === 'lost' ? 1 - progress : 1,
  };
}
