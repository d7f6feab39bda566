import { digits } from '../../core/words.ts';
import { withoutEscapes } from '../../io/names.ts';
import { INOUT, INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import { type Placement, placed, type Shape, shapeOn } from './shapes.ts';
import type { Tokens } from './tokens.ts';

/** More copies than any real array of vias, tracks or tiles has. */
const MAX_COPIES = 1e6;
const MAX_COPIES_IN_FILE = 4e6;
/** Along each side of a via. More are taken as one long cut. */
const MAX_CUTS = 64;

export function readDirection(tokens: Tokens): number {
  if (tokens.accept('INPUT')) return INPUT;
  if (tokens.accept('OUTPUT')) return OUTPUT;
  if (tokens.accept('INOUT') || tokens.accept('FEEDTHRU')) return INOUT;
  return tokens.expected('INPUT, OUTPUT, INOUT or FEEDTHRU');
}

/** Reads what follows USE. */
export function readUse(tokens: Tokens): { isPower: boolean; isClock: boolean } {
  const use = tokens.keyword('a use');
  return { isPower: use === 'POWER' || use === 'GROUND', isClock: use === 'CLOCK' };
}

export const SQUARE_BRACKETS = '[]';

/** Reads what follows BUSBITCHARS. */
export function readBusBitChars(tokens: Tokens): string {
  return tokens.word('two characters in quotes').replaceAll('"', '');
}

/** A cell's pin as Liberty names it: without escapes, and with its bit in square brackets, whichever the file uses. */
export function pinNameOf(written: string, busBitChars: string): string {
  if (busBitChars === SQUARE_BRACKETS || !written.endsWith(busBitChars[1])) return withoutEscapes(written);
  const open = written.lastIndexOf(busBitChars[0]);
  const isBit = open > 0 && written[open - 1] !== '\\';
  return withoutEscapes(isBit ? `${written.slice(0, open)}[${written.slice(open + 1, -1)}]` : written);
}

export function readCount(tokens: Tokens, most = MAX_COPIES): number {
  const { line } = tokens;
  const count = tokens.number('a count');
  if (Number.isInteger(count) && count >= 0 && count <= most) return count;
  return tokens.fail(`Expected a count from 0 to ${most}, but found ${count}.`, line);
}

/** `DO columns BY rows STEP x y`: the offset of each copy. */
export function readCopies(tokens: Tokens): Placement[] {
  tokens.expect('DO');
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

  /** On the via's lower layer. A PATTERN that leaves some out is not heeded. */
  cuts(): Shape<Layer>[] {
    if (this.layers.length === 0) return [];
    const { CUTSIZE: size, CUTSPACING: gap, ROWCOL: counts, ORIGIN } = this.values;
    const [columns, rows] = [counts[1], counts[0]].map((count, axis) => {
      const whole = count * size[axis] + (count - 1) * gap[axis];
      const first = ORIGIN[axis] - whole / 2;
      if (count > MAX_CUTS) return [[first, first + whole]];
      return Array.from({ length: count }, (_, i) =>
        [0, size[axis]].map((end) => first + i * (size[axis] + gap[axis]) + end),
      );
    });
    return rows.flatMap(([bottom, top]) =>
      columns.map(([left, right]) => ({ layer: this.layers[0], left, bottom, right, top })),
    );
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
