import type { Line } from '../core/geometry/geometry.ts';
import { type Body, groupBodies, partOf } from './body.ts';

/** Rounding takes the wires of a grid off their tracks, to their tiles; wire geometry is whole already. */
function rounded({ x1, y1, x2, y2 }: Line): Line {
  return { x1: Math.round(x1), y1: Math.round(y1), x2: Math.round(x2), y2: Math.round(y2) };
}

/** Lets a slanted wire match the pieces that it was cut into at whole coordinates. */
const COLLINEAR = 0.75;

/** The stretches of `line` that `others` run along, as fractions of its length, by their start. */
function coveredStretches(line: Line, others: Line[]): [number, number][] {
  const [dx, dy] = [line.x2 - line.x1, line.y2 - line.y1];
  const length = Math.hypot(dx, dy);
  if (length === 0) return [[0, 1]];
  const isOnLine = (x: number, y: number): boolean =>
    Math.abs((x - line.x1) * dy - (y - line.y1) * dx) < COLLINEAR * length;
  const along = (x: number, y: number): number => ((x - line.x1) * dx + (y - line.y1) * dy) / (dx * dx + dy * dy);
  return others
    .filter(({ x1, y1, x2, y2 }) => isOnLine(x1, y1) && isOnLine(x2, y2))
    .map(({ x1, y1, x2, y2 }): [number, number] => {
      const [a, b] = [along(x1, y1), along(x2, y2)];
      return [Math.max(0, Math.min(a, b)), Math.min(1, Math.max(a, b))];
    })
    .filter(([from, to]) => from < to)
    .sort((a, b) => a[0] - b[0]);
}

function splitByChange(wire: Body, sameLayerBefore: Line[]): Body[] {
  const parts: Body[] = [];
  let done = 0;
  const extendTo = (end: number, change: Body['change']): void => {
    if (end <= done) return;
    parts.push({ ...partOf(wire, done, end), change });
    done = end;
  };
  for (const [from, to] of coveredStretches(rounded(wire), sameLayerBefore)) {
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

function placeOf(via: Body): string {
  return `${Math.round(via.x1)},${Math.round(via.y1)}`;
}

function hasTwin(via: Body, vias: Map<string, Body[]>): boolean {
  return vias.get(placeOf(via))?.some((other) => other.low < via.high && via.low < other.high) ?? false;
}

/** The bodies of one net, each marked as the same or new, followed by the vias that it has lost. */
export function compareNet(now: Body[], before: Body[]): Body[] {
  const [viasNow, viasBefore] = [grouped(now, 'via', placeOf), grouped(before, 'via', placeOf)];
  const wiresBefore = grouped(before, 'wire', (wire) => wire.low);
  const linesBefore = new Map([...wiresBefore].map(([layer, wires]) => [layer, wires.map(rounded)]));
  const marked = now.flatMap((body): Body[] => {
    if (body.kind === 'wire') return splitByChange(body, linesBefore.get(body.low) ?? []);
    return [{ ...body, change: body.kind === 'via' && !hasTwin(body, viasBefore) ? 'new' : 'same' }];
  });
  const lost = before.filter((body) => body.kind === 'via' && !hasTwin(body, viasNow));
  return [...marked, ...lost.map((via): Body => ({ ...via, change: 'lost' }))];
}
