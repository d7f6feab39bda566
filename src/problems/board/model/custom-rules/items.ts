/** Rules about a track or via by itself: where it may not be, and when it must stay. */
import type { Board, Via } from '../board.ts';
import { gapBetween } from '../shapes.ts';
import { placesOf } from './functions.ts';
import { creepageBetween } from './gaps.ts';
import { areaBody, type Place, straddles } from './places.ts';
import { poursInDoubt } from './pours.ts';
import { type ConstraintKind, OFF_COPPER, termsOf } from './rule.ts';
import { mayConcern, type Rule, RuleSet, truthOf } from './rule-set.ts';
import { ANYTHING_OFF_COPPER, anyItemOf, NO, NO_LAYER_IN_PARTICULAR, type Subject, trackOf, viaOf } from './subject.ts';

const BANS: ConstraintKind[] = ['disallow_track', 'assertion'];
/** Rules whose condition is asked of a track as it is written, so that it matters where the track is cut. */
const PER_TRACK: ConstraintKind[] = [
  ...BANS,
  'track_width',
  'clearance',
  'hole_clearance',
  'edge_clearance',
  'physical_clearance',
  'physical_hole_clearance',
];

const isChecked = (rule: Rule | null): rule is Rule => rule !== null && !rule.ignored;

export class ItemRules {
  private static readonly known = new WeakMap<RuleSet, ItemRules>();
  private readonly pours: {
    net: number;
    layer: number;
    body: ReturnType<typeof areaBody>;
    doubt?: Rule;
    reach: number;
  }[];
  private readonly borders: { rule: Rule; places: Place[] }[];
  private readonly paired: Set<number>;

  static of(board: Board): ItemRules | undefined {
    const rules = board.customRules && RuleSet.of(board, board.customRules);
    if (rules && !ItemRules.known.has(rules)) ItemRules.known.set(rules, new ItemRules(rules));
    return rules && ItemRules.known.get(rules);
  }

  private constructor(private readonly rules: RuleSet) {
    const { board } = rules;
    const doubts = poursInDoubt(rules);
    const widest = Math.max(0, ...rules.ofKind('clearance').map(({ min = 0 }) => min));
    this.pours = board.zones.map((zone) => {
      const { net, layer, outline, clearance } = zone;
      return { net, layer, body: areaBody(outline), doubt: doubts.get(zone), reach: Math.max(clearance, widest) };
    });
    this.borders = rules.all.map((rule) => ({ rule, places: this.bordersOf(rule) }));
    this.paired = new Set(board.pairs.flat());
  }

  /** A via is a new one. */
  brokenBy(own: Subject, layer: number): Rule | undefined {
    const via = viaOf(own);
    return (via ? this.brokenByVia(own, via) : this.brokenByTrack(own, layer)) ?? this.brokenAtPours(own, layer);
  }

  lockOn(own: Subject): Rule | undefined {
    const { rules } = this;
    const net = anyItemOf(own.net);
    const concerns = (subject: Subject) => (rule: Rule) => isChecked(rule) && mayConcern(rule, subject);
    const isStraight = own.kind === 'track' && !trackOf(own)?.middle;
    return (
      rules.ofKind('locks_item').find(concerns(own)) ??
      rules.ofKind('locks_both').find(concerns(own)) ??
      rules.ofKind('locks_net').find(concerns(net)) ??
      (this.paired.has(own.net) ? rules.ofKind('locks_pair').find(concerns(net)) : undefined) ??
      this.borders.find(({ rule, places }) => isStraight && straddles(own, places) && this.mayConcernPart(rule, own))
        ?.rule
    );
  }

  private mayConcernPart(rule: Rule, track: Subject): boolean {
    // Without its shape, it may or may not lie in any area.
    return (rule.layers & track.layers) !== 0 && mayConcern(rule, anyItemOf(track.net));
  }

