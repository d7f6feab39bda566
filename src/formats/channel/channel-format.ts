import { blankDesign } from '../../core/blank-design.ts';
import type { PinsDesign, WiresDesign } from '../../problems/design.ts';
import type { PinProblem, WireLayout } from '../../problems/wires/model/layout.ts';
import { designNameOf, type Format, onlyOne, type TextFile, type Writer } from '../format.ts';
import { isCellStack, readCellStack } from './cell-stack.ts';
import { readPinList } from './pin-list.ts';
import { isPinList } from './pin-rows.ts';
import { isGridJson, readGridJson } from './read-grid-json.ts';
import { isRoute, readRoute } from './read-route.ts';
import { type RoutingFile, withPinList } from './routing.ts';
import { writeGridJson } from './write-grid-json.ts';
import { writeRoute } from './write-route.ts';

export const isRouting = (file: TextFile): boolean => isRoute(file) || isGridJson(file);

export function readRouting(file: TextFile, isSwitchbox: boolean): RoutingFile {
  return (isRoute(file) ? readRoute : readGridJson)(file, isSwitchbox);
}

function readPins(file: TextFile, warnings: string[]): PinProblem {
  return isCellStack(file) ? readCellStack(file) : readPinList(file, warnings);
}

function read(files: TextFile[]): WiresDesign | PinsDesign {
  const lists = files.filter((file) => !isRouting(file));
  const listFile = onlyOne(lists, 'pin list');
  const file = onlyOne(files.filter(isRouting), 'routing');
  const name = designNameOf(file ?? files[0]).replace(/\.grid$/, '');
  const warnings: string[] = [];
  if (!file) return { ...blankDesign('pins', name), pins: readPins(files[0], warnings), warnings };

  const list = listFile && readPins(listFile, warnings);
  const format = isRoute(file) ? 'channel-route' : 'channel-grid';
  const routing = readRouting(file, Boolean(list?.left));
  const layout = list ? withPinList(routing, file, list, listFile) : routing.layout;
  return { ...blankDesign('wires', name), layout, format, warnings: [...warnings, ...routing.warnings] };
}

const routeWriter: Writer = {
  id: 'channel-route',
  defaultFor: 'pins',
  what: 'a channel routing',
  endings: ['route'],
  supersedes: isRouting,
  write: (_, { layout }) => writeRoute(layout as WireLayout),
};

const gridJsonWriter: Writer = {
  id: 'channel-grid',
  what: 'a channel routing in JSON',
  endings: ['json'],
  savedAs: 'grid.json',
  supersedes: isRouting,
  write: (_, { layout }) => writeGridJson(layout as WireLayout),
};

export const channelFormat: Format = {
  name: 'channel and switchbox pin lists, and their routings (.route, .grid.json)',
  endings: [],
  recognises: (file) => isPinList(file) || isCellStack(file) || isRouting(file),
  read,
  writers: [routeWriter, gridJsonWriter],
};
