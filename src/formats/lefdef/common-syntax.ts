import { digits } from '../../core/words.ts';
import { INOUT, INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import { type Placement, placed, type Shape, shapeOn } from './shapes.ts';
import type { Tokens } from './tokens.ts';

/** More copies than any real array of vias, tracks or tiles has. */
const MAX_COPIES = 1e6;
const MAX_COPIES_IN_FILE = 4e6;

export function readDirection(tokens: Tokens): number {
  if (tokens.accept('INPUT')) return INPUT;
  if (tokens.accept('OUTPUT')) return OUTPUT;
  if (tokens.accept('INOUT') || tokens.accept('FEEDTHRU')) return INOUT;
  return tokens.expected('INPUT, OUTPUT, INOUT or FEEDTHRU');
}

/** Reads what follows USE. */
export function readIsPower(tokens: Tokens): boolean {
  return ['POWER', 'GROUND'].includes(tokens.keyword('a use'));
}

export function readCount(tokens: Tokens, most = MAX_COPIES): number {
  const { line } = tokens;
  const count = tokens.number('a count');
  if (Number.isInteger(count) && count >= 0 && count <= most) return count;
  return tokens.fail(`Expected a count from 0 to ${most}, but found ${count}.`, line);
}

/** `DO columns BY rows STEP x y`, if it comes next: the offset of each copy. */
export function readCopies(tokens: Tokens): Placement[] {
  if (!tokens.accept('DO')) return [{ x: 0, y: 0, orientation: 0 }];
  const columns = readCount(tokens);
  tokens.expect('BY');
  const rows = readCount(tokens, Math.floor(MAX_COPIES / Math.max(1, columns)));
  tokens.copies += columns * rows;
  if (tokens.copies > MAX_COPIES_IN_FILE)
    tokens.fail(`The file's arrays hold more than ${digits(MAX_COPIES_IN_FILE)} copies in all.`);
  tokens.expect('STEP');
  const [stepX, stepY] = [tokens.number('a step'), tokens.number('a step')];
  return Array.from({ length: columns * rows }, (_, copy) => ({
    x: (copy % columns) * stepX,
    y: Math.floor(copy / columns) * stepY,
    orientation: 0,
  }));
}

/** A via that is given by the parameters of a VIARULE, which read the same in LEF and DEF. */
export class GeneratedVia<Layer> {
  private layers: Layer[] = [];
  private readonly values: Record<string, number[]> = {
    CUTSIZE: [0, 0],
    CUTSPACING: [0, 0],
    ENCLOSURE: [0, 0, 0, 0],
    ROWCOL: [1, 1],
    ORIGIN: [0, 0],
    OFFSET: [0, 0, 0, 0],
  };

  constructor(
    private readonly tokens: Tokens,
    private readonly readLayer: () => Layer,
  ) {}

  /** Reads the values after `keyword`, if it names a parameter. */
  read(keyword: string): void {
    if (keyword === 'LAYERS') {
      const [bottom, , top] = [this.readLayer(), this.readLayer(), this.readLayer()];
      this.layers = [bottom, top];
    } else if (keyword in this.values) {
      this.values[keyword] = this.values[keyword].map(() => this.tokens.number(`a value of ${keyword}`));
    }
  }

  shapes(): Shape<Layer>[] {
    const { CUTSIZE: size, CUTSPACING: gap, ENCLOSURE: enclosure, ROWCOL: counts, ORIGIN, OFFSET } = this.values;
    return this.layers.map((layer, side) => {
      const [right, top] = [counts[1], counts[0]].map(
        (cuts, axis) => (cuts * size[axis] + (cuts - 1) * gap[axis]) / 2 + enclosure[2 * side + axis],
      );
      const centre = { x: ORIGIN[0] + OFFSET[2 * side], y: ORIGIN[1] + OFFSET[2 * side + 1], orientation: 0 };
      return placed(shapeOn(layer, { left: -right, bottom: -top, right, top }), centre);
    });
  }
}
