/** `cells[layer][row][column]` is a net number, negated for a pin, or 0. Row 0 is at the top. */
export type Cells = number[][][];

/** Two neighbouring cells: the upper or left one, and the step to the other. Counted from 0, as they index `cells`. */
export type Link = [layer: number, row: number, column: number, towards: 'right' | 'down'];

/** A number for each link among some cells. */
export function linkKey([rows]: Cells, link: Link): number {
  return 2 * ((link[0] * rows.length + link[1]) * rows[0].length + link[2]) + Number(link[3] === 'down');
}

/** The links that the cells imply: between neighbours of one net, but not from pin to pin along the border. */
export function impliedLinks(cells: Cells): Link[] {
  const links: Link[] = [];
  cells.forEach((rows, layer) => {
    rows.forEach((values, row) => {
      const onTopOrBottom = row === 0 || row === rows.length - 1;
      values.forEach((value, column) => {
        if (value === 0) return;
        const onSide = (column === 0 || column === values.length - 1) && rows.length > 2;
        const joins = (other: number | undefined, alongBorder: boolean): boolean =>
          Math.abs(other ?? 0) === Math.abs(value) && !(alongBorder && value < 0 && other === value);
        if (joins(values[column + 1], onTopOrBottom)) links.push([layer, row, column, 'right']);
        if (joins(rows[row + 1]?.[column], onSide)) links.push([layer, row, column, 'down']);
      });
    });
  });
  return links;
}
