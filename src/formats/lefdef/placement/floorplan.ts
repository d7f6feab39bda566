/** What a DEF says of where cells may go, and where its components stand in the file. Only placement asks for it. */

import type { Box } from '../../../core/geometry/geometry.ts';
import { matchesGlob } from '../../../core/glob.ts';
import type { TextFile } from '../../format.ts';
import type { Span } from '../../splice.ts';
import { readCount } from '../common-syntax.ts';
import type { Def } from '../def.ts';
import { DefTokens } from '../def-tokens.ts';
import type { Library } from '../library.ts';
import { boxBetween } from '../shapes.ts';

/** A component's marks. */
export const IS_FIXED = 1;
export const IN_REGION = 2;
/** A power net names it, so it cannot be taken out. */
export const IS_NAMED = 4;

/** More than any chip has; it bounds what a damaged ROW can ask for. */
const MOST_ROWS = 1_000_000;

const SECTIONS =
  'VIAS STYLES NONDEFAULTRULES REGIONS COMPONENTS PINS PINPROPERTIES BLOCKAGES SLOTS FILLS SPECIALNETS NETS SCANCHAINS GROUPS'.split(
    ' ',
  );

export interface DefRow {
  site: string;
  x: number;
  y: number;
  orientation: number;
  sites: number;
  /** 0 if not stated. */
  step: number;
}

/** Cells may lie in a soft one, but we put none there. */
export interface Keepout extends Box {
  isSoft: boolean;
}

export interface Floorplan {
  rows: DefRow[];
  blockages: Keepout[];
  /** By component: how far its halo reaches beyond each side. */
  halos: Map<number, Keepout>;
  marks: Uint8Array;
  /** Per component, the byte offsets at which its item starts and ends, and then those of its `( x y ) N`. */
  offsets: Int32Array;
  /** The number after COMPONENTS. */
  count: Span;
}

function readRow(tokens: DefTokens, rows: DefRow[]): void {
  tokens.word('a row name');
  const [site, x, y] = [tokens.word('a site'), tokens.integer('an x coordinate'), tokens.integer('a y coordinate')];
  const orientation = tokens.orientation() ?? tokens.expected('an orientation such as N or FS');
  let [sites, copies, step, rise] = [1, 1, 0, 0];
  if (tokens.accept('DO')) {
    sites = readCount(tokens);
    tokens.expect('BY');
    copies = readCount(tokens);
    if (tokens.accept('STEP')) [step, rise] = [tokens.integer('a step'), tokens.integer('a step')];
  }
  if (rows.length + copies > MOST_ROWS) tokens.fail('There are more than a million rows. Check the counts after BY.');
  for (let copy = 0; copy < copies; copy++) rows.push({ site, x, y: y + copy * rise, orientation, sites, step });
}

function readComponent(tokens: DefTokens, plan: Floorplan, component: number): void {
  const { marks, offsets } = plan;
  tokens.word('a component name');
  tokens.word('a cell');
  tokens.options(() => {
    if (tokens.accept('REGION')) marks[component] |= IN_REGION;
    else if (tokens.accept('HALO')) {
      const isSoft = tokens.accept('SOFT');
      const [left, bottom, right, top] = [0, 1, 2, 3].map(() => tokens.integer('the reach of a halo'));
      plan.halos.set(component, { left, bottom, right, top, isSoft });
    } else if (tokens.sees('PLACED') || tokens.sees('FIXED') || tokens.sees('COVER')) {
      if (!tokens.sees('PLACED')) marks[component] |= IS_FIXED;
      tokens.skip();
      offsets[4 * component + 2] = tokens.start;
      tokens.point();
      tokens.skip();
      offsets[4 * component + 3] = tokens.previousEnd;
    }
  });
}

