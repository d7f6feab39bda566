/** Finds the rules of a design's layers, classes, nets, groups and regions, and what each is for. */
import { ALWAYS, both, type Expression } from '../../problems/board/model/custom-rules/rule.ts';
import type { List } from '../sexpr/list.ts';
import { type Context, layersOf, unitOf } from './context.ts';
import {
  addRule,
  amongNets,
  isA,
  layersListed,
  PERHAPS,
  plainClearanceOf,
  readRules,
  scopeOf,
  viaIn,
} from './rules.ts';
import { pointsOf, shapeIn } from './shapes.ts';

class RuleReader {
  private readonly structure: List;
  private readonly classes: List[];
  private readonly netLists: List[];
  private readonly units: { structure: number; network: number };

  constructor(
    design: List,
    private readonly network: List | undefined,
    private readonly netOfPin: Map<string, number>,
    private readonly context: Context,
  ) {
    this.structure = design.need('structure');
    this.classes = network?.all('class') ?? [];
    this.netLists = network?.all('net') ?? [];
    this.units = { structure: unitOf(this.structure, unitOf(design)), network: unitOf(network, unitOf(design)) };
  }

  read(): void {
    this.readBoardRules();
    for (const list of [...this.classes, ...this.netLists]) this.readNetRules(list);
    const sections = this.network?.lists ?? [];
    for (const list of sections) if (list.head === 'group' || list.head === 'group_set') this.readGroup(list);
    for (const list of sections) if (list.head === 'class_class') this.readClassClass(list);
    for (const region of this.structure.all('region')) this.readRegion(region);
  }

  private netsOf(owner: List): number[] {
    const names = owner.head === 'class' ? owner.words.slice(1) : [owner.word()];
    return names.flatMap((name) => this.context.nets.get(name) ?? []);
  }

  /** A class without members may be the one for all nets that have none. */
  private inClass(name: string, side: 'A' | 'B', user: List): Expression {
    const lists = this.classes.filter(({ words }) => words[0] === name);
    const members = lists.flatMap((list) => this.netsOf(list));
    if (members.length > 0) return amongNets(members, side);
    if (lists.length === 0 && name !== 'default') {
      this.context.skipped.add(
        user,
        `Class ${name} is not in the design. Its rule is obeyed for all nets without a class.`,
      );
    } else if (!/default/i.test(name)) return amongNets([], side);
    return both(
      {
        is: 'not',
        operand: amongNets(
          this.classes.flatMap((list) => this.netsOf(list)),
          side,
        ),
      },
      PERHAPS,
    );
  }

  /** Programs differ on whether these give way to a class or net with its own, so there they are taken to be in doubt. */
  private readBoardRules(): void {
    const { structure, units, context } = this;
    const ruled = [...this.classes, ...this.netLists].filter(
      (list) => plainClearanceOf(list, units.network) !== undefined,
    );
    const inherits: Expression = { is: 'not', operand: amongNets(ruled.flatMap((list) => this.netsOf(list))) };
    const condition: Expression = { is: 'binary', operator: '||', left: inherits, right: PERHAPS };
    const scope = { ...scopeOf('the board', condition, context), usual: context.board.classes[0].clearance };
    readRules(structure, scope, units.structure, context);
    for (const layer of structure.all('layer'))
      readRules(
        layer,
        { ...scope, name: `layer ${layer.word()}`, layers: layersOf(layer, context) },
        units.structure,
        context,
      );
    for (const list of structure.find('autoroute_settings')?.all('layer_rule') ?? []) {
      if (list.find('active')?.words[0] !== 'off') continue;
      const scope = {
        name: `layer ${list.word()} is not active`,
        condition: ALWAYS,
        layers: layersListed(list, context),
      };
      addRule(context, scope, { kind: 'disallow_track' });
    }
  }

