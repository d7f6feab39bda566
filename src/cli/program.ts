import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { resolveSettings, type SettingSpec, type Settings } from '../core/settings.ts';
import { GENERATORS } from '../examples/generators.ts';
import { DEFAULT_LEVEL, DEFAULT_TITLE, LEVEL_NAMES, MAX_SEED, MOST_STUDENTS } from '../homework/levels.ts';
import { DEFAULT_ALGORITHM } from '../run/assign.ts';
import { objectiveSpec } from '../run/compare/objective.ts';
import { VALUES_FORMAT } from '../run/compare/sweep.ts';
import { jobsSpec, runSpecs, seedsSpec } from '../run/run-specs.ts';
import { catalogueText, entriesNamed, settingsHelp } from './catalogue-text.ts';
import { assignCommand, checkCommand } from './commands.ts';
import { compareCommand } from './compare.ts';
import { sweepCommand, tournamentCommand } from './experiments.ts';
import { exportCommand } from './export.ts';
import { generateCommand } from './generate.ts';
import { DEFAULT_PORT, openCommand } from './open.ts';
import { packageRoot } from './package-root.ts';
import { verifyCommand } from './proofs.ts';
import { rulesText, settingLines } from './rules-text.ts';
import { print, printJson } from './terminal.ts';

const FILES = 'the files of one design, in any order, or their folder or zip; or a .viaduct project';
const SPEF = 'Write the parasitics of a chip’s routes as SPEF.';
const CONGESTION = 'Write a grid’s congestion map: a row per GCell, in percent of capacity, in all and per layer.';
const HOT_SPOTS = 'Write a grid’s most congested places, worst first.';
const EPILOGUE = `
Examples:
  viaduct
  viaduct assign board.kicad_pcb --out fewer-vias.kicad_pcb
  viaduct assign design/ platform/ --set objective=slack --out new.guide
  viaduct compare chip.gr chip.out --algorithm auto,cola

Exit codes:
  0  done
  1  the result is illegal, there is none, check found a fault, or a certificate is refused or lacking
  2  bad usage or unreadable input`;

const portSpec: SettingSpec = {
  type: 'integer',
  min: 0,
  max: 65_535,
  default: null,
  label: 'Port',
  help: `0 for any free one; by default ${DEFAULT_PORT}, or a free one if that is taken.`,
};

function numberOption(flag: string, placeholder: string, spec: SettingSpec): Option {
  const parse = (text: string): unknown => resolveSettings({ [flag]: spec }, { [flag]: text })[flag];
  return new Option(`${flag} <${placeholder}>`, spec.help).default(spec.default ?? undefined).argParser(parse);
}

function addSetting(text: string, earlier: Settings = {}): Settings {
  const split = text.indexOf('=');
  if (split < 1) throw new InvalidArgumentError('It takes KEY=VALUE.');
  return { ...earlier, [text.slice(0, split).trim()]: text.slice(split + 1).trim() };
}

function addOpen(program: Command): void {
  program
    .command('open', { isDefault: true })
    .description('serve the app on this machine, with these files loaded (the default command)')
    .argument('[files...]', FILES)
    .addOption(numberOption('--port', 'n', portSpec))
    .option('--no-browser', 'Only print the address.')
    .action(openCommand);
}

function addAssign(program: Command): void {
  program
    .command('assign')
    .description('assign layers, and report the figures before and after')
    .argument('<files...>', FILES)
    .option('--algorithm <id>', 'An id from the list of algorithms.', DEFAULT_ALGORITHM)
    .option(
      '--out <file>',
      'Write the result in the format of the input’s routing. A name ending in .gz is gzipped, and one in .viaduct is a project.',
    )
    .option('--certificate <file>', 'Write the proof of the lower bound, which verify can check.')
    .option('--spef <file>', SPEF)
    .option('--congestion <file.csv>', CONGESTION)
    .option('--hot-spots <file.csv>', HOT_SPOTS)
    .option('--json', 'Print the report as JSON.')
    .addOption(numberOption('--seed', 'n', runSpecs.seed))
    .addOption(numberOption('--threads', 'n', runSpecs.threads))
    .addOption(numberOption('--time-limit', 's', runSpecs.timeLimit))
    .option('--set <key=value>', 'Set an option of the algorithm or a rule; may be repeated.', addSetting)
    .addHelpText('after', settingsHelp)
    .action(assignCommand);
}

