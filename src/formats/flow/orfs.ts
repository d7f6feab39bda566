/** OpenROAD-flow-scripts: a design's config.mk over its platform's, and the scripts that they name. */
import { baseName } from '../../io/names.ts';
import { type TextFile, textOf } from '../format.ts';
import { decimal } from '../units.ts';
import { filesAt, flowFileKind, folderOf, RC_COMMAND, ranked, stepsOf } from './flow-files.ts';
import { Makefiles } from './makefile.ts';
import { readScript } from './script.ts';
import { type FlowSettings, orWarning, type Variables, wordsOf } from './settings.ts';

/** Stands for the platform's folder in paths, wherever that now lies. */
const PLATFORM_DIR = '/PLATFORM_DIR';

interface Configs {
  designs: TextFile[];
  platform?: TextFile;
}

/** The one of several platforms that the design names, or in whose folder of results the DEF lies. */
function platformAmong(platforms: TextFile[], names: string[], warnings: string[]): TextFile | undefined {
  const isNamed = (file: TextFile): boolean => names.includes(stepsOf(file.name).at(-2) ?? '');
  const [first, second] = ranked(platforms, (file) => [isNamed(file), baseName(file.name) === 'config.mk']);
  if (!second || !first.bundled || isNamed(first) || folderOf(first) === folderOf(second)) return first;
  warnings.push(`Neither ${first.name} nor ${second.name} was used. Give only the folder of the design’s platform.`);
}

function configsFor(design: string, def: TextFile, makefiles: TextFile[], warnings: string[]): Configs {
  const configs = makefiles.filter((file) => !file.bundled || baseName(file.name).startsWith('config'));
  const facts = new Map(
    configs.map((file) => {
      const make = new Makefiles(makefiles);
      const own = orWarning(warnings, () => {
        make.read(file);
        return { name: make.get('DESIGN_NAME')?.value, platform: make.get('PLATFORM')?.value ?? '' };
      });
      return [file, own];
    }),
  );
  const sound = configs.filter((file) => facts.get(file));
  const platforms = sound.filter((file) => flowFileKind(file) === 'platform-config');
  const others = sound.filter((file) => !platforms.includes(file));
  const place = stepsOf(def.name);
  const [own] = ranked(
    others.filter((file) => facts.get(file)?.name === design),
    (file) => [stepsOf(file.name).filter((step) => place.includes(step)).length, baseName(file.name) === 'config.mk'],
  );
  const foreign = others.find((file) => (facts.get(file)?.name ?? design) !== design);
  if (foreign && !own)
    warnings.push(`${foreign.name} was not used: it is for ${facts.get(foreign)?.name}, and the DEF is of ${design}.`);
  // Of those that name no design, one that states the whole range is likelier to be a platform's, and so comes last.
  const nameless = ranked(
    others.filter((file) => !facts.get(file)?.name),
    (file) => [-textOf(file).split('_ROUTING_LAYER').length],
  );
  return {
    designs: [...(own ? [own] : []), ...nameless],
    platform: platformAmong(platforms, [facts.get(own)?.platform ?? '', ...place], warnings),
  };
}

function variablesOf({ designs, platform }: Configs, makefiles: TextFile[], settings: FlowSettings): Variables {
  const make = new Makefiles(makefiles);
  make.define('PLATFORM_DIR', PLATFORM_DIR);
  for (const file of [...designs, ...(platform ? [platform] : [])]) {
    if (!make.filesRead.includes(file)) orWarning(settings.warnings, () => make.read(file));
    const name = orWarning([], () => make.get('DESIGN_NICKNAME') ?? make.get('DESIGN_NAME'));
    if (name) make.define('DESIGN_NICKNAME', name.value);
    make.fix();
  }
  settings.files.push(...make.filesRead);
  return (name) => orWarning(settings.warnings, () => make.get(name));
}

/** Adds what the files of OpenROAD-flow-scripts say. `files` are the flow's, of every kind. */
export function readOrfs(design: string, def: TextFile, files: TextFile[], settings: FlowSettings): void {
  const makefiles = files.filter((file) => flowFileKind(file)?.match(/^(platform|design)-config$/));
  const configs = configsFor(design, def, makefiles, settings.warnings);
  const variables = variablesOf(configs, makefiles, settings);
  const home = configs.platform && folderOf(configs.platform);

  /** One picked by itself, or else the one that the variable names, or else the one of the usual name. */
  const scriptAmong = (scripts: TextFile[], variable: string, usual: string): TextFile | undefined => {
    const named = variables(variable);
    const isOfPlatform = ({ name }: TextFile): boolean => Boolean(home) && name.startsWith(home as string);
    const [first] = ranked(scripts, (file) => [isOfPlatform(file), baseName(file.name) === usual]);
    if (first && !first.bundled) return first;
    if (!named) return first && (baseName(first.name) === usual || !home) ? first : undefined;
    const isInPlatform = named.value.startsWith(PLATFORM_DIR);
    const [found] = filesAt(
      [named.value],
      scripts.filter((file) => !home || isOfPlatform(file) === isInPlatform),
    );
    if (!found)
      settings.warnings.push(
        `${named.source}: The ${baseName(named.value)} that ${variable} names is missing. Give it too.`,
      );
    return found;
  };

  const [signalMin, clockMin, signalMax] = ['MIN', 'MIN_CLK', 'MAX'].map((end) => variables(`${end}_ROUTING_LAYER`));
  settings.layers = { signalMin, signalMax, clockMin, clockMax: clockMin && signalMax };
  settings.corner = variables('CORNER');
  settings.lefs = ['TECH_LEF', 'SC_LEF', 'ADDITIONAL_LEFS'].flatMap((name) => wordsOf(variables(name)?.value));
  const liberty = variables('LIB_FILES');
  settings.liberty = liberty && { ...liberty, value: wordsOf(liberty.value) };

  const scripts = files.filter((file) => flowFileKind(file)?.endsWith('-script'));
  const routing = scriptAmong(
    scripts.filter((file) => flowFileKind(file) === 'routing-script'),
    'FASTROUTE_TCL',
    'fastroute.tcl',
  );
  const rc = scriptAmong(
    scripts.filter((file) => RC_COMMAND.test(textOf(file))),
    'LAYER_PARASITICS_FILE',
    'setRC.tcl',
  );
  const adjustment = routing || variables('FASTROUTE_TCL') ? undefined : variables('ROUTING_LAYER_ADJUSTMENT');
  if (adjustment) settings.derates.push({ ...adjustment, layers: '*', value: decimal(adjustment.value) ?? Number.NaN });
  for (const script of new Set([routing, rc]))
    if (script) orWarning(settings.warnings, () => readScript(script, variables, settings));
}
