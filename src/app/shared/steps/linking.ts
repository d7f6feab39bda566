import type { DOMAttributes } from 'react';
import type { Things } from '../../../core/steps.ts';
import { linkedTo } from '../../../render/graph-layout.ts';
import type { Hit } from '../../../render/types.ts';

/** Ties a table or graph to the layout, both ways. */
export interface Linking {
  /** What the pointer is over in the layout. */
  hovered: Hit | null;
  onLight: (things: Things | null) => void;
}

function thingsAt({ about, wire, net, x, y }: Hit): Things {
  return about ?? { wires: wire === undefined ? [] : [wire], nets: net === undefined ? [] : [net], points: [[x, y]] };
}

/** The attributes of an element that stands for `about`. */
export function linkTo(
  about: Things | undefined,
  { hovered, onLight }: Linking,
): DOMAttributes<Element> & { className?: string } {
  if (!about) return {};
  return {
    className: hovered && linkedTo(thingsAt(hovered))(about) ? 'linked lit' : 'linked',
    onPointerEnter: () => onLight(about),
    onPointerLeave: () => onLight(null),
    onFocus: () => onLight(about),
    onBlur: () => onLight(null),
  };
}
