import type { Corner, Pad, PourContact, Zone } from './board.ts';

export function contactOf(zone: Zone, { contact, hole }: Pad): PourContact {
  return contact ?? (zone.solidOnSurfacePads && !hole ? 'solid' : zone.contact);
}

/** For each of a pad's four thermal spokes: the point on its centre line at a distance beyond the pad's rim. */
export function spokesOf(pad: Pad): ((beyond: number) => Corner)[] {
  return [0, 90, 180, 270].map((turn) => {
    const angle = ((pad.angle + (pad.spokeAngle ?? 0) + turn) * Math.PI) / 180;
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    const rim = Math.max(
      ...pad.shapes.flatMap(({ points, radius }) =>
        points.map(([x, y]) => (x - pad.at[0]) * dx + (y - pad.at[1]) * dy + radius),
      ),
    );
    return (beyond) => [pad.at[0] + (rim + beyond) * dx, pad.at[1] + (rim + beyond) * dy];
  });
}
