import { allLayers, layersIn, lowestOf } from '../../core/layers.ts';
import type { Track, Via } from '../../problems/board/model/board.ts';
import { pathOf } from '../../problems/board/model/shapes.ts';
import type { List } from '../sexpr/list.ts';
import { strokes } from '../sexpr/shapes.ts';
import { type Context, cornerOf, idOf, lengthAt, sizeOf } from './context.ts';
import { layerNamesOf } from './layers.ts';
import { addOpening } from './mask.ts';
import { boresOf, ringsOf } from './partial-stack.ts';

/** In the `(status …)` of KiCad 5 and older. */
const LOCKED_BIT = 0x40000;

/** The ids of what belongs to these groups or tuning patterns, also by way of a group within. */
function membersOf(owners: List[], root: List): Set<string | undefined> {
  const membersIn = (group: List): readonly string[] => group.find('members')?.words ?? [];
  const groups = new Map(root.all('group').map((group) => [idOf(group) ?? group.find('id')?.words[0], group]));
  const ids = new Set<string | undefined>(owners.flatMap(membersIn));
  for (const id of ids) {
    const inner = groups.get(id);
    for (const member of inner ? membersIn(inner) : []) ids.add(member);
  }
  return ids;
}

const isAmong = (item: List, ids: Set<string | undefined>): boolean => ids.size > 0 && ids.has(idOf(item));

/** Reads tracks and vias, with what the board's groups say of them. */
export class WiringReader {
  private readonly lockedIds: Set<string | undefined>;
  private readonly tunedIds: Set<string | undefined>;

  constructor(
    root: List,
    private readonly context: Context,
  ) {
    this.lockedIds = membersOf(
      root.all('group').filter((group) => group.flag('locked')),
      root,
    );
    this.tunedIds = membersOf(root.all('generated'), root);
  }

  /** Undefined if it is not on the board's copper. */
  track(item: List): Track | undefined {
    const names = layerNamesOf(item);
    if (names.length === 0) item.need('layer');
    const layer = lowestOf(this.context.layers.named(names));
    if (layer < 0) {
      this.context.skipped.add(item, `A track on ${names[0]}, which is no copper layer of this board, is left out.`);
      return undefined;
    }
    const track: Track = {
      net: this.context.nets.of(item),
      layer,
      width: sizeOf(item.need('width')),
      start: cornerOf(item.need('start')),
      end: cornerOf(item.need('end')),
      // A second layer is an opening in the solder mask, which belongs to one side.
      locked: this.isLocked(item) || names.length > 1,
    };
    if (item.head === 'arc') track.middle = cornerOf(item.need('mid'));
    if (isAmong(item, this.tunedIds)) track.tuned = true;
    if (names.length > 1) addOpening(item, strokes(pathOf(track), Math.ceil(track.width / 2)), this.context);
    return track;
  }

  /** Its drill is 0 where an old file leaves that to the net class. */
  via(item: List): Via {
    const { layers, nets } = this.context;
    const type = item.flag('micro') ? 'micro' : item.flag('blind') || item.flag('buried') ? 'blind' : 'through';
    const span = layersIn(type === 'through' ? layers.all : layers.maskOf(item));
    if (span.length < 2)
      this.context.skipped.add(item, 'A via whose layers the board lacks is taken to pass through all.');
    const sizes = (item.find('padstack')?.all('layer') ?? []).map((layer) => lengthAt(layer, 'size') ?? 0);
    const [low, high] = span.length < 2 ? [0, layers.names.length - 1] : [span[0], span[span.length - 1]];
    return {
      net: nets.of(item),
      at: cornerOf(item.need('at')),
      diameter: Math.max(sizeOf(item.need('size')), ...sizes, ...boresOf(item)),
      drill: Math.max(0, lengthAt(item, 'drill') ?? 0),
      low,
      high,
      type,
      locked: this.isLocked(item),
      ...(item.flag('free') && { free: true }),
      ...ringsOf(item, allLayers(high + 1) & ~allLayers(low), this.context),
      // A track that meets the widest ring might miss a smaller one.
      ...(sizes.some((size) => size !== lengthAt(item, 'size')) && { partial: true }),
    };
  }

  private isLocked(item: List): boolean {
    const status = item.find('status')?.words[0];
    const hasLockedBit = status !== undefined && (Number.parseInt(status, 16) & LOCKED_BIT) !== 0;
    return item.flag('locked') || hasLockedBit || isAmong(item, this.lockedIds);
  }
}
