import { matchesGlob } from '../../core/glob.ts';
import { baseName } from '../../io/names.ts';
import { headOf, type TextFile } from '../format.ts';

export type FlowFileKind = 'platform-config' | 'design-config' | 'routing-script' | 'rc-script' | 'openlane-config';

/** A resolved OpenLane configuration lists hundreds of variables. */
const HEAD_LENGTH = 2 ** 18;
const OPENLANE_KEY =
  '(DESIGN_NAME|RT_(CLOCK_)?M(IN|AX)_LAYER|(GRT|GLB_RT)_(LAYER_)?ADJUSTMENTS?|GLB_RT_M(IN|AX)LAYER|LAYERS_RC)';
const OPENLANE_JSON = new RegExp(`"${OPENLANE_KEY}"\\s*:`);
const OPENLANE_TCL = new RegExp(`^[ \\t]*set[ \\t]+::env\\(${OPENLANE_KEY}\\)`, 'm');
export const ROUTING_COMMAND = /^[^#\n]*\bset_(routing_layers|global_routing_layer_adjustment)\s/m;
export const RC_COMMAND = /^[^#\n]*\bset_layer_rc\s/m;

/** A script's content cannot tell it from constraints, nor a makefile's from prose, so the name counts too. */
export function flowFileKind(file: TextFile): FlowFileKind | null {
  const ending = /\.(mk|tcl|json)(\.gz)?$/i.exec(file.name)?.[1].toLowerCase();
  if (!ending) return null;
  const head = headOf(file, HEAD_LENGTH);
  if (head === '') return null;
  if (ending === 'json') return OPENLANE_JSON.test(head) ? 'openlane-config' : null;
  if (ending === 'mk') {
    const sets = (name: string): boolean => new RegExp(`^[ \\t]*(export[ \\t]+)?${name}[ \\t]*[?:]*=`, 'm').test(head);
    return sets('(TECH_LEF|PROCESS)') && !sets('DESIGN_NAME') ? 'platform-config' : 'design-config';
  }
  if (/^[ \t]*create_clock\s/m.test(head)) return null;
  if (ROUTING_COMMAND.test(head)) return 'routing-script';
  if (RC_COMMAND.test(head)) return 'rc-script';
  return OPENLANE_TCL.test(head) ? 'openlane-config' : null;
}

/** With a slash at its end, unless it is empty. */
export function folderOf({ name }: TextFile): string {
  return name.slice(0, name.length - baseName(name).length);
}

export function stepsOf(path: string): string[] {
  return path.replace(/\.gz$/i, '').split(/[\\/]|::/);
}

/** How many steps at the end of `path`, which may have wildcards, the file's name has too. */
function likeness(path: string, { name }: TextFile): number {
  const [wanted, own] = [path, name].map((text) => stepsOf(text).reverse());
  const differs = wanted.findIndex((step, i) => i >= own.length || !matchesGlob(step, own[i]));
  return differs < 0 ? wanted.length : differs;
}

/** The files that a flow's paths stand for, in their order. The flow ran elsewhere, so only the ends can agree. */
export function filesAt(paths: string[], files: TextFile[]): TextFile[] {
  const found = paths.flatMap((path) => {
    const likenesses = files.map((file) => likeness(path, file));
    const most = Math.max(1, ...likenesses);
    return files.filter((_, i) => likenesses[i] === most);
  });
  return [...new Set(found)];
}

/** Those picked by themselves come first, then those of high merits, the weightiest first. The order given plays no part. */
export function ranked(files: TextFile[], merits: (file: TextFile) => (number | boolean)[] = () => []): TextFile[] {
  return files
    .map((file) => ({ file, own: [!file.bundled, ...merits(file)].map(Number) }))
    .sort((a, b) => a.own.map((merit, i) => b.own[i] - merit).find(Boolean) ?? (a.file.name < b.file.name ? -1 : 1))
    .map(({ file }) => file);
}
