import type { Wanted } from '../../deck/wanted-tables.js';
import { isStopped } from '../../diagnostics/activity.js';
import { type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import { renderPieces, styleOf, unknownTable } from '../../report/render.js';
import type { Illustrated } from '../../results/figure.js';
import type { Result } from '../../results/table.js';
import { type BatchOptions, runBatch } from '../batch/batch.js';
import type { OutputFile, TextFile } from '../files/files.js';
import { guardOutputs } from '../files/guard-outputs.js';
import { writeTogether } from '../files/write-files.js';
import { incompletePath, incompleteWarnings } from '../solve/incomplete.js';
import { leftOverFiles, listingPaths } from '../solve/out-dir.js';
import type { PictureOptions } from '../solve/pictures.js';
import { type RunOptions, usesCheckpoints } from '../solve/run-deck.js';
import type { SolvedDeck } from '../solve/solve-deck.js';
import { EXIT, type Io, print, UsageError } from '../terminal/io.js';
import { warnOfCommand } from '../terminal/unused-options.js';

export interface SolveOptions extends RunOptions, BatchOptions, PictureOptions {
  readonly csv?: boolean;
  readonly json?: boolean;
  readonly table?: string;
  readonly full?: boolean;
  readonly output?: string;
  readonly outDir?: string;
  readonly xlsx?: string;
  readonly locale?: string;
}

const MOST_NAMED = 8;
const TABLES_OF = { listing: 'short', csv: 'main', json: 'all' } as const;

export async function solveCommand(decks: readonly string[], options: SolveOptions, io: Io): Promise<number> {
  const { table, outDir, xlsx, locale } = options;
  // A locale that is unknown is refused before any work is spent.
  styleOf(locale);
  const output = options.output === '-' ? undefined : options.output;
  const format = options.csv ? 'csv' : options.json ? 'json' : 'listing';
  const pictures = present(options.svg, options.html, options.vtk);
  const isAskedFor = format !== 'listing' || options.output !== undefined;
  const prints = isAskedFor || (outDir === undefined && !pictures.includes('-'));
  refuseSharedOutput(options, prints && output === undefined);
  guardFiles(decks, output, options, io);
  const states = present(options.checkpoint, options.resume);
  const spared = [...states, ...present(output, xlsx), ...pictures].filter((path) => path !== '-');

  // A listing is printed deck by deck. CSV waits for the last, which may have other columns.
  const streams = format === 'listing' && output === undefined;
  const render = (results: readonly Result[]) =>
    renderPieces(results, { format, table, locale, full: options.full }, decks.length > 1);
  const held: Result[] = [];
  const booked: Result[] = [];
  const illustrated: Illustrated[] = [];
  const available = new Set<string>();
  const solved: Pick<SolvedDeck, 'deck' | 'written' | 'lacking'>[] = [];
  let status: number = EXIT.success;
  let gap = '';
  let isCutShort = false;

  const shown = format === 'listing' && options.full ? 'listed' : TABLES_OF[format];
  const printed: Wanted | undefined = xlsx !== undefined ? 'all' : prints ? shown : undefined;
  const task = { ...options, spared, withPictures: pictures.length > 0, printed };
  const items = decks.map((deck) => ({ deck }));
  await runBatch('solve', items, task, io, async (run, io) => {
    isCutShort = await isStopped();
    status = Math.max(status, run.status, isCutShort ? EXIT.interrupted : EXIT.success);
    for (const name of run.available) available.add(name);
    solved.push({ deck: run.deck, written: run.written, lacking: run.lacking });
    illustrated.push(...run.illustrated);
    const filled = run.results.filter(({ tables }) => tables.length > 0);
    if (xlsx !== undefined) booked.push(...filled);
    const results = prints ? filled : [];
    if (!streams) held.push(...results);
    if (!streams || results.length === 0) return true;
    const isRead = (await print(io.stdout, [gap])) && (await print(io.stdout, await render(results)));
    gap = '\n\n';
    return isRead || outDir !== undefined || pictures.length > 0 || xlsx !== undefined;
  });
  const isWhole = status !== EXIT.interrupted;
  if (table !== undefined && isWhole && available.size > 0 && !available.has(table))
    throw unknownTable(table, available);
  const place = (path: string): string => (isCutShort ? incompletePath(path) : path);
  // With nothing to show, an existing output file is better left as it is.
  const outputs: TextFile[] = held.length === 0 ? [] : [{ path: place(output ?? '-'), content: await render(held) }];
  if (illustrated.length > 0) {
    const [svg, html, vtk] = [options.svg, options.html, options.vtk].map((path) => path && place(path));
    outputs.push(...(await import('../solve/pictures.js')).pictureFiles(illustrated, { ...options, svg, html, vtk }));
  }
  const files: OutputFile[] = outputs.filter(({ path }) => path !== '-');
  if (xlsx !== undefined && booked.length > 0) {
    const { workbook } = await import('../../report/workbook.js');
    files.push({ path: place(xlsx), content: await workbook(booked, decks.length > 1) });
  }
  const paths = files.map(({ path }) => path);
  guardOutputs(paths, states, io);
  await writeTogether(files, io);
  for (const { path, content } of outputs) if (path === '-') await print(io.stdout, content);
  const lacking = solved.flatMap((run) => run.lacking);
  const leftOver = outDir === undefined ? [] : leftOverFiles(outDir, solved, spared);
  const warnings = [
    ...(printed || outDir !== undefined ? lackingWarnings(lacking, table) : []),
    ...leftOverWarnings(leftOver),
    ...(isCutShort ? incompleteWarnings(someOf(paths)) : []),
  ];
  return Math.max(status, await warnOfCommand(warnings, options.strict, io));
}

function lackingWarnings(problems: readonly string[], table?: string): Diagnostic[] {
  if (table === undefined || problems.length === 0) return [];
  const verb = problems.length === 1 ? 'is left out, since it has' : 'are left out, since they have';
  return [warning('unused-option', `${someOf(problems)} ${verb} no table "${table}"`)];
}

function leftOverWarnings(files: readonly string[]): Diagnostic[] {
  if (files.length === 0) return [];
  const message = `${someOf(files)} ${files.length === 1 ? 'is' : 'are'} from an earlier run, not from this one`;
  return [warning('doubtful-output', message, undefined, 'delete what is out of date, or use an empty folder')];
}

function someOf(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function refuseSharedOutput({ svg, html, vtk, xlsx }: SolveOptions, printsResults: boolean): void {
  if (xlsx === '-') throw new UsageError('a workbook is not text, so --xlsx needs a name, not "-"');
  if (vtk === '-') throw new UsageError('--vtk may write several files, so it needs a name, not "-"');
  if (/\.vtk$/i.test(vtk ?? '')) {
    throw new UsageError(`--vtk writes VTK's XML format, which ParaView knows by its ending: name the file .vtu`);
  }
  if ([svg === '-', html === '-', printsResults].filter(Boolean).length > 1) {
    throw new UsageError('two outputs would both be written to standard output');
  }
}

/** Refuses a command whose files clash. */
function guardFiles(decks: readonly string[], output: string | undefined, options: SolveOptions, io: Io): void {
  const { outDir, checkpoint, checkpointEvery, resume } = options;
  if (usesCheckpoints(options) && decks.length > 1) throw new UsageError('--checkpoint and --resume take one deck');
  if (checkpointEvery !== undefined && checkpoint === undefined) {
    throw new UsageError('--checkpoint-every needs --checkpoint FILE');
  }
  const named = present(output, options.svg, options.html, options.vtk, options.xlsx).filter((path) => path !== '-');
  const results = [...named, ...(outDir === undefined ? [] : listingPaths(outDir, decks))];
  // A resumed run may replace its own checkpoint, and nothing else may.
  if (checkpoint !== undefined) guardOutputs([...results, checkpoint], decks, io);
  guardOutputs(results, [...decks, ...present(resume)], io);
}

function present(...paths: (string | undefined)[]): string[] {
  return paths.filter((path) => path !== undefined);
}
