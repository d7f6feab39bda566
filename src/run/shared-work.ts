import type { Settings } from '../core/settings.ts';
import type { Design } from '../problems/design.ts';

/** What the runs of one comparison would each work out alike. It holds that of one design under one set of rules. */
export class SharedWork {
  private design?: Design;
  private rules = '';
  private known = new Map<string, unknown>();

  under(design: Design, rules: Settings): Map<string, unknown> {
    const text = JSON.stringify(rules);
    if (design !== this.design || text !== this.rules) this.known = new Map();
    [this.design, this.rules] = [design, text];
    return this.known;
  }
}
