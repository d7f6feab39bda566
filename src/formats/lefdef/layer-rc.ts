/**
 * A table of resistance and capacitance, with a row per routing layer and columns in any order:
 *
 *   layer,r_ohm_per_um,c_ff_per_um,via_above,via_r_ohm
 *   metal1,5.432,0.08494,via1,5
 */

import { ReadError } from '../../core/errors.ts';
import { listed } from '../../core/words.ts';
import type { LayerRc } from '../../problems/grid/model/chip/chip.ts';
import { headOf, type TextFile, textOf } from '../format.ts';
import type { RoutingLayer } from './library.ts';

const COLUMNS = { ohmsPerMicron: 'r_ohm_per_um', femtofaradsPerMicron: 'c_ff_per_um', viaOhms: 'via_r_ohm' } as const;
const FIELDS = Object.keys(COLUMNS) as (keyof typeof COLUMNS)[];
const HEADER = /^.*\b(r[ _]ohm|c[ _]ff)[ _]per[ _]um"?[ ]*([,;\t].*)?$/im;
const FEMTO_PER_PICO = 1000;

export function isRcTable(file: TextFile): boolean {
  return HEADER.test(headOf(file, 512));
}

function rcOfLef(layers: RoutingLayer[]): LayerRc {
  return {
    ohmsPerMicron: Float64Array.from(layers, (layer) => layer.ohmsPerSquare / layer.width),
    femtofaradsPerMicron: Float64Array.from(
      layers,
      (layer) => FEMTO_PER_PICO * (layer.picofaradsPerSquareMicron * layer.width + 2 * layer.edgePicofaradsPerMicron),
    ),
    viaOhms: Float64Array.from(layers.slice(0, -1), (layer) => layer.viaOhms),
    source: 'the LEF',
  };
}

function cellsOf(row: string, separator: string): string[] {
  const cells = (separator + row).matchAll(new RegExp(`${separator} *(?:"([^"]*)" *|([^${separator}]*))`, 'g'));
  return Array.from(cells, ([, quoted, plain]) => (quoted ?? plain).trim());
}

/** Overwrites what the table gives, and returns the layers that it names. */
function readTable(file: TextFile, layers: RoutingLayer[], rc: LayerRc): Set<number> {
  const rows = textOf(file).split('\n');
  const headerAt = rows.findIndex((row) => HEADER.test(row));
  const separator = rows[headerAt].match(/[,;\t]/)?.[0] ?? ',';
  const header = cellsOf(rows[headerAt].toLowerCase(), separator).map((name) => name.replaceAll(' ', '_'));
  const lacking = ['layer', COLUMNS.ohmsPerMicron, COLUMNS.femtofaradsPerMicron].find((name) => !header.includes(name));
  if (lacking)
    throw new ReadError(file.name, headerAt + 1, `The table has no column named ${lacking}. Add it to the header.`);
  const named = new Set<number>();
  for (const [at, row] of rows.entries()) {
    const cells = cellsOf(row, separator);
    if (at <= headerAt || row.startsWith('#') || cells.every((cell) => cell === '')) continue;
    const fail = (reason: string): never => {
      throw new ReadError(file.name, at + 1, reason);
    };
    if (cells.slice(header.length).some(Boolean)) fail('This row has more values than the header has columns.');
    const name = cells[header.indexOf('layer')] ?? '';
    const layer = layers.findIndex((some) => some.name.toLowerCase() === name.toLowerCase());
    if (layer < 0) fail(`"${name}" is not a routing layer of the LEF files. Is this the table of another technology?`);
    if (named.has(layer)) fail(`This is a second row for ${name}.`);
    named.add(layer);
    for (const field of FIELDS) {
      const text = cells[header.indexOf(COLUMNS[field])] ?? '';
      if (field === 'viaOhms' && (text === '' || layer === layers.length - 1)) continue;
      const value = /^\+?[\d.,]+(e[-+]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : Number.NaN;
      rc[field][layer] = Number.isFinite(value)
        ? value
        : fail(`${COLUMNS[field]} must be a number from 0 up, not "${text}".`);
    }
  }
  return named;
}

/** What the table leaves out comes from the LEF, for wires of the least width. */
export function layerRc(layers: RoutingLayer[], table: TextFile | undefined): { rc: LayerRc; warnings: string[] } {
  const rc = rcOfLef(layers);
  const named = table ? readTable(table, layers, rc) : new Set();
  const derived = [...layers.keys()].filter((layer) => !named.has(layer));
  const namesOf = (chosen: number[]): string =>
    listed(
      chosen.map((layer) => layers[layer].name),
      'layer',
    );
  const warnings: string[] = [];
  if (table) rc.source = derived.length > 0 ? `${table.name} and the LEF` : table.name;
  else
    warnings.push(
      'The table of layer RC (layer_rc.csv) is missing; it would add fitted values. RC is derived from the LEF.',
    );
  if (table && derived.length > 0)
    warnings.push(`${table.name} leaves out ${namesOf(derived)}, whose RC is derived from the LEF.`);
  const unknown = derived.filter((layer) => !(rc.ohmsPerMicron[layer] > 0 && rc.femtofaradsPerMicron[layer] > 0));
  if (unknown.length > 0)
    warnings.push(`The LEF lacks the resistance or capacitance of ${namesOf(unknown)}; 0 is used.`);
  return { rc, warnings };
}
