import { counted } from '../../core/words.ts';
import type { Table } from '../../timing/inputs/library.ts';
import { type Context, textOf } from './context.ts';
import type { Group } from './syntax.ts';

const LOAD = 'total_output_net_capacitance';
/** The variables of a table's rows and of its columns. */
export type Axes = [rows: string, columns: string];
export const ARC_AXES: Axes = ['input_net_transition', LOAD];
export const CHECK_AXES: Axes = ['related_pin_transition', 'constrained_pin_transition'];

interface Axis {
  variable: string;
  points: number[];
}

function axesOf(context: Context, group: Group): Axis[] {
  const [name = 'scalar'] = group.names;
  const template = context.definition('lu_table_template', name);
  if (!template && name === 'scalar') return [];
  if (!template) context.fail(group.line, `The table template "${name}" is not defined.`);
  return [1, 2, 3].flatMap((n) => {
    const variable = textOf(template, `variable_${n}`);
    if (variable === undefined) return [];
    const index = group.attributes.get(`index_${n}`) ?? template.attributes.get(`index_${n}`);
    if (!index) context.fail(group.line, `Neither the table nor its template has an index_${n}.`);
    const points = context.numbers(index);
    if (points.length === 0 || points.some((point, i) => point <= points[i - 1]))
      context.fail(index.line, `The values of index_${n} must ascend.`);
    const scale = variable === LOAD ? context.units.femtofarads : context.units.ps;
    return [{ variable, points: points.map((point) => scale * point) }];
  });
}

/** In ps and fF, turned so that its axes are as wanted. Any other variable is held at its first value. */
export function readTable(context: Context, cell: string, group: Group, wanted: Axes): Table {
  const axes = axesOf(context, group);
  const given = group.attributes.get('values') ?? context.fail(group.line, `The table ${group.type} has no values.`);
  const values = context.numbers(given);
  const sizeOf = (some: Axis[]): number => some.reduce((size, { points }) => size * points.length, 1);
  if (values.length !== sizeOf(axes))
    context.fail(
      given.line,
      `The table has ${counted(values.length, 'value')}, but its indices call for ${sizeOf(axes)}.`,
    );
  for (const { variable } of axes)
    if (!wanted.includes(variable)) context.skip(`Only the first ${variable} is used of`, cell, group.line);
  const [rows, columns] = wanted.map((name) => {
    const at = axes.findIndex(({ variable }) => variable === name);
    return { points: axes[at]?.points ?? [0], stride: sizeOf(axes.slice(at + 1)) };
  });
  const turned: number[] = [];
  for (let row = 0; row < rows.points.length; row++) {
    for (let column = 0; column < columns.points.length; column++)
      turned.push(context.units.ps * values[row * rows.stride + column * columns.stride]);
  }
  return { rows: rows.points, columns: columns.points, values: turned };
}
