import type { ReactNode } from 'react';
import type { Frame } from '../../../shared/diagram/frame.ts';
import type { Face } from './faces.ts';

const OUTSIDE_MARGIN = 0.8;

function pathOf(frame: Frame, { outline, corners }: Face): string {
  const rim = `M${outline.map((point) => Object.values(frame.at(...point)).join(' ')).join('L')}Z`;
  if (corners !== null) return rim;
  const { x, y, width, height } = frame.box(OUTSIDE_MARGIN);
  return `${rim}M${x} ${y}h${width}v${height}h${-width}Z`;
}

/** Shades the odd faces. With `counts`, each face but the outside shows its corners and vias. */
export function FaceShades({ frame, faces, counts }: { frame: Frame; faces: Face[]; counts: boolean }): ReactNode {
  return faces.map((face) => (
    <g key={`${face.centre} ${face.corners}`} className={face.isOdd ? 'face odd' : 'face'}>
      <path d={pathOf(frame, face)} />
      {counts && (
        <text transform={frame.translate(...face.centre)}>
          {face.corners}
          {face.corners !== null && face.vias > 0 && `+${face.vias}`}
        </text>
      )}
    </g>
  ));
}
