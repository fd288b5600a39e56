import { asError, type Problem } from '../../deck/read-deck.js';
import { type Diagnostic, error, isError, warning } from '../../diagnostics/diagnostic.js';
import { counted } from '../../results/format-cell.js';
import { withoutExtension } from '../files/files.js';
import { guardOutputs } from '../files/guard-outputs.js';
import { identity } from '../files/identity.js';
import { writeOrPrint } from '../files/write-files.js';
import { loadDeck, type RunOptions } from '../solve/run-deck.js';
import type { StudyOptions } from '../study/options.js';
import { prepareStudy } from '../study/prepare.js';
import { printDiagnostics } from '../terminal/colour.js';
import { EXIT, type Io, UsageError } from '../terminal/io.js';

interface ExportOptions extends RunOptions, StudyOptions {
  readonly to: 'inp' | 'abaqus';
  readonly output?: string;
  /** Counting from 1. */
  readonly problem?: number;
}

export async function exportCommand(path: string, options: ExportOptions, io: Io): Promise<number> {
  const deck = await loadDeck(path, { ...options, ...(await prepareStudy([path], options, io)) }, io, 'none');
  if (deck.diagnostics.some(isError)) return EXIT.badInput;
  const { output = '-' } = options;
  if (output !== '-') guardOutputs([output], [], io);

  const problem = chosen(deck.problems, options.problem);
  const exported = await problem.model.toInp?.(options.to === 'abaqus' ? 'abaqus' : 'calculix');
  const refusal = error('cannot-export', `a problem in ${problem.dialect} cannot be exported`, undefined, EXPORTED);
  const { lines, diagnostics: found } = exported ?? { lines: [], diagnostics: [refusal] };
  const all = [...found, ...endangered(path, output)];
  const diagnostics = options.strict ? all.map(asError) : all;
  await printDiagnostics(problem.deck, diagnostics, io);
  if (diagnostics.some(isError)) return EXIT.badInput;
  await writeOrPrint(output, ended(lines), io);
  return EXIT.success;
}

function endangered(deck: string, output: string): Diagnostic[] {
  if (output === '-' || identity(`${withoutExtension(output)}.dat`) !== identity(deck)) return [];
  const message = `CalculiX, run on ${output}, would write its results over this deck`;
  return [warning('doubtful-input', message, undefined, 'give the export another name, or run it in another folder')];
}

const EXPORTED = 'export takes SOLID, AXCST and PALOS solids, and SHORE and SURFACE statics, modes and buckling';

function chosen(problems: readonly Problem[], number?: number): Problem {
  const held = `the deck holds ${counted(problems.length, 'problem')}`;
  if (number === undefined && problems.length > 1) throw new UsageError(`${held}; choose one with --problem N`);
  const problem = problems[(number ?? 1) - 1];
  if (!problem) throw new UsageError(`there is no problem ${number}: ${held}`);
  return problem;
}

function* ended(lines: Iterable<string>): Generator<string> {
  for (const line of lines) yield `${line}\n`;
}
