/**
 * A table of resistance and capacitance, with a row per routing layer and columns in any order:
 *
 *   layer,r_ohm_per_um,c_ff_per_um,via_above,via_r_ohm
 *   metal1,5.432,0.08494,via1,5
 */

import { ReadError } from '../../core/errors.ts';
import { inflect, listed } from '../../core/words.ts';
import type { FlowFact } from '../../problems/design.ts';
import type { LayerRc } from '../../problems/grid/model/chip/chip.ts';
import { normalisedRc } from '../../timing/wires/grid-rc.ts';
import type { RcUnits, StatedRc } from '../flow/settings.ts';
import { headOf, type TextFile, textOf } from '../format.ts';
import { type Library, NOT_ROUTING, type RoutingLayer } from './library.ts';

const COLUMNS = { ohmsPerMicron: 'r_ohm_per_um', femtofaradsPerMicron: 'c_ff_per_um', viaOhms: 'via_r_ohm' } as const;
const FIELDS = Object.keys(COLUMNS) as (keyof typeof COLUMNS)[];
const HEADER = /^.*\b(r[ _]ohm|c[ _]ff)[ _]per[ _]um"?[ ]*([,;\t].*)?$/im;
const FEMTO_PER_PICO = 1000;
/** A value this many times below the LEF's is in other units than it is read in, or a stand-in for 0. */
const IMPLAUSIBLE = 100;

type Field = keyof typeof COLUMNS;

export function isRcTable(file: TextFile): boolean {
  return HEADER.test(headOf(file, 512));
}

/** What the LEF does not give is NaN. */
function rcOfLef(layers: RoutingLayer[]): LayerRc {
  const perLayer = (some: RoutingLayer[], value: (layer: RoutingLayer) => number): Float64Array =>
    Float64Array.from(some, (layer) => value(layer) || Number.NaN);
  return {
    ohmsPerMicron: perLayer(layers, (layer) => layer.ohmsPerSquare / layer.width),
    femtofaradsPerMicron: perLayer(
      layers,
      (layer) => FEMTO_PER_PICO * (layer.picofaradsPerSquareMicron * layer.width + 2 * layer.edgePicofaradsPerMicron),
    ),
    viaOhms: perLayer(layers.slice(0, -1), (layer) => layer.viaOhms),
    source: 'the LEF',
  };
}

/** The routing layer that a cut layer lies on, by the order of the LEF. */
function layerBelow({ layerIndex }: Library, cut: string): number {
  const indices = [...layerIndex.values()].slice(0, Math.max(0, [...layerIndex.keys()].indexOf(cut)));
  return indices.findLast((index) => index !== NOT_ROUTING) ?? NOT_ROUTING;
}

/** Overwrites what the flow gives, and returns the routing layers that it serves. */
function takeFromFlow(
  stated: StatedRc[],
  usual: RcUnits,
  library: Library,
  rc: LayerRc,
  warnings: string[],
): Set<number> {
  const lef = rcOfLef(library.layers);
  const [served, unknown, implausible] = [new Set<number>(), new Set<string>(), new Set<string>()];
  for (const { layer: name, resistance, capacitance, units } of stated) {
    const { ohms = 1, femtofarads = 1, microns = 1 } = { ...usual, ...units };
    const index = library.layerIndex.get(name);
    const take = (field: Field, layer: number, value: number | undefined, unit: number): void => {
      if (value === undefined || !(layer in rc[field])) return;
      const least = field === 'viaOhms' ? 0 : (lef[field][layer] || 0) / IMPLAUSIBLE;
      if (value * unit > least) rc[field][layer] = value * unit;
      else implausible.add(name);
    };
    if (index === undefined) unknown.add(name);
    else if (index === NOT_ROUTING) take('viaOhms', layerBelow(library, name), resistance, ohms);
    else {
      take('ohmsPerMicron', index, resistance, ohms / microns);
      take('femtofaradsPerMicron', index, capacitance, femtofarads / microns);
      served.add(index);
    }
  }
  const { source } = stated[0];
  if (unknown.size > 0)
    warnings.push(`${source} gives the RC of ${listed([...unknown], 'layer')} that no LEF defines.`);
  if (implausible.size > 0)
    warnings.push(
      `${source} gives ${listed([...implausible], 'layer')} a value that is not above a hundredth of the LEF’s, in the units of the Liberty file. The LEF’s is used.`,
    );
  return served;
}

/**
 * A layer without a value takes the worst of the others, so that no wire is drawn to it. The first is left out of
 * that, as it may be a local interconnect. Where none has a value, those of the normalised table serve.
 */
