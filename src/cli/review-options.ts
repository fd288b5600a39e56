import { type Command, CommanderError } from 'commander';
import { type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import { EXIT, type Io, UsageError } from './terminal/io.js';
import { unusedByDecks, warnOfCommand } from './terminal/unused-options.js';

type Typed = Record<string, string | undefined>;

/** What a file's ending promises, and the option that keeps that promise. */
const FORMATS: Readonly<Record<string, string>> = {
  csv: '--csv',
  json: '--json',
  svg: '--svg FILE',
  html: '--html FILE',
  htm: '--html FILE',
  vtu: '--vtk FILE',
  vtk: '--vtk FILE',
  pvd: '--vtk FILE',
  tsv: '--csv',
  xls: '--xlsx FILE',
  xlsx: '--xlsx FILE',
};

/**
 * Has every command look over its options: before its work for slips in typing them, and afterwards for those that no
 * deck had a use for. Call it once all the commands are defined.
 */
export function reviewOptions(program: Command, io: Io, finish: (status: number) => void): void {
  const typed = new Map<string, string[]>();
  for (const command of [program, ...program.commands]) {
    for (const { long = '' } of command.options.filter(({ required }) => required)) {
      command.on(`option:${long.slice(2)}`, (value: string) => typed.set(long, [...(typed.get(long) ?? []), value]));
    }
  }
  program.hook('preAction', async (_, command) => {
    refuseSwallowed(typed, command);
    const warnings = [...repeated(typed, command), ...(command === program ? ofSolving : ofChecking)(command.opts())];
    const status = await warnOfCommand(warnings, command.opts().strict, io);
    if (status !== EXIT.success) throw new CommanderError(status, 'shellfem.strict', 'a warning was made an error');
  });
  program.hook('postAction', async (_, command) => {
    const { strict, shard } = command.opts();
    // The decks that have a use for an option may all lie in other shards.
    finish(await warnOfCommand(unusedByDecks(io.ledger), strict && !shard, io));
  });
}

function refuseSwallowed(typed: ReadonlyMap<string, string[]>, { options }: Command): void {
  for (const [long, values] of typed) {
    const swallowed = values.find((value) => value.startsWith('--') || options.some(({ short }) => short === value));
    if (swallowed === undefined) continue;
    const advice = ['--table', '--locale'].includes(long) ? '' : `; for a file of that name, write ./${swallowed}`;
    throw new UsageError(`${long} needs a value, and is followed by the option ${swallowed}${advice}`);
  }
}

function repeated(typed: ReadonlyMap<string, string[]>, command: Command): Diagnostic[] {
  return command.options.flatMap((option) => {
    const values = typed.get(option.long ?? '') ?? [];
    const last = values.at(-1);
    // An option that gathers its values uses them all.
    if (Array.isArray(command.getOptionValue(option.attributeName()))) return [];
    return [...new Set(values)]
      .filter((value) => value !== last)
      .map((value) =>
        warning('unused-option', `${option.long} ${value} does nothing: ${option.long} ${last} overrides it`),
      );
  });
}

function ofSolving(options: Typed): Diagnostic[] {
  return [...ofPrinting(options), ...ofSpreadsheets(options), ...ofFull(options)];
}

function ofFull({ full, csv, json, table, outDir, html }: Typed): Diagnostic[] {
  const hasWholeListing = table === undefined && (outDir !== undefined || !(csv || json));
  if (!full || hasWholeListing || html !== undefined) return [];
  const hint = '--table, --csv and --json give every row without it';
  return [warning('unused-option', '--full does nothing: it applies to the listing of all tables', undefined, hint)];
}

function ofSpreadsheets({ locale, csv, outDir, xlsx }: Typed): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  if (locale !== undefined && !csv && outDir === undefined) {
    const hint = "it applies to --csv and --out-dir; a workbook's numbers open rightly in every locale";
    warnings.push(warning('unused-option', '--locale does nothing: no CSV is written', undefined, hint));
  }
  if (xlsx !== undefined && /\.(?!xlsx$)\w+$/i.test(xlsx)) {
    const message = `${xlsx} is to hold a workbook, whatever its name says`;
    warnings.push(warning('doubtful-output', message, undefined, 'Excel knows a workbook by the ending .xlsx'));
  }
  return warnings;
}

function ofPrinting({ output, outDir, csv, json, table, svg, html, xlsx }: Typed): Diagnostic[] {
  if (output !== undefined) return misnamed(output, csv ? '--csv' : json ? '--json' : undefined);
  const printsOnlyPicture = (svg === '-' || html === '-') && outDir === undefined && !csv && !json && !xlsx;
  if (table === undefined || !printsOnlyPicture) return [];
  return [warning('unused-option', '--table does nothing: pictures are drawn from every table')];
}

function ofChecking({ update, complete }: Record<string, unknown>): Diagnostic[] {
  if (!update || !complete) return [];
  return [warning('unused-option', '--complete does nothing with --update, which fails no comparison')];
}

function misnamed(output: string, format?: '--csv' | '--json'): Diagnostic[] {
  const ending = /\.(\w+)$/.exec(output)?.[1].toLowerCase() ?? '';
  if (!Object.hasOwn(FORMATS, ending) || FORMATS[ending] === format) return [];
  const content = format === undefined ? 'a listing' : format.slice(2).toUpperCase();
  const hint = `-o does not choose the format: use ${FORMATS[ending]}, or another name`;
  return [warning('doubtful-output', `${output} is to hold ${content}, whatever its name says`, undefined, hint)];
}
