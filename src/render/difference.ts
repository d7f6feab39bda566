import { type Line, lengthOf } from '../core/geometry/geometry.ts';
import { clamp } from '../core/numbers.ts';
import { type Body, groupBodies, partOf } from './body.ts';

/** Rounding takes the wires of a grid off their tracks, to their tiles; wire geometry is whole already. */
export function rounded({ x1, y1, x2, y2 }: Line): Line {
  return { x1: Math.round(x1), y1: Math.round(y1), x2: Math.round(x2), y2: Math.round(y2) };
}

/** Lets a slanted wire match the pieces that it was cut into at whole coordinates. */
const COLLINEAR = 0.75;

/** Where the ends of `other` lie along `line`, as fractions of its length; null unless the two share a stretch. */
export function fractionsAlong(line: Line, other: Line): [number, number] | null {
  const [dx, dy] = [line.x2 - line.x1, line.y2 - line.y1];
  const squared = dx * dx + dy * dy;
  const isOnLine = (x: number, y: number): boolean =>
    ((x - line.x1) * dy - (y - line.y1) * dx) ** 2 < COLLINEAR ** 2 * squared;
  if (!isOnLine(other.x1, other.y1) || !isOnLine(other.x2, other.y2)) return null;
  const along = (x: number, y: number): number => ((x - line.x1) * dx + (y - line.y1) * dy) / squared;
  const [a, b] = [along(other.x1, other.y1), along(other.x2, other.y2)];
  return clamp(a, 0, 1) === clamp(b, 0, 1) ? null : [a, b];
}

/** The stretches of `line` that `others` run along, as fractions of its length, by their start. */
function coveredStretches(line: Line, others: Line[]): number[][] {
  if (lengthOf(line) === 0) return [[0, 1]];
  return others
    .flatMap((other) => {
      const ends = fractionsAlong(line, other);
      return ends ? [[Math.max(0, Math.min(...ends)), Math.min(1, Math.max(...ends))]] : [];
    })
    .sort((a, b) => a[0] - b[0]);
}

/** A wire in parts: the same where one of the lines runs along it, and new elsewhere. */
export function splitByChange(wire: Body, before: Line[]): Body[] {
  const parts: Body[] = [];
  let done = 0;
  const extendTo = (end: number, change: Body['change']): void => {
    if (end <= done) return;
    parts.push({ ...partOf(wire, done, end), change });
    done = end;
  };
  for (const [from, to] of coveredStretches(rounded(wire), before)) {
    extendTo(from, 'new');
    extendTo(to, 'same');
  }
  extendTo(1, 'new');
  return parts;
}

function grouped<Key>(bodies: Body[], kind: Body['kind'], keyOf: (body: Body) => Key): Map<Key, Body[]> {
  return groupBodies(
    bodies.filter((body) => body.kind === kind),
    keyOf,
  );
}

export function placeOf({ x1, y1 }: Body): string {
  return `${Math.round(x1)},${Math.round(y1)}`;
}

function hasTwin(via: Body, vias: Map<string, Body[]>): boolean {
  return vias.get(placeOf(via))?.some((other) => other.low < via.high && via.low < other.high) ?? false;
}

export function byId(bodies: Body[]): Map<number | undefined, Body> {
  return new Map(bodies.map((body) => [body.id, body]));
}

function liesAlike(body: Body, other?: Body): boolean {
  return other?.x1 === body.x1 && other.y1 === body.y1 && other.low === body.low;
}

/** The bodies of one net, each marked as the same or new, followed by the vias that it has lost. */
export function compareNet(now: Body[], before: Body[]): Body[] {
  const [viasNow, viasBefore] = [grouped(now, 'via', placeOf), grouped(before, 'via', placeOf)];
  const wiresBefore = grouped(before, 'wire', (wire) => wire.low);
  const linesBefore = new Map([...wiresBefore].map(([layer, wires]) => [layer, wires.map(rounded)]));
  const named = byId(before);
  const marked = now.flatMap((body): Body[] => {
    const from = named.get(body.id);
    if (body.id !== undefined) return [{ ...body, from, change: liesAlike(body, from) ? 'same' : 'new' }];
    if (body.kind === 'wire') return splitByChange(body, linesBefore.get(body.low) ?? []);
    return [{ ...body, change: body.kind === 'via' && !hasTwin(body, viasBefore) ? 'new' : 'same' }];
  });
  const lost = before.filter((body) => body.kind === 'via' && !hasTwin(body, viasNow));
  return [...marked, ...lost.map((via): Body => ({ ...via, change: 'lost' }))];
}
