import { escapeMarkup } from '../results/escape-markup.js';
import type { Illustrated } from '../results/figure.js';
import { counted } from '../results/format-cell.js';
import { findTable, type Result, rowCount, type Table } from '../results/table.js';
import { drawEnvelope } from './draw/envelope.js';
import { drawPatterns, drawSketches } from './draw/sketch.js';
import { bodyOf, type Drawing, svg } from './draw/svg.js';
import { allDrawings } from './drawings.js';
import { deckMarkup, headingOf, paragraph, remarkMarkup, SIGNATURES, titleOf } from './html/front.js';
import { chosenRows } from './html/rows.js';
import { briefPoints, studyArticles } from './html/study.js';
import { STYLE } from './html/style.js';
import { tableMarkup } from './html/tables.js';
import { accuracySentence } from './lead-text.js';
import { STRESS } from './units/dimension.js';
import { Labels } from './units/labels.js';

/** Numbers the drawings through the whole report. */
type Figures = (drawings: readonly Drawing[], isWide?: boolean) => string[];

/** The results that stand before the figures. */
const LEADING = ['case-summary', 'extremes', 'peaks', 'modes', 'buckling', 'collapse', 'balance', 'accuracy'];
const SKETCH_ROOM = { width: 960, height: 640 };
const CASE_ROOM = { width: 540, height: 380 };
/** In the drawings' pixels: the width of a figure that shares its row, and of one that does not. */
const COLUMN = { half: 552, whole: 1000 };
/** The browser itself then refuses any script and any request. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/**
 * One page that needs nothing else, in pieces.
 * @param full whether long tables show every case
 */
export function* html(problems: readonly Illustrated[], full = false): Generator<string> {
  yield '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n';
  yield `<meta http-equiv="Content-Security-Policy" content="${POLICY}">\n`;
  yield '<meta name="viewport" content="width=device-width, initial-scale=1">\n<link rel="icon" href="data:,">\n';
  yield `<title>${escapeMarkup(titleOf(problems[0]))}</title>\n<style>${STYLE}\n</style>\n</head>\n<body>\n`;
  let count = 0;
  const figures: Figures = (drawings, isWide) =>
    drawings.length > 0
      ? ['<div class="figures">\n', ...drawings.map((one) => figure(one, ++count, isWide)), '</div>\n']
      : [];
  const brief = briefPoints(full ? [] : problems);
  yield* studyArticles(problems, figures, brief);
  for (const [index, problem] of problems.entries()) {
    const { deck, result } = problem;
    // A deck of several problems stands once, after the last of them.
    const next = problems[index + 1];
    const goesOn = next?.result.deck === result.deck && next.deck?.lines.join('\n') === deck?.lines.join('\n');
    const pointer = brief.has(problem) ? [] : [paragraph('It stands after its last problem.')];
    const text = deck && !goesOn ? [deckMarkup(result.deck, deck)] : deck ? pointer : [];
    const own = brief.has(problem) ? summaryOnly(problem) : sectionsOf(problem, figures, full);
    const sections = Object.entries({ ...own, Deck: text }).filter(([, pieces]) => pieces.length > 0);
    const anchor = (name: string): string => `${name.toLowerCase()}-${index + 1}`;
    yield `<article>\n${headingOf(problem)}`;
    yield `<nav>${sections.map(([name]) => `<a href="#${anchor(name)}">${name}</a>`).join('')}</nav>\n`;
    for (const [name, pieces] of sections) yield* [`<h2 id="${anchor(name)}">${name}</h2>\n`, ...pieces];
    yield '</article>\n';
  }
  yield '</body>\n</html>\n';
}