function readBlockage(tokens: DefTokens, blockages: Keepout[]): void {
  const barsCells = tokens.accept('PLACEMENT');
  let isSoft = false;
  while (!tokens.accept(';')) {
    if (tokens.accept('SOFT') || tokens.accept('PARTIAL')) isSoft = true;
    else if (!barsCells || !(tokens.accept('RECT') || tokens.accept('POLYGON'))) tokens.word('";"');
    else blockages.push(...tokens.boxes().map((box) => ({ ...box, isSoft })));
  }
}

/** Only a fence keeps other cells out. Its own cells lie in it, and stay where they are. */
function readRegion(tokens: DefTokens, blockages: Keepout[]): void {
  const boxes: Box[] = [];
  tokens.word('a region name');
  while (tokens.sees('(')) boxes.push(boxBetween(tokens.point(), tokens.point()));
  tokens.options(() => {
    if (tokens.accept('TYPE') && tokens.accept('FENCE'))
      blockages.push(...boxes.map((box) => ({ ...box, isSoft: false })));
  });
}

function readGroup(tokens: DefTokens, components: Def['components'], marks: Uint8Array): void {
  const patterns: string[] = [];
  tokens.word('a group name');
  while (!tokens.sees('+') && !tokens.sees(';')) patterns.push(tokens.word('a component'));
  const membersOf = (pattern: string): number[] =>
    /[*?]/.test(pattern)
      ? [...components.index].flatMap(([name, component]) => (matchesGlob(pattern, name) ? component : []))
      : [components.index.get(pattern) ?? []].flat();
  tokens.options(() => {
    if (tokens.accept('REGION')) for (const component of patterns.flatMap(membersOf)) marks[component] |= IN_REGION;
  });
}

function readPowerNet(tokens: DefTokens, components: Def['components'], marks: Uint8Array): void {
  tokens.word('a net name');
  while (tokens.accept('(')) {
    const name = tokens.word('a component');
    const component = name === '*' || name === 'PIN' ? undefined : components.index.get(name);
    if (component !== undefined) marks[component] |= IS_NAMED;
    tokens.skipPast(')');
  }
  tokens.skipPast(';');
}

/** `def` was read from this file, so its other statements are known to be sound. */
export function readFloorplan(file: TextFile, library: Library, { components, nets }: Def): Floorplan {
  const tokens = new DefTokens(file, library);
  const marks = new Uint8Array(components.count);
  const offsets = new Int32Array(4 * components.count);
  const plan: Floorplan = { rows: [], blockages: [], halos: new Map(), marks, offsets, count: { start: 0, end: 0 } };
  let component = 0;
  const readers: Record<string, (start: number) => void> = {
    COMPONENTS(start) {
      readComponent(tokens, plan, component);
      offsets[4 * component] = start;
      offsets[4 * component++ + 1] = tokens.previousEnd;
    },
    BLOCKAGES: () => readBlockage(tokens, plan.blockages),
    REGIONS: () => readRegion(tokens, plan.blockages),
    GROUPS: () => readGroup(tokens, components, marks),
    SPECIALNETS: () => readPowerNet(tokens, components, marks),
    ...(nets.some(({ isPower }) => isPower) && { NETS: () => readPowerNet(tokens, components, marks) }),
  };
  while (!tokens.acceptEnd('DESIGN')) {
    const keyword = tokens.keyword('a statement');
    if (keyword === 'BEGINEXT') tokens.skipPast('ENDEXT');
    else if (keyword === 'PROPERTYDEFINITIONS') tokens.skipBlock(keyword);
    else {
      if (keyword === 'ROW') readRow(tokens, plan.rows);
      if (keyword === 'COMPONENTS') plan.count = { start: tokens.start, end: tokens.start + tokens.text().length };
      const isSection = SECTIONS.includes(keyword);
      tokens.skipPast(';');
      if (isSection && !(keyword in readers)) tokens.skipBlock(keyword);
      else
        while (isSection && !tokens.acceptEnd(keyword)) {
          const { start } = tokens;
          tokens.expect('-');
          readers[keyword](start);
        }
    }
  }
  return plan;
}
