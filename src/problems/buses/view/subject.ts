import type { Stroke } from '../../../core/steps.ts';
import type { Body } from '../../../render/body.ts';
import { bodySubject } from '../../../render/body-subject.ts';
import type { Request, Subject, View } from '../../../render/subject.ts';
import { MAPS, type MapKind } from '../../maps.ts';
import { elbowOf, stripBody } from './bodies.ts';
import type { SignalsContent } from './content.ts';

/** Only light, which is never on the lowest layer, runs at any angle. */
function strokeBodies(
  { strokeWidth, lanes }: SignalsContent,
  { from: [x1, y1], to: [x2, y2], layer, net }: Stroke,
): Body[] {
  const line = { x1, y1, x2, y2 };
  const width = lanes || layer === 0 ? strokeWidth : 3 * strokeWidth;
  return (layer === 0 ? elbowOf(line) : [line]).map((own) => stripBody(own, layer, width, net, lanes?.[net]));
}

function subject(content: SignalsContent, request: Request): Subject {
  const { scene, fixed, airlines, carriers, heat, isStepping } = content;
  const laid = isStepping ? (request.strokes ?? []).flatMap((stroke) => strokeBodies(content, stroke)) : content.laid;
  const routed = new Set(laid.map(({ net }) => net));
  const waiting = airlines.filter(({ net }) => !routed.has(net)).map((body) => ({ ...body, faint: isStepping }));
  const all = [...laid, ...waiting, ...fixed];
  // Values are those of the loss, and would be misread under any other map.
  const bodies = request.wireMap === 'loss' ? all : all.map(({ value: _, ...body }) => body);
  const own = bodySubject({ ...scene, bodies }, request);
  const mapOf = (map: MapKind): ReturnType<Required<Subject>['heat']> =>
    heat[map] && !isStepping ? { spec: MAPS[map], field: heat[map] } : null;
  const carrierOf = (net: number): number => (isStepping ? net : (carriers?.[net] ?? net));
  return {
    ...own,
    heat: (map) => mapOf(map as MapKind),
    netBodies: (net) => [...new Set([net, carrierOf(net)])].flatMap(own.netBodies),
  };
}

export const view: View<SignalsContent> = { subject };