  /**
   * A part of a track may miss an area that the whole meets, or lie within one that the whole leaves. These are the
   * areas at which cutting a track could thus bring a stricter rule upon the part that stays.
   */
  private bordersOf(rule: Rule): Place[] {
    if (!PER_TRACK.includes(rule.kind)) return [];
    const mayRelax = this.mayRelax(rule);
    return termsOf(rule.condition).flatMap(({ term, isNegated }) => {
      const [relation, places] =
        (term.is === 'call' && term.args.length === 1 && placesOf(this.rules.board, term.name, term.args)) || [];
      const setsIn = (relation === 'enclosed') !== isNegated;
      return places && (setsIn ? !rule.ignored : mayRelax) ? places : [];
    });
  }

  private mayRelax(rule: Rule): boolean {
    const { kind, min = Number.POSITIVE_INFINITY, max = Number.NEGATIVE_INFINITY, ignored, additional } = rule;
    if (ignored || additional || BANS.includes(kind)) return Boolean(ignored);
    const { classes, limits } = this.rules.board;
    const earlier = this.rules.ofKind(kind).slice(this.rules.ofKind(kind).indexOf(rule) + 1);
    const plain: Partial<Record<ConstraintKind, number[]>> = {
      clearance: classes.map(({ clearance }) => clearance),
      hole_clearance: [limits.copperToHole],
      edge_clearance: [limits.copperToEdge],
      // The board's least width is not recorded, and is seldom above that of its default class.
      track_width: [classes[0].trackWidth ?? min + 1],
    };
    const least = [...(plain[kind] ?? []), ...earlier.map((other) => other.min ?? 0)];
    return least.some((other) => other > min) || earlier.some((other) => (other.max ?? max) < max);
  }

  private banOn(kind: ConstraintKind, own: Subject, layer: number): Rule | undefined {
    return this.rules.candidates(kind, [own, null, layer]).find(isChecked);
  }

  private sizeRuleOn(kind: ConstraintKind, own: Subject, layer: number, size: number): Rule | undefined {
    const breaking = (bound: 'min' | 'max', sign: number): Rule | undefined =>
      this.rules
        .candidates(kind, [own, null, layer], (rule) => rule[bound] !== undefined || !isChecked(rule))
        .filter(isChecked)
        .find((rule) => sign * (size - (rule[bound] ?? size)) < 0);
    return breaking('min', 1) ?? breaking('max', -1);
  }

  private brokenByTrack(own: Subject, layer: number): Rule | undefined {
    return (
      this.banOn('disallow_track', own, layer) ??
      this.banOn('assertion', own, layer) ??
      this.sizeRuleOn('track_width', own, layer, trackOf(own)?.width ?? 2 * own.radius)
    );
  }

  private brokenByVia(own: Subject, { diameter, drill }: Via): Rule | undefined {
    const { rules } = this;
    const layer = NO_LAYER_IN_PARTICULAR;
    // A hole pierces courtyards and drawings too, whose distance is not measured.
    const keepsOffDrawings = (rule: Rule): boolean =>
      isChecked(rule) && (rule.layers & OFF_COPPER) !== 0 && truthOf(rule, ANYTHING_OFF_COPPER, own, layer) > NO;
    return (
      this.banOn('disallow_via', own, layer) ??
      this.banOn('assertion', own, layer) ??
      this.sizeRuleOn('via_diameter', own, layer, diameter) ??
      this.sizeRuleOn('hole_size', own, layer, drill) ??
      this.sizeRuleOn('annular_width', own, layer, (diameter - drill) / 2) ??
      // Without new vias, their number can only fall.
      this.banOn('via_count', anyItemOf(own.net), layer) ??
      [...rules.ofKind('physical_clearance'), ...rules.ofKind('physical_hole_clearance')].find(keepsOffDrawings)
    );
  }

  private brokenAtPours(own: Subject, layer: number): Rule | undefined {
    for (const pour of this.pours) {
      if (pour.layer !== layer || pour.net === own.net) continue;
      const creepage = creepageBetween(this.rules, own.net, pour.net, layer);
      if (!pour.doubt && creepage <= 0) continue;
      const gap = gapBetween(own, pour.body);
      if (pour.doubt && gap < pour.reach) return pour.doubt;
      if (gap < creepage) return this.rules.ofKind('creepage').find(({ min }) => min === creepage);
    }
    return undefined;
  }
}
