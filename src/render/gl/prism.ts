import { Float32BufferAttribute, InstancedBufferGeometry } from 'three';

/** A corner of a body seen from above: at which end, where in half widths, and which way its side faces. */
interface Corner {
  end: number;
  at: [along: number, across: number];
  facing: [along: number, across: number];
}

/** Counter-clockwise. Each corner comes twice, once for each side, so that the sides are flat. */
const SQUARE: Corner[] = [
  { end: 1, at: [1, -1], facing: [1, 0] },
  { end: 1, at: [1, 1], facing: [1, 0] },
  { end: 1, at: [1, 1], facing: [0, 1] },
  { end: 0, at: [-1, 1], facing: [0, 1] },
  { end: 0, at: [-1, 1], facing: [-1, 0] },
  { end: 0, at: [-1, -1], facing: [-1, 0] },
  { end: 0, at: [-1, -1], facing: [0, -1] },
  { end: 1, at: [1, -1], facing: [0, -1] },
];

function stadium(steps: number): Corner[] {
  return [1, 0].flatMap((end) =>
    Array.from({ length: steps + 1 }, (_, step): Corner => {
      const angle = Math.PI * (step / steps + (end ? -0.5 : 0.5));
      const at: Corner['at'] = [Math.cos(angle), Math.sin(angle)];
      return { end, at, facing: at };
    }),
  );
}

interface Vertices {
  positions: number[];
  normals: number[];
  owners: number[];
  triangles: number[];
}

/** It has no underside, as the eye is always above. */
function addPrism({ positions, normals, owners, triangles }: Vertices, outline: Corner[], body: number): void {
  const addVertex = ({ end, at }: Corner, height: number, normal: number[]): number => {
    normals.push(...normal);
    owners.push(body, end);
    return positions.push(...at, height) / 3 - 1;
  };
  const next = (i: number): number => (i + 1) % outline.length;
  const beginsSide = ({ end, at }: Corner, i: number): boolean =>
    end !== outline[next(i)].end || at.some((part, axis) => part !== outline[next(i)].at[axis]);

  const [lower, upper] = [-1, 1].map((height) =>
    outline.map((corner) => addVertex(corner, height, [...corner.facing, 0])),
  );
  outline.forEach((corner, i) => {
    if (beginsSide(corner, i))
      triangles.push(lower[i], lower[next(i)], upper[next(i)], lower[i], upper[next(i)], upper[i]);
  });
  const top = outline.filter(beginsSide).map((corner) => addVertex(corner, 1, [0, 0, 1]));
  for (let i = 2; i < top.length; i++) triangles.push(top[0], top[i - 1], top[i]);
}

/** The shapes of `count` bodies, with square ends or ends of so many steps. */
export function prisms(count: number, roundSteps: number): InstancedBufferGeometry {
  const outline = roundSteps ? stadium(roundSteps) : SQUARE;
  const vertices: Vertices = { positions: [], normals: [], owners: [], triangles: [] };
  for (let body = 0; body < count; body++) addPrism(vertices, outline, body);
  return new InstancedBufferGeometry()
    .setIndex(vertices.triangles)
    .setAttribute('position', new Float32BufferAttribute(vertices.positions, 3))
    .setAttribute('normal', new Float32BufferAttribute(vertices.normals, 3))
    .setAttribute('owner', new Float32BufferAttribute(vertices.owners, 2));
}
