import { clamp } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import type { InputFile } from '../../problems/design.ts';
import { defLines, sdcLines } from './design-text.ts';
import { libraryTexts, textFiles } from './library-text.ts';
import { COLUMNS, type Instance, placedLogic, ROWS } from './placed-logic.ts';
import { ROW, SITE, TILE } from './technology.ts';

const NAME = 'placed_chip';
const [WIDTH, HEIGHT] = [COLUMNS * TILE, ROWS * TILE];

const orientationAt = (y: number): string => ((y / ROW) % 2 ? 'FS' : 'N');

/** Every other row is flipped, so that neighbours share a power rail. */
export function rowLines(count: number, sites: number): string[] {
  return Array.from(
    { length: count },
    (_, row) => `ROW row${row} core 0 ${row * ROW} ${orientationAt(row * ROW)} DO ${sites} BY 1 STEP ${SITE} 0 ;`,
  );
}

/** A synthetic chip in rows, without routes. Unless it `isLegal`, each cell lies up to half a row off its site. */
export function placedChipFiles({ seed = 2, isLegal = true } = {}): InputFile[] {
  const random = new Random(seed);
  const logic = placedLogic(random);
  const shifted = (at: number, most: number): number => clamp(at + random.below(ROW) - ROW / 2, 0, most);
  function placeOf({ master, x, y }: Instance): string {
    if (master.isMacro) return `FIXED ( ${x} ${y} ) N`;
    if (isLegal) return `PLACED ( ${x} ${y} ) ${orientationAt(y)}`;
    return `PLACED ( ${shifted(x, WIDTH - master.width)} ${shifted(y, HEIGHT - ROW)} ) N`;
  }
  const def = defLines(NAME, logic, rowLines(HEIGHT / ROW, WIDTH / SITE), placeOf);
  return textFiles({ ...libraryTexts(), [`${NAME}.def`]: def, [`${NAME}.sdc`]: sdcLines() });
}
