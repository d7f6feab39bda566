import { Float32BufferAttribute, InstancedBufferGeometry } from 'three';

/** A corner of a body seen from above: at which end, where in half widths, and which way its side faces. */
interface Corner {
  end: number;
  at: [along: number, across: number];
  facing: [along: number, across: number];
}

/** Only two sides of a box can be seen at once, and the shader turns these to the eye. A corner between them comes twice. */
const SIDES: Corner[] = [
  { end: 1, at: [1, -1], facing: [1, 0] },
  { end: 1, at: [1, 1], facing: [1, 0] },
  { end: 1, at: [1, 1], facing: [0, 1] },
  { end: 0, at: [-1, 1], facing: [0, 1] },
];
const TOP: Corner[] = [SIDES[0], SIDES[1], SIDES[3], { end: 0, at: [-1, -1], facing: [0, 0] }];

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
function addPrism({ positions, normals, owners, triangles }: Vertices, outline: Corner[] | null, body: number): void {
  const addVertex = ({ end, at }: Corner, height: number, normal: number[]): number => {
    normals.push(...normal);
    owners.push(body, end);
    return positions.push(...at, height) / 3 - 1;
  };
  const sides = outline ?? SIDES;
  const [lower, upper] = [-1, 1].map((height) =>
    sides.map((corner) => addVertex(corner, height, [...corner.facing, 0])),
  );
  for (let i = 0; i < sides.length; i += outline ? 1 : 2) {
    const next = (i + 1) % sides.length;
    triangles.push(lower[i], lower[next], upper[next], lower[i], upper[next], upper[i]);
  }
  const top = (outline ?? TOP).map((corner) => addVertex(corner, 1, [0, 0, 1]));
  for (let i = 2; i < top.length; i++) triangles.push(top[0], top[i - 1], top[i]);
}

/** The shapes of `count` bodies, with square ends or ends of so many steps. */
export function prisms(count: number, roundSteps: number): InstancedBufferGeometry {
  const outline = roundSteps ? stadium(roundSteps) : null;
  const vertices: Vertices = { positions: [], normals: [], owners: [], triangles: [] };
  for (let body = 0; body < count; body++) addPrism(vertices, outline, body);
  return new InstancedBufferGeometry()
    .setIndex(vertices.triangles)
    .setAttribute('position', new Float32BufferAttribute(vertices.positions, 3))
    .setAttribute('normal', new Float32BufferAttribute(vertices.normals, 3))
    .setAttribute('owner', new Float32BufferAttribute(vertices.owners, 2));
}