/** In the order in which a checker reads: what governs, what was analysed, and then the evidence. */
function sectionsOf(problem: Illustrated, figures: Figures, full: boolean): Record<string, string[]> {
  const { sketch } = problem;
  const result = withoutParameters(problem.result);
  const labels = new Labels(problem);
  const leftOut = result.tables.filter((table) => table.unlisted);
  const waiting = new Set(result.tables.filter((table) => !table.unlisted));
  const print = (isWanted: (table: Table) => boolean | undefined): string[] =>
    [...waiting].filter(isWanted).flatMap((table) => {
      waiting.delete(table);
      const chosen = chosenRows(table, result, full);
      if (chosen.rows.length > 0 || rowCount(table) === 0) return tableMarkup(table, chosen, labels);
      leftOut.push(table);
      return [];
    });
  const named = (wanted: string): string[] => print(({ name }) => name === wanted);
  const envelope = findTable(result, 'envelope');
  const bars = envelope && drawEnvelope(envelope, labels.of(STRESS));
  const [model, ...cases] = sketch ? drawSketches(sketch, SKETCH_ROOM, CASE_ROOM, labels) : [];
  return {
    Summary: [
      `<div class="summary">\n${named('summary').join('')}</div>\n`,
      ...(result.lead ? [paragraph(accuracySentence(result.lead))] : []),
      ...remarksOf(problem),
      ...figures(bars ? [bars] : []),
      SIGNATURES,
    ],
    Model: [...figures(model ? [model] : [], true), ...named('segments'), ...print(({ echo }) => echo)],
    Loads: figures([...cases, ...(sketch ? drawPatterns(sketch, CASE_ROOM) : [])]),
    Results: [...LEADING.flatMap(named), ...figures(allDrawings(problem))],
    Tables: [...named('envelope'), ...print(() => true), ...namedOnly(leftOut)],
  };
}

function summaryOnly(problem: Illustrated): Record<string, string[]> {
  const result = withoutParameters(problem.result);
  const table = findTable(result, 'summary') ?? findTable(result, result.main);
  const markup = table ? [tableMarkup(table, chosenRows(table, result), new Labels(problem))] : [];
  return {
    Summary: [...markup, ...(result.lead ? [paragraph(accuracySentence(result.lead))] : []), ...remarksOf(problem)],
  };
}

/** A study's values lead every table, for spreadsheets. Here the title gives them once. */
function withoutParameters(result: Result): Result {
  const names = Object.keys(result.parameters ?? {});
  const tables = result.tables.map((table) => {
    const leading = names.map((name) => table.columns.find((column) => [name, `param_${name}`].includes(column.name)));
    return { ...table, columns: table.columns.filter((column) => !leading.includes(column)) };
  });
  return { ...result, tables };
}

function remarksOf({ remarks, lost = [] }: Illustrated): string[] {
  const own = remarks.length > 0 ? remarks.map(remarkMarkup) : [paragraph('There are no warnings.')];
  if (lost.length === 0) return own;
  return [...own, paragraph('Other problems of this deck gave no results:'), ...lost.map(remarkMarkup)];
}

function namedOnly(tables: readonly Table[]): string[] {
  if (tables.length === 0) return [];
  const names = tables.map((table) => `${table.name} (${counted(rowCount(table), 'row')})`).join(', ');
  return [
    '<h3>Tables that are not printed</h3>\n',
    `<p>${escapeMarkup(names)}. <code>--xlsx</code> gives them all, and <code>--csv --table NAME</code> one.</p>\n`,
  ];
}

/** Every drawing is shown at one scale, so that their lettering matches. */
function figure(drawing: Drawing, number: number, isWide = drawing.width > COLUMN.half): string {
  const share = Math.min(100, (100 * drawing.width) / (isWide ? COLUMN.whole : COLUMN.half));
  const picture = svg(drawing, drawing.title, bodyOf(drawing, number), { style: `width:${share.toFixed(1)}%` });
  const notes = drawing.notes.map((note) => `<span>${escapeMarkup(note)}</span>`).join('');
  const caption = `<figcaption><b>Figure ${number}.</b> ${escapeMarkup(drawing.title)}${notes}</figcaption>`;
  return `<figure${isWide ? ' class="wide"' : ''}>${picture}${caption}</figure>\n`;
}
