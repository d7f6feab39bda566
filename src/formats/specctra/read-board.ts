import { addTo } from '../../core/groups.ts';
import type { BoardFile, Corner, Track, Via } from '../../problems/board/model/board.ts';
import { designNameOf, type TextFile } from '../format.ts';
import type { List } from '../sexpr/list.ts';
import { parseList } from '../sexpr/parse.ts';
import { type Context, stepOf, unitOf } from './context.ts';
import { readPadstacks, readParts } from './library.ts';
import { readNetwork } from './network.ts';
import { sessionOf } from './session-of.ts';
import { isLine, shapeIn } from './shapes.ts';
import { contextOf, readPour, readStructure } from './structure.ts';
import { isWiring, tracksOf, typeOf, viasOf } from './wiring.ts';
import { quoteOf } from './words.ts';
import type { SessionItem, SpecctraSource } from './write-session.ts';

function netNamed(net: List, { nets }: Context): number {
  return (
    nets.get(net.word()) ??
    net.fail(`Net ${net.word()} is not in the design's network. Give the design that this wiring was made for.`)
  );
}

const netOfItem = (item: List, context: Context): number =>
  item.find('net') ? netNamed(item.need('net'), context) : -1;

const staysInDesign = (item: List): boolean => typeOf(item) === 'fix' || !item.find('net');

/** The types that lock. KiCad up to version 5 protects all that it exports, which says nothing. */
function lockingTypes(design: List, wiring: List[]): (string | undefined)[] {
  const isKicad = /kicad/i.test(design.find('parser')?.find('host_cad')?.words[0] ?? '');
  return isKicad && wiring.length > 0 && wiring.every((item) => typeOf(item) === 'protect')
    ? ['fix']
    : ['fix', 'protect'];
}

function readRoutes(
  file: TextFile,
  session: List,
  quote: string,
  locks: (string | undefined)[],
  context: Context,
): SpecctraSource {
  const { board } = context;
  const routes = session.need('routes');
  const step = stepOf(routes.need('resolution'));
  const library = routes.find('library_out');
  readPadstacks(library, step, context);
  const items: SessionItem[] = [];
  for (const list of routes.find('network_out')?.all('net') ?? []) {
    const net = netNamed(list, context);
    for (const item of list.lists.filter(isWiring)) {
      const locked = locks.includes(typeOf(item));
      const known = { start: item.start, end: item.end, net, isFixed: typeOf(item) === 'fix' };
      if (item.head === 'via') {
        const vias = viasOf(item, net, locked, step, context);
        items.push({ ...known, isVia: true, first: board.vias.length, count: vias.length });
        for (const via of vias) board.vias.push(via);
      } else if (isLine(shapeIn(item))) {
        const tracks = tracksOf(item, net, locked, step, context);
        items.push({ ...known, isVia: false, first: board.tracks.length, count: tracks.length });
        for (const track of tracks) board.tracks.push(track);
      } else readPour(item, net, step, context);
    }
  }
  const listed = new Set(library?.all('padstack').map((padstack) => padstack.word()));
  const padstacks = [...context.padstacks.values()].map((padstack) => ({
    ...padstack,
    isListed: listed.has(padstack.name),
  }));
  const libraryAt = library ? library.end - 1 : (routes.find('network_out')?.start ?? routes.end - 1);
  return { file, step, quote, items, padstacks, libraryAt, hasLibrary: Boolean(library) };
}

/**
 * A session holds neither fixed wiring, which its design keeps, nor wiring without a net. Where it repeats some all
 * the same, that is locked and marked.
 */