function addCheck(program: Command): void {
  program
    .command('check')
    .description('report the figures and faults of the input as it is, or of the result saved in a project')
    .argument('<files...>', FILES)
    .option('--json', 'Print the report as JSON.')
    .option('--slacks <file.csv>', 'Write the setup slack of every endpoint, worst first.')
    .option('--hold-slacks <file.csv>', 'Write the hold slack of every endpoint, worst first.')
    .option('--clocks <file.csv>', 'Write the period, the range of latencies and the skew of every clock.')
    .option('--spef <file>', SPEF)
    .option('--congestion <file.csv>', CONGESTION)
    .option('--hot-spots <file.csv>', HOT_SPOTS)
    .option('--set <key=value>', 'Set a rule; may be repeated.', addSetting)
    .addHelpText('after', () => `\n${rulesText()}`)
    .action(checkCommand);
}

function addVerify(program: Command): void {
  program
    .command('verify')
    .description('check the certificate of a lower bound against the input files, without a solver')
    .argument('<files...>', FILES)
    .requiredOption('--certificate <file>', 'What assign wrote.')
    .option('--json', 'Print the verdict as JSON.')
    .option('--set <key=value>', 'Set a rule as it was set for assign; may be repeated.', addSetting)
    .action(verifyCommand);
}

function addExport(program: Command): void {
  program
    .command('export')
    .description('write the problem for another program')
    .argument('<files...>', FILES)
    .requiredOption(
      '--out <file>',
      'A name ending in .json gives the trees or pieces, for a program of your own. One in .lp gives a small problem as an LP file, for any MIP solver.',
    )
    .option('--set <key=value>', 'Set a rule; may be repeated.', addSetting)
    .action(exportCommand);
}

const addTo = (text: string, earlier: string[] = []): string[] => [...earlier, text];
const addToList = (text: string, earlier?: string): string => (earlier ? `${earlier},${text}` : text);

const ENTRIES = 'The entries, in order. ID:KEY=VALUE gives one an option of its own; may be repeated.';
const PROGRAM =
  'A shell command as an entry, timed. It reads the problem as JSON, and prints its layers as JSON; may be repeated.';

function withRunFlags(command: Command): Command {
  return command
    .addOption(numberOption('--jobs', 'n', jobsSpec))
    .addOption(numberOption('--threads', 'n', runSpecs.threads))
    .addOption(numberOption('--time-limit', 's', runSpecs.timeLimit))
    .option('--set <key=value>', 'Set a rule, or an option of every entry that has it; may be repeated.', addSetting)
    .addHelpText('after', settingsHelp);
}

function addCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('run several algorithms, and report their figures side by side')
    .argument('<files...>', FILES)
    .option('--algorithm <id,id,...>', ENTRIES, addToList)
    .option('--program <command>', PROGRAM, addTo)
    .option(
      '--result <file>',
      'Another program’s result as an entry: a routing in the design’s format, or layers as JSON; may be repeated.',
      addTo,
    )
    .option('--json', 'Print an array of reports as JSON.')
    .addOption(new Option('--csv', 'Print a row per entry as CSV.').conflicts('json'))
    .addOption(numberOption('--seed', 'n', runSpecs.seed));
  withRunFlags(command).action(compareCommand);
}

function withExperimentFlags(command: Command): Command {
  command
    .addOption(new Option('--objective <name>', objectiveSpec.help).choices(objectiveSpec.choices))
    .addOption(numberOption('--seeds', 'n', seedsSpec))
    .option(
      '--figures <key,key,...>',
      'The figures of the table, by their JSON keys, and seconds. By default, those that rank, and seconds.',
      addToList,
    )
    .option('--out <file>', 'Write the table as .tex, .md, .csv or .svg; may be repeated.', addTo)
    .option('--json', 'Print the report of every run as JSON, each with its entry.');
  return withRunFlags(command);
}

function addTournament(program: Command): void {
  const command = program
    .command('tournament')
    .description('run several algorithms on several designs, and make the table that papers print')
    .argument(
      '<designs...>',
      'a file, folder, zip or project for each design; a route joins the design named most like it',
    )
    .option('--algorithm <id,id,...>', `${ENTRIES} By default, every method that aims at the objective.`, addToList)
    .option('--program <command>', PROGRAM, addTo)
    .option(
      '--result <path>',
      'A result file whose name begins with that of its design, or a folder of such files as one entry; may be repeated.',
      addTo,
    )
    .option(
      '--common <path>',
      'A file or folder that every design needs, such as the platform of chips; may be repeated.',
      addTo,
    )
    .option('--baseline <entry>', 'The entry to which the ratios refer. By default the first, which is the input.')
    .addOption(new Option('--csv', 'Print a row per design and entry as CSV, with every figure.').conflicts('json'));
  withExperimentFlags(command).action(tournamentCommand);
}

