import { isError } from '../../diagnostics/diagnostic.js';
import type { Units } from '../../results/figure.js';
import { counted } from '../../results/format-cell.js';
import type { Sketch } from '../../results/geometry.js';
import { protectDecks } from '../files/deck-files.js';
import { guardOutputs } from '../files/guard-outputs.js';
import { writeOrPrint } from '../files/write-files.js';
import { deckName, loadDeck, type RunOptions } from '../solve/run-deck.js';
import type { StudyOptions } from '../study/options.js';
import { prepareStudy } from '../study/prepare.js';
import { EXIT, type Io, print, UsageError } from '../terminal/io.js';

type LintOptions = RunOptions & StudyOptions & { readonly svg?: string };

export async function lintCommand(decks: readonly string[], given: LintOptions, io: Io): Promise<number> {
  const options = { ...given, ...(await prepareStudy(decks, given, io)) };
  const { svg } = options;
  guardOutputs(svg === undefined || svg === '-' ? [] : [svg], [], io);
  await protectDecks(decks, options, io);
  const models: { title: string; sketch: Sketch; units?: Units }[] = [];
  const undrawn = new Set<string>();
  let status: number = EXIT.success;
  for (const path of decks) {
    const { problems, diagnostics, faulty = [] } = await loadDeck(path, options, io);
    const errors = diagnostics.filter(isError).length;
    if (errors > 0) status = EXIT.badInput;
    const dialects = [...new Set(problems.map(({ dialect }) => dialect))].join(' and ');
    const sound = counted(problems.length, `sound ${dialects}${dialects && ' '}problem`);
    const faults = `${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}`;
    await print(svg === '-' ? io.stderr : io.stdout, [`${deckName(path)}: ${sound}, ${faults}\n`]);
    for (const { model, dialect } of svg === undefined ? [] : [...problems, ...faulty]) {
      if (model.sketch) models.push({ title: model.title, sketch: await model.sketch(), units: model.cards?.units });
      else undrawn.add(dialect);
    }
  }
  if (svg !== undefined && models.length > 0) {
    await writeOrPrint(svg, [(await import('../../report/svg-file.js')).modelSvg(models)], io);
  }
  if (undrawn.size > 0) throw new UsageError(`a problem in ${[...undrawn].join(' or ')} has no model to draw`);
  return status;
}