function addFixedWiring(wiring: List[], unit: number, { step, items }: SpecctraSource, context: Context): void {
  const { tracks, vias } = context.board;
  const isNear = (a: Corner, b: Corner): boolean => Math.hypot(a[0] - b[0], a[1] - b[1]) <= 2 * step + 2;
  const isSameTrack = (own: Track, { net, layer, start, end }: Track): boolean =>
    own.net === net &&
    own.layer === layer &&
    ((isNear(start, own.start) && isNear(end, own.end)) || (isNear(start, own.end) && isNear(end, own.start)));
  const isSameVia = (own: Via, { net, at }: Via): boolean => own.net === net && isNear(at, own.at);
  const repeated = new Set<Track | Via>();
  const add = <Item extends Track | Via>(known: Item[], fixed: Item[], isSame: (a: Item, b: Item) => boolean): void => {
    for (const item of fixed) {
      const copies = known.filter((own) => isSame(own, item));
      if (copies.length === 0) known.push(item);
      for (const copy of copies) repeated.add(copy);
    }
  };
  for (const item of wiring.filter(staysInDesign)) {
    const net = netOfItem(item, context);
    if (item.head === 'via') add(vias, viasOf(item, net, true, unit, context), isSameVia);
    else if (isLine(shapeIn(item))) add(tracks, tracksOf(item, net, true, unit, context), isSameTrack);
    else readPour(item, net, unit, context);
  }
  for (const copy of repeated) copy.locked = true;
  for (const item of items) {
    const own = (item.isVia ? vias : tracks).slice(item.first, item.first + item.count);
    item.isFixed &&= own.every((copy) => repeated.has(copy));
  }
}

function ownSession(file: TextFile, design: List, wiring: List[], unit: number, context: Context): TextFile {
  const itemsByNet = new Map<number, List[]>();
  for (const item of wiring) {
    const net = netOfItem(item, context);
    // Read once here, so that a fault is reported at its line in the design.
    (item.head === 'via' ? viasOf : tracksOf)(item, net, false, unit, context);
    const isFixedPour = item.head === 'wire' && typeOf(item) === 'fix' && !isLine(shapeIn(item));
    if (net >= 0 && !isFixedPour) addTo(itemsByNet, net, item);
  }
  return sessionOf(design, designNameOf(file), itemsByNet, context);
}

/** A session may name its quote character after its first use, or take over that of its design without a word. */
function sessionQuote({ bytes }: TextFile, design: List): string {
  const text = new TextDecoder().decode(bytes);
  const own = /\(\s*string_quote\s+([^\s)])/i.exec(text)?.[1];
  return own ?? (/\s"/.test(text) ? '"' : quoteOf(design));
}

/** An empty one is a router's failure, unless the design has wiring and all of it is fixed. */
function parseSession(file: TextFile, quote: string, wiring: List[]): List {
  const session = parseList(file, 'specctra', quote);
  const nets = session.find('routes')?.find('network_out')?.all('net') ?? [];
  const isAllFixed = wiring.length > 0 && wiring.every(staysInDesign);
  if (!isAllFixed && !nets.some(({ lists }) => lists.some(isWiring)))
    session.fail('The session is empty: it holds no wire and no via. Route the design and export it again.');
  return session;
}

/** A design with the wiring of its session, or else with its own. */
export function readBoard(file: TextFile, sessionFile?: TextFile): BoardFile & { warnings: string[] } {
  const design = parseList(file, 'specctra');
  const quote = sessionFile ? sessionQuote(sessionFile, design) : quoteOf(design);
  const wiring = design.find('wiring')?.lists.filter(isWiring) ?? [];
  const given = sessionFile && parseSession(sessionFile, quote, wiring);
  const structure = design.need('structure');
  const context = contextOf(structure);
  const unitIn = (section: string): number => unitOf(design.find(section), unitOf(design));
  readPadstacks(design.find('library'), unitIn('library'), context);
  const { netOfPin, tuned } = readNetwork(design, context);
  readStructure(structure, unitIn('structure'), context);
  readParts(design, given, netOfPin, context);

  const text = sessionFile ?? ownSession(file, design, wiring, unitIn('wiring'), context);
  const source = readRoutes(text, given ?? parseList(text, 'specctra'), quote, lockingTypes(design, wiring), context);
  addFixedWiring(wiring, unitIn('wiring'), source, context);
  const { board, skipped } = context;
  board.resolution = source.step;
  for (const track of board.tracks) if (tuned.has(track.net)) track.tuned = true;
  for (const swap of given?.find('was_is')?.lists ?? []) skipped.add(swap, 'Swapped pins are not applied.');

  const warnings = skipped.warnings();
  if (board.tracks.length + board.vias.length === 0)
    warnings.push('The design holds no wiring. Give its session (.ses) with it.');
  return { board, source, warnings };
}
