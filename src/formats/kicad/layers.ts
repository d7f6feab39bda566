import { allLayers, MAX_LAYERS } from '../../core/layers.ts';
import type { List } from '../sexpr/list.ts';

const COPPER_TYPES = new Set(['signal', 'power', 'mixed', 'jumper']);

/** Before KiCad 4, the Italian, Polish and French editions wrote these names. */
const TRANSLATED = new Map(
  Object.entries({
    'Edge.Cuts': ['Contorno.scheda', 'Krawedziowa', 'Contours.Ci'],
    'F.Mask': ['Maschera.Fronte', 'Maski_Gorna', 'Dessus.Masque'],
    'B.Mask': ['Maschera.Retro', 'Maski_Dolna', 'Dessous.Masque'],
  }).flatMap(([name, others]) => others.map((other) => [other, name])),
);

/** The copper comes first. A user layer further down may have a copper's type. */
function copperIn({ lists }: List): List[] {
  const end = lists.findIndex(({ words }) => !COPPER_TYPES.has(words[1]));
  return lists.filter(({ words }, i) => COPPER_TYPES.has(words[1]) && (end < 0 || i < end || words[0].endsWith('.Cu')));
}

/** Every version lists its copper from front to back, under numbers that differ. Up to KiCad 5 any name will do. */
export class CopperLayers {
  /** As items name them, from the back. */
  readonly names: string[];
  /** As the designer has named them. */
  readonly labels: string[];
  readonly front: number;
  readonly planes: number;
  readonly all: number;
  private readonly masks = new Map<string, number>();

  constructor(table: List) {
    const copper = copperIn(table).reverse();
    const count = copper.length;
    if (count < 2 || count > MAX_LAYERS) {
      table.fail(
        `A board must have 2 to ${MAX_LAYERS} copper layers, but this one has ${count}. Give a board within that range.`,
      );
    }
    // Some writers other than KiCad list the layers by number, which since KiCad 9 puts the back second.
    const depthOf = ({ words: [name] }: List): number =>
      name === 'F.Cu' ? 0 : name === 'B.Cu' ? 99 : Number(/^In(\d+)\.Cu$/.exec(name)?.[1]);
    if (copper.every((layer) => depthOf(layer) >= 0)) copper.sort((a, b) => depthOf(b) - depthOf(a));
    this.names = copper.map((layer) => layer.word());
    this.labels = copper.map(({ words }) => words.slice(2).find((word) => word !== 'hide') ?? words[0]);
    this.front = count - 1;
    this.all = allLayers(count);
    this.planes = copper.reduce((mask, { words }, layer) => (words[1] === 'power' ? mask | (1 << layer) : mask), 0);
    const outer = 1 | (1 << (count - 1));
    this.masks
      .set('*.Cu', this.all)
      .set('F&B.Cu', outer)
      .set('*In.Cu', this.all & ~outer);
    this.masks.set('B.Cu', 1).set('F.Cu', 1 << (count - 1));
    for (let depth = 1; depth < count - 1; depth++) this.masks.set(`In${depth}.Cu`, 1 << (count - 1 - depth));
    for (const [layer, name] of this.names.entries()) this.masks.set(name, 1 << layer);
  }

  /** The copper among the `(layer …)` or `(layers …)` of an item. */
  maskOf(item: List): number {
    return this.named(layerNamesOf(item));
  }

  named(names: readonly string[]): number {
    let mask = 0;
    for (let i = 0; i < names.length; i++) mask |= this.masks.get(names[i]) ?? 0;
    return mask;
  }

  /** The layers that one `(layer …)` of a pad stack describes. */
  inStack(layer: List): number {
    return this.named([layer.word() === 'Inner' ? '*In.Cu' : layer.word()]);
  }
}

export function layerNamesOf(item: List): string[] {
  return (item.find('layers') ?? item.find('layer'))?.words.map((name) => TRANSLATED.get(name) ?? name) ?? [];
}
