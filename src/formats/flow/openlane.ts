/** OpenLane 1 and 2, and LibreLane: a run's or design's variables in JSON or Tcl, over those of the PDK. */
import { matchesGlob } from '../../core/glob.ts';
import { readJson } from '../../io/json.ts';
import { baseName } from '../../io/names.ts';
import { type TextFile, textOf } from '../format.ts';
import { decimal } from '../units.ts';
import { flowFileKind, ranked } from './flow-files.ts';
import { environmentOf } from './script.ts';
import { type FlowSettings, orWarning, type Stated, type StatedRc, wordsOf } from './settings.ts';

type Table = Record<string, unknown>;
type Config = Map<string, Stated<unknown>>;

const ROUTING_VARIABLE = /(RT_(CLOCK_)?M(IN|AX)_?LAYER|RT_(LAYER_)?ADJUSTMENTS?|LAYERS_RC|VIAS_RC?)[")]/;
/** The PDK's script builds its paths from these, and only the ends of paths count. */
const PATH_VARIABLES = ['PDK_ROOT', 'PDK', 'STD_CELL_LIBRARY', 'STD_CELL_LIBRARY_OPT', 'DESIGN_DIR', 'OPENLANE_ROOT'];
const LEF_VARIABLES = 'TECH_LEFS TECH_LEF CELL_LEFS CELLS_LEF EXTRA_LEFS MERGED_LEF'.split(' ');

const entriesOf = (value: unknown): [string, unknown][] =>
  typeof value === 'object' && value !== null ? Object.entries(value) : [];
const isTable = (value: unknown): value is Table => entriesOf(value).length > 0 && !Array.isArray(value);
const numberIn = (value: unknown): number => decimal(String(value).trim()) ?? Number.NaN;
const listIn = (value: unknown): string[] => wordsOf(String(value ?? '').replace(/[,"\\]/g, ' '));

/** A block under `pdk::PATTERN` or `scl::PATTERN` holds for that PDK or library, which the LEF files' names show. */
function jsonConfig(file: TextFile, lefNames: string): Config {
  const config: Config = new Map();
  const add = (table: unknown): void => {
    for (const [key, value] of entriesOf(table)) {
      const [, scope, pattern] = /^(pdk|scl)::(.*)/.exec(key) ?? [];
      const stated = config.get(scope === 'pdk' ? 'PDK' : 'STD_CELL_LIBRARY')?.value;
      if (!scope) config.set(key, { value, source: file.name });
      else if (
        stated ? matchesGlob(pattern, String(stated)) : matchesGlob(`*${pattern.replace(/[A-D]$/, '')}*`, lefNames)
      )
        add(value);
    }
  };
  add(readJson(file));
  return config;
}

function configOf(file: TextFile, lefNames: string, warnings: string[]): Config {
  const anyPath = (name: string): Stated | undefined =>
    PATH_VARIABLES.includes(name) ? { value: '*', source: file.name } : undefined;
  const read = (): Config =>
    /\.json(\.gz)?$/i.test(file.name)
      ? jsonConfig(file, lefNames)
      : environmentOf(file, anyPath, ROUTING_VARIABLE, warnings);
  return orWarning(warnings, read) ?? new Map();
}

/** A run holds the settings of each step too. Those of its router serve where a later, partial run has resolved fewer. */
function filesFor(design: string, configs: TextFile[], warnings: string[]): TextFile[] {
  const designOf = (file: TextFile): string | undefined =>
    /^[^#\n]*?\bDESIGN_NAME(?:"\s*:|\))\s*["{]?([\w.-]+)/m.exec(textOf(file))?.[1];
  const merits = (file: TextFile): (number | boolean)[] => [
    /RT_ADJUSTMENT[")]/.test(textOf(file)),
    baseName(file.name) === 'resolved.json',
    file.name.includes('globalrouting'),
    baseName(file.name).startsWith('config.'),
    ROUTING_VARIABLE.test(textOf(file)),
    file.bytes.length,
  ];
  const all = ranked(configs, merits);
  const [own, nameless] = [design, undefined].map((name) => all.filter((file) => designOf(file) === name));
  const foreign = all.find((file) => !own.includes(file) && !nameless.includes(file));
  if (foreign && own.length === 0)
    warnings.push(`${foreign.name} was not used: it is for ${designOf(foreign)}, and the DEF is of ${design}.`);
  const pdk = nameless.find((file) => file.bundled && ROUTING_VARIABLE.test(textOf(file)));
  return [pdk, own[0], ...nameless.filter((file) => !file.bundled)].filter((file) => file !== undefined);
}

/** A table by pattern of corners, or in OpenLane 1 a list of "layer capacitance resistance" or "via resistance". */
function rcIn({ value, source }: Stated<unknown>, ofCorner: (value: unknown) => unknown): StatedRc[] {
  if (isTable(value)) {
    return entriesOf(ofCorner(value)).map(([layer, own]) => {
      const { res, cap } = isTable(own) ? own : ({} as Table);
      return { layer, resistance: numberIn(res), capacitance: cap == null ? undefined : numberIn(cap), source };
    });
  }
  const rows = String(value).split(',').map(listIn);
  return rows
    .filter((row) => row.length > 0)
    .map(([layer, ...numbers]) => {
      const [resistance = Number.NaN, capacitance] = numbers.map(numberIn).reverse();
      return { layer, resistance, capacitance, source };
    });
}

/** Adds what OpenLane's files say. `files` are the flow's, of every kind. */
export function readOpenLane(design: string, lefs: TextFile[], files: TextFile[], settings: FlowSettings): void {
  const { warnings } = settings;
  const configs = files.filter((file) => flowFileKind(file) === 'openlane-config');
  const chosen = filesFor(design, configs, warnings);
  const lefNames = lefs.map(({ name }) => name).join();
  const config = new Map(chosen.flatMap((file) => [...configOf(file, lefNames, warnings)]));
  settings.files.push(...chosen);
  /** Under its present name, or an earlier one. */
  const first = (...names: string[]): Stated<unknown> | undefined =>
    names.map((name) => config.get(name)).find((stated) => (stated?.value ?? '') !== '');
  const text = (...names: string[]): Stated | undefined => {
    const stated = first(...names);
    return stated && { ...stated, value: String(stated.value) };
  };

  settings.layers = {
    signalMin: text('RT_MIN_LAYER', 'GLB_RT_MINLAYER'),
    signalMax: text('RT_MAX_LAYER', 'GLB_RT_MAXLAYER'),
    clockMin: text('RT_CLOCK_MIN_LAYER'),
    clockMax: text('RT_CLOCK_MAX_LAYER'),
  };
  const overall = first('GRT_ADJUSTMENT', 'GLB_RT_ADJUSTMENT');
  if (overall) settings.derates.push({ ...overall, layers: '*', value: numberIn(overall.value) });
  const perLayer = first('GRT_LAYER_ADJUSTMENTS', 'GLB_RT_LAYER_ADJUSTMENTS');
  if (perLayer) {
    const { value, source } = perLayer;
    const shares = isTable(value) ? entriesOf(value) : listIn(value).map((share, i) => [`${i + 1}`, share] as const);
    // The PDK lists every layer, with 0 for those that take the overall share.
    for (const [layers, share] of shares)
      if (numberIn(share) !== 0) settings.derates.push({ layers, value: numberIn(share), source });
  }

  settings.corner = text('DEFAULT_CORNER');
  const corner = settings.corner?.value ?? 'nom_tt_025C_1v80';
  const ofCorner = (value: unknown): unknown =>
    isTable(value) ? entriesOf(value).find(([pattern]) => matchesGlob(pattern, corner))?.[1] : value;
  const pathsIn = (name: string): string[] => listIn(ofCorner(first(name)?.value));
  settings.lefs = LEF_VARIABLES.flatMap(pathsIn);
  const liberty = first('CELL_LIBS', 'LIB', 'LIB_TYPICAL', 'LIB_SYNTH');
  settings.liberty = liberty && { ...liberty, value: [...listIn(ofCorner(liberty.value)), ...pathsIn('EXTRA_LIBS')] };
  settings.rc = [first('LAYERS_RC'), first('VIAS_R', 'VIAS_RC')].flatMap((own) => (own ? rcIn(own, ofCorner) : []));
}