function addSweep(program: Command): void {
  const command = program
    .command('sweep')
    .description('run algorithms at each value of a numeric option or rule, and plot a figure against it')
    .argument('<files...>', FILES)
    .requiredOption('--vary <key=values>', `The option or rule, and ${VALUES_FORMAT}.`)
    .option('--algorithm <id,id,...>', `${ENTRIES} By default, ${DEFAULT_ALGORITHM}.`, addToList)
    .option('--plot <file.svg>', 'Plot the first of --figures, or else the objective.')
    .addOption(new Option('--csv', 'Print the table as CSV.').conflicts('json'));
  withExperimentFlags(command).action(sweepCommand);
}

function addHomework(program: Command): void {
  const whole = (min: number, max: number, help: string): SettingSpec => ({
    type: 'integer',
    min,
    max,
    default: null,
    label: '',
    help,
  });
  const commands = (): Promise<typeof import('./homework.ts')> => import('./homework.ts');
  program
    .command('exercises')
    .description('write homework: one file per student, of even difficulty, and the key beside their folder')
    .requiredOption('--out <folder>', 'Where the exercises go. The key is FOLDER.key.json.')
    .addOption(
      numberOption(
        '--count',
        'n',
        whole(1, MOST_STUDENTS, 'So many numbered exercises, on which students type their names.'),
      ),
    )
    .option('--names <file>', 'A class list: CSV, or a name to a line.')
    .addOption(
      numberOption(
        '--seed',
        'n',
        whole(0, MAX_SEED, 'Fixes the exercises; by default a random one. Keep it to yourself.'),
      ),
    )
    .addOption(
      new Option('--level <level>', 'How hard: easy, medium or hard.').choices(LEVEL_NAMES).default(DEFAULT_LEVEL),
    )
    .option('--title <text>', 'What students see above the exercise.', DEFAULT_TITLE)
    .option('--links <address>', 'Also write FOLDER.links.csv, with a link per student to the app at this address.')
    .action(async (flags) => (await commands()).exercisesCommand(flags));
  program
    .command('mark')
    .description('check each submission against its own exercise, and report a row for each')
    .argument('<files...>', 'the submissions, or their folder or zip')
    .option('--key <file>', 'What exercises wrote; by default the one that fits among the keys beside the folder.')
    .option('--csv', 'Print the rows as CSV.')
    .action(async (paths, flags) => (await commands()).markCommand(paths, flags));
}

function addGenerate(program: Command): void {
  const optionsHelp = (): string =>
    Object.entries(GENERATORS)
      .map(([kind, { options }]) => ['', `Options for ${kind}:`, ...settingLines(options, '  ')].join('\n'))
      .join('\n');
  program
    .command('generate')
    .description('write a synthetic design of any size and seed, as a project')
    .argument('<kind>', Object.keys(GENERATORS).join(' or '))
    .requiredOption('--out <file.viaduct>', 'The project to write.')
    .option('--set <key=value>', 'Set an option of the generator, such as groups or seed; may be repeated.', addSetting)
    .addHelpText('after', optionsHelp)
    .action(generateCommand);
}

function addAlgorithms(program: Command): void {
  program
    .command('algorithms')
    .description('list the algorithms, with what each needs and guarantees')
    .argument('[ids...]', 'only these')
    .option('--json', 'Print the catalogue as JSON.')
    .action((ids: string[], { json }: { json?: boolean }) => {
      const entries = entriesNamed(ids);
      if (json) printJson(entries);
      else print(catalogueText(entries));
    });
}

export function createProgram(): Command {
  const { description, version } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'));
  const program = new Command('viaduct')
    .description(description)
    .version(version)
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'viaduct:')) })
    .addHelpText('after', EPILOGUE)
    .exitOverride();
  for (const add of [
    addOpen,
    addAssign,
    addCheck,
    addVerify,
    addExport,
    addCompare,
    addTournament,
    addSweep,
    addGenerate,
    addHomework,
    addAlgorithms,
  ])
    add(program);
  return program;
}
