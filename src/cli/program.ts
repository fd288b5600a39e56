import { existsSync, readFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { nearest } from '../diagnostics/suggest.js';
import { DEFAULT_TOLERANCE } from '../golden/tolerance.js';
import type { SolveOptions } from './commands/solve.js';
import { DEFAULT_CHECKPOINT_SECONDS } from './files/checkpoint-files.js';
import { gathered, notNegative, tableName, wholeNumber, withReadingOptions, withSolvingOptions } from './options.js';
import { reviewOptions } from './review-options.js';
import { withVaryingOptions } from './study/options.js';
import type { Io } from './terminal/io.js';

const EPILOGUE = `
Exit status: 0 success; 1 check found a difference; 2 bad usage or a bad deck; 3 the analysis failed;
130 interrupted: the results are incomplete.

To begin:  shellfem example palos/sphere > sphere.dat && shellfem sphere.dat`;

/** The commands and their options. Each command is loaded when it is run, and hands its exit status to `finish`. */
export function createProgram(io: Io, finish: (status: number) => void): Command {
  const { version } = JSON.parse(readFileSync(new URL('package.json', io.home), 'utf8'));
  const running =
    <First, Second>(load: () => Promise<(first: First, second: Second, io: Io) => Promise<number>>) =>
    async (first: First, second: Second) =>
      finish(await (await load())(first, second, io));
  const program = new Command('shellfem')
    .description('Solve shells and solids from card decks.')
    .version(version)
    .enablePositionalOptions()
    .helpCommand(true)
    .hook('preSubcommand', handOverOptions)
    .exitOverride()
    .configureOutput({ writeOut: (text) => io.stdout.write(text), writeErr: (text) => io.stderr.write(text) })
    .addHelpText('after', EPILOGUE);

  withSolvingOptions(program)
    .option('--case <name>', 'solve only this load case or combination')
    .argument('[deck...]', 'decks to solve; "-" reads standard input')
    .addOption(new Option('--csv', "print one table as CSV: the analysis's main one unless --table").conflicts('json'))
    .option('--json', 'print every table as JSON')
    .option('--table <name>', 'only this table; an unknown name lists the known ones', tableName)
    .option('--full', "list every table, however many the cases or a study's points")
    .option('-o, --output <file>', 'write to a file instead of standard output')
    .option('--out-dir <dir>', 'write STEM.out and one STEM.TABLE.csv a table, for each deck')
    .option('--locale <tag>', "CSV as that locale's spreadsheets read it: de gives semicolons and decimal commas")
    .option('--xlsx <file>', 'also write a workbook, with a sheet for each table')
    .option('--svg <file>', 'also draw the main result')
    .option('--html <file>', 'also write a report with figures and tables, in one file')
    .option('--vtk <file>', 'also write a .vtu for ParaView, and a .pvd for modes and steps')
    .option('--checkpoint <file>', 'save a long analysis at intervals, and on Ctrl-C')
    .option('--checkpoint-every <seconds>', `the interval (default: ${DEFAULT_CHECKPOINT_SECONDS})`, notNegative)
    .option('--resume <file>', 'go on from a checkpoint')
    .action(async (decks: string[], options: SolveOptions) => {
      if (decks.length === 0) program.help({ error: true });
      refuseMistypedCommand(program, decks[0]);
      finish(await (await import('./commands/solve.js')).solveCommand(decks, options, io));
    });

  withSolvingOptions(program.command('check'))
    .description('compare decks with their stored output')
    .argument('<path...>', 'decks, or folders of them')
    .option('--golden <path>', 'a folder of listings, one listing, or your own values as CSV or text', gathered)
    .option('--table <name>', 'compare only this table; may be repeated', gatheredTables)
    .option('--suite <file>', 'tolerances and expectations by deck, table and column, as CSV', gathered)
    .option('--update', 'write the golden files, and show what changes')
    .option('--complete', 'fail on whatever was not compared')
    .option('--digits', 'take your own values as exact to the digits that you typed')
    .option('--rtol <x>', `relative tolerance (default: ${DEFAULT_TOLERANCE.rtol}; 0 with --digits)`, notNegative)
    .option('--atol <x>', 'absolute tolerance', notNegative, DEFAULT_TOLERANCE.atol)
    .option('--junit <file>', 'also write the outcome as JUnit XML')
    .action(running(async () => (await import('./commands/check.js')).checkCommand));

  withVaryingOptions(withReadingOptions(program.command('lint')))
    .description('read and validate decks without solving them')
    .argument('<deck...>')
    .option('--svg <file>', 'draw the model, with its supports and loads')
    .action(running(async () => (await import('./commands/lint.js')).lintCommand));

  withReadingOptions(program.command('fmt'))
    .description('print a deck with its cards aligned in their columns')
    .argument('<deck>')
    .option('-o, --output <file>', 'write to a file, which may be the deck itself')
    .action(running(async () => (await import('./commands/fmt.js')).fmtCommand));

  withVaryingOptions(withReadingOptions(program.command('export')))
    .option('--case <name>', 'the load case or combination to export')
    .description('print a model as a deck for CalculiX and Abaqus')
    .argument('<deck>')
    .addOption(
      new Option('--to <format>', 'inp for CalculiX, or abaqus').choices(['inp', 'abaqus']).makeOptionMandatory(),
    )
    .option('--problem <n>', 'which problem of a stacked deck or a study', wholeNumber)
    .option('-o, --output <file>', 'write to a file instead of standard output')
    .action(running(async () => (await import('./commands/export.js')).exportCommand));

  program
    .command('cards')
    .description('show card layouts, with a column ruler')
    .argument('[dialect]')
    .argument('[card]')
    .action(running(async () => (await import('./commands/cards.js')).cardsCommand));

  program
    .command('example')
    .description('list the shipped decks, or print one')
    .argument('[name]')
    .action(async (name?: string) => finish(await (await import('./commands/example.js')).exampleCommand(name, io)));

  reviewOptions(program, io, finish);
  return program.hook('preAction', expandWildcards);
}

async function expandWildcards(_: Command, { processedArgs, registeredArguments }: Command): Promise<void> {
  const takesPaths = ['deck', 'path'].includes(registeredArguments[0].name());
  if (!takesPaths || !/[*?]/.test(String(processedArgs[0]))) return;
  processedArgs[0] = (await import('./files/wildcards.js')).withWildcards(processedArgs[0]);
}

function refuseMistypedCommand(program: Command, word: string): void {
  if (!/^[a-z]+$/i.test(word) || existsSync(word)) return;
  const names = program.commands.map((command) => command.name());
  const meant = nearest(word.toLowerCase(), names);
  if (meant) program.error(`error: there is no deck or command ${word}; did you mean ${meant}?`);
}

/** Options typed before a command's name belong to that command, and must not be lost. */
function handOverOptions(program: Command, command: Command): void {
  for (const option of program.options) {
    const name = option.attributeName();
    if (program.getOptionValueSource(name) !== 'cli') continue;
    if (!command.options.some(({ long }) => long === option.long)) {
      program.error(`error: ${command.name()} has no option '${option.long}'`);
    }
    command.setOptionValueWithSource(name, program.getOptionValue(name), 'cli');
  }
}

function gatheredTables(text: string, earlier?: string | string[]): string[] {
  return gathered(tableName(text), earlier);
}
