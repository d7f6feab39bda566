import { packLists } from '../../core/lists.ts';
import { Random } from '../../core/random.ts';
import type { InputFile } from '../../problems/design.ts';
import { tileOf } from '../../problems/grid/model/geometry.ts';
import type { Grid, Route } from '../../problems/grid/model/grid.ts';
import { plainNets } from '../../problems/grid/model/plain-nets.ts';
import { uniformGrid } from '../../problems/grid/model/uniform-grid.ts';
import { withFirstFitLayers } from '../grid/first-fit.ts';
import { block } from '../grid/floorplan.ts';
import { PatternRouter } from '../grid/pattern-router.ts';
import { defLines, guideLines, sdcLines } from './design-text.ts';
import { libraryTexts, textFiles } from './library-text.ts';
import { COLUMNS, type PlacedLogic, placedLogic, ROWS } from './placed-logic.ts';
import { LAYERS, TILE } from './technology.ts';

const NAME = 'timed_chip';

function gridOf({ instances }: PlacedLogic): Grid {
  // The lowest layer is left to the cells' pins.
  const tracks = LAYERS.map((layer, i) => (i === 0 ? 0 : layer.tracks));
  const grid = uniformGrid(COLUMNS, ROWS, tracks);
  for (const { master, x, y } of instances.filter((instance) => instance.master.isMacro)) {
    const [left, bottom] = [x / TILE - 1, y / TILE - 1];
    block(grid, { left, bottom, right: (x + master.width) / TILE, top: (y + master.height) / TILE });
  }
  return grid;
}

function routeOf(logic: PlacedLogic, grid: Grid, random: Random): Route {
  const router = new PatternRouter(grid, random);
  const points = logic.nets.map(({ terminals }) =>
    terminals.map(({ x, y, layer }) => (Math.floor(y / TILE) * COLUMNS + Math.floor(x / TILE)) * grid.layers + layer),
  );
  const edges = points.map((pins) => {
    const planned = router.plan([...new Set(pins.map((pin) => tileOf(grid, pin)))]);
    router.commit(planned);
    return planned;
  });
  const names = logic.nets.map(({ name }) => name);
  return withFirstFitLayers(grid, plainNets(names, packLists(points)), edges).route;
}

/** A synthetic placed and routed chip, as the files that a flow would give. The same seed gives the same files. */
export function timedChipFiles(seed = 1): InputFile[] {
  const random = new Random(seed);
  const logic = placedLogic(random);
  const grid = gridOf(logic);
  return textFiles({
    ...libraryTexts(),
    [`${NAME}.def`]: defLines(NAME, logic),
    [`${NAME}.guide`]: guideLines(logic, grid, routeOf(logic, grid, random)),
    [`${NAME}.sdc`]: sdcLines(),
  });
}