function fillUnknown(rc: LayerRc, names: string[]): string[] {
  const unknown = names.filter((_, layer) => Number.isNaN(rc.ohmsPerMicron[layer] + rc.femtofaradsPerMicron[layer]));
  const normalised = normalisedRc({ cols: 1, rows: 1, layers: names.length });
  let isNormalised = false;
  for (const field of FIELDS) {
    const known = rc[field].filter((value) => !Number.isNaN(value));
    const upper = rc[field].subarray(1).filter((value) => !Number.isNaN(value));
    const worst = Math.max(0, ...(upper.length > 0 ? upper : known));
    const isLacking = known.length === 0 && field !== 'viaOhms';
    rc[field] = isLacking ? normalised[field] : rc[field].map((value) => (Number.isNaN(value) ? worst : value));
    isNormalised ||= isLacking;
  }
  if (isNormalised) rc.source += ', and for what it lacks the normalised table of Liu (2018), read per µm';
  const serves = isNormalised
    ? 'A normalised table serves, so delays only compare'
    : 'The worst of the other layers is used';
  return unknown.length > 0
    ? [`No file gives the resistance or capacitance of ${listed(unknown, 'layer')}. ${serves}.`]
    : [];
}

function cellsOf(row: string, separator: string): string[] {
  const cells = (separator + row).matchAll(new RegExp(`${separator} *(?:"([^"]*)" *|([^${separator}]*))`, 'g'));
  return Array.from(cells, ([, quoted, plain]) => (quoted ?? plain).trim());
}

/** Overwrites what the table gives, and returns the layers that it names. */
function readTable(file: TextFile, layers: RoutingLayer[], rc: LayerRc, warnings: string[]): Set<number> {
  const rows = textOf(file).split('\n');
  const headerAt = rows.findIndex((row) => HEADER.test(row));
  const separator = rows[headerAt].match(/[,;\t]/)?.[0] ?? ',';
  const header = cellsOf(rows[headerAt].toLowerCase(), separator).map((name) => name.replaceAll(' ', '_'));
  const lacking = ['layer', COLUMNS.ohmsPerMicron, COLUMNS.femtofaradsPerMicron].find((name) => !header.includes(name));
  if (lacking)
    throw new ReadError(file.name, headerAt + 1, `The table has no column named ${lacking}. Add it to the header.`);
  const known = ['', 'layer', 'via_above', ...Object.values(COLUMNS)];
  const unused = header.filter((name, at) => !known.includes(name) || (name !== '' && header.indexOf(name) < at));
  if (unused.length > 0)
    warnings.push(
      `${file.name}:${headerAt + 1}: ${listed(unused, 'Column', 'columns')} ${inflect(unused.length, 'is', 'are')} not used. The values are read from ${Object.values(COLUMNS).join(', ')}.`,
    );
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

export interface RcSources {
  table?: TextFile;
  /** Absent without a flow's files. One that states none has only the LEF's itself. */
  stated?: StatedRc[];
  /** Those of the Liberty file, if there is one. */
  units?: RcUnits;
}

/** The table goes before the flow's values, and those before the LEF's, which are for wires of the least width. */
export function layerRc(
  library: Library,
  { table, stated, units }: RcSources,
): { rc: LayerRc; facts: FlowFact[]; warnings: string[] } {
  const { layers } = library;
  const names = layers.map(({ name }) => name);
  const rc = rcOfLef(layers);
  const warnings: string[] = [];
  const usable = (stated ?? []).filter((own) => units || (own.units?.ohms && own.units.femtofarads));
  if (stated && usable.length < stated.length)
    warnings.push(
      `${stated[0].source} was not used for RC: its units are those of the Liberty file, which is missing.`,
    );
  const ofFlow = usable.length > 0 ? takeFromFlow(usable, units ?? {}, library, rc, warnings) : new Set<number>();
  const ofTable = table ? readTable(table, layers, rc, warnings) : new Set<number>();
  const taken = names.filter((_, layer) => ofFlow.has(layer) && !ofTable.has(layer));
  const derived = names.filter((_, layer) => !ofFlow.has(layer) && !ofTable.has(layer));
  const sources = [table?.name, taken.length > 0 && usable[0].source, derived.length > 0 && 'the LEF'];
  rc.source = sources.filter(Boolean).join(' and ');
  if (!table && !stated)
    warnings.push(
      'The table of layer RC (layer_rc.csv) is missing; it would add fitted values. RC is derived from the LEF.',
    );
  if (table && derived.length > 0)
    warnings.push(`${table.name} leaves out ${listed(derived, 'layer')}, whose RC is derived from the LEF.`);
  warnings.unshift(...fillUnknown(rc, names));
  const facts = taken.length > 0 ? [{ setting: 'RC', value: listed(taken, 'layer'), source: usable[0].source }] : [];
  return { rc, facts, warnings };
}