  private readNetRules(owner: List): void {
    const { context, units } = this;
    const nets = this.netsOf(owner);
    if (nets.length === 0) return;
    const { classes, classOf } = context.board;
    const usual = nets.reduce(
      (least, net) => Math.min(least, classes[classOf[net]].clearance),
      Number.POSITIVE_INFINITY,
    );
    const scope = { ...scopeOf(`${owner.head} ${owner.word()}`, amongNets(nets), context), usual, isTuned: true };
    readRules(owner, { ...scope, isClass: true }, units.network, context);
    for (const path of owner.all('fromto'))
      readRules(path, { ...scope, condition: both(scope.condition, PERHAPS) }, units.network, context);
  }

  private netsOfGroup(group: List): number[] {
    if (group.head === 'group')
      return group.all('fromto').flatMap(({ words }) => words.flatMap((pin) => this.netOfPin.get(pin) ?? []));
    const members = this.network?.all('group').filter((other) => group.words.includes(other.word(), 1)) ?? [];
    return members.flatMap((member) => this.netsOfGroup(member));
  }

  private readGroup(group: List): void {
    const { context, units } = this;
    const scope = scopeOf(`${group.head} ${group.word()}`, both(amongNets(this.netsOfGroup(group)), PERHAPS), context);
    for (const owner of [group, ...group.all('fromto')]) readRules(owner, scope, units.network, context);
  }

  /** Each two of the classes listed. */
  private betweenClasses(list: List): { name: string; condition: Expression }[] {
    const names = (list.find('classes') ?? list).words;
    if (names.length === 0) list.fail(`This (${list.head} …) names no classes.`);
    const pairs =
      names.length === 1 ? [[names[0], names[0]]] : names.flatMap((a, i) => names.slice(i + 1).map((b) => [a, b]));
    return pairs.map(([a, b]) => ({
      name: `classes ${a} and ${b}`,
      condition: both(this.inClass(a, 'A', list), this.inClass(b, 'B', list)),
    }));
  }

  private readClassClass(list: List): void {
    const { context, units } = this;
    for (const { name, condition } of this.betweenClasses(list))
      readRules(list, { ...scopeOf(name, condition, context), displaces: true }, units.network, context);
  }

  private itemsOfRegion(region: List): Expression[] {
    const [net, ofClass, pair] = ['region_net', 'region_class', 'region_class_class'].map((head) => region.find(head));
    if (net) return [amongNets(this.netsOf(net))];
    if (ofClass) return [this.inClass(ofClass.word(), 'A', ofClass)];
    return pair ? this.betweenClasses(pair).map(({ condition }) => condition) : [ALWAYS];
  }

  private readRegion(region: List): void {
    const { context, units } = this;
    const shape = shapeIn(region);
    const key = String(context.board.areas.length);
    const layers = layersOf(shape, context);
    context.board.areas.push({ names: [key], layers, outline: [pointsOf(shape, units.structure)] });
    const [left, right] = (['A', 'B'] as const).map(
      (side): Expression => ({ is: 'call', side, name: 'intersectsarea', args: [key] }),
    );
    // The nearest points of two items that meet the region may lie outside it.
    const inside = both({ is: 'binary', operator: '||', left, right }, PERHAPS);
    const name = `region ${region.words[0] ?? `of line ${region.line}`}`;
    for (const items of this.itemsOfRegion(region))
      readRules(region, { name, layers, condition: both(items, inside) }, units.structure, context);
  }
}

export function readRuleScopes(design: List, netOfPin: Map<string, number>, context: Context): void {
  new RuleReader(design, design.find('network'), netOfPin, context).read();
  const library = design.find('library');
  // A via does not record its padstack.
  const someVia = both(isA('A', 'Via'), PERHAPS);
  const vias = [design.need('structure').find('via'), ...(design.find('network')?.lists.map(viaIn) ?? [])];
  const names = new Set(vias.flatMap((list) => list?.words ?? []));
  for (const padstack of library?.all('padstack').filter((list) => names.has(list.word())) ?? []) {
    const unit = unitOf(padstack, unitOf(library, unitOf(design)));
    readRules(padstack, scopeOf(`padstack ${padstack.word()}`, someVia, context), unit, context);
  }
}
