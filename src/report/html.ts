import { escapeMarkup } from '../results/escape-markup.js';
import type { Illustrated } from '../results/figure.js';
import { formatCell } from '../results/format-cell.js';
import { type Column, rowCount, type Table } from '../results/table.js';
import { drawSketch } from './draw/sketch.js';
import { bodyOf, type Drawing, svg } from './draw/svg.js';
import { allDrawings } from './drawings.js';
import { STYLE } from './html-style.js';

/** What a reader needs first. */
const LEADING = ['summary', 'extremes', 'peaks', 'modes', 'buckling', 'accuracy'];
/** The cells that one table shows. This is what keeps the report of a large model small. */
const MOST_CELLS = 15_000;
const SKETCH_ROOM = { width: 860, height: 560 };
/** In the drawings' pixels: the width of a figure that shares its row, and of one that does not. */
const COLUMN = { half: 552, whole: 1000 };
/** The browser itself then refuses any script and any request. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** One page that needs nothing else, in pieces. */
export function* html(problems: readonly Illustrated[]): Generator<string> {
  yield '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n';
  yield `<meta http-equiv="Content-Security-Policy" content="${POLICY}">\n`;
  yield '<meta name="viewport" content="width=device-width, initial-scale=1">\n<link rel="icon" href="data:,">\n';
  yield `<title>${escapeMarkup(titleOf(problems[0]))}</title>\n<style>${STYLE}\n</style>\n</head>\n<body>\n`;
  let count = 0;
  const figures = (drawings: readonly Drawing[], isWide?: boolean): string[] =>
    drawings.length > 0
      ? ['<div class="figures">\n', ...drawings.map((one) => figure(one, ++count, isWide)), '</div>\n']
      : [];
  for (const [index, problem] of problems.entries()) {
    const { result, sketch, remarks } = problem;
    const leading = LEADING.flatMap((wanted) => result.tables.filter(({ name }) => name === wanted));
    const sections = Object.entries({
      Summary: leading.map(tableOf),
      Model: figures(sketch ? [drawSketch(sketch, SKETCH_ROOM)] : [], true),
      Results: figures(allDrawings(problem)),
      Tables: result.tables.filter((table) => !table.unlisted && !leading.includes(table)).map(tableOf),
    }).filter(([, pieces]) => pieces.length > 0);
    const anchor = (name: string): string => `${name.toLowerCase()}-${index + 1}`;
    const source = `${result.deck}, problem ${result.problem}, ${result.dialect}. Units are the deck's.`;
    yield `<article>\n<h1>${escapeMarkup(titleOf(problem))}</h1>\n<p class="aside">${escapeMarkup(source)}</p>\n`;
    yield `<nav>${sections.map(([name]) => `<a href="#${anchor(name)}">${name}</a>`).join('')}</nav>\n`;
    for (const { severity, message } of remarks) {
      const label = severity === 'error' ? 'Error' : 'Warning';
      yield `<p class="${severity}"><b>${label}:</b> ${escapeMarkup(message)}</p>\n`;
    }
    for (const [name, pieces] of sections) yield* [`<h2 id="${anchor(name)}">${name}</h2>\n`, ...pieces];
    yield '</article>\n';
  }
  yield '</body>\n</html>\n';
}

function titleOf({ result }: Illustrated): string {
  return result.title.trim() || `Problem ${result.problem}`;
}

/** Every drawing is shown at one scale, so that their lettering matches. */
function figure(drawing: Drawing, number: number, isWide = drawing.width > COLUMN.half): string {
  const share = Math.min(100, (100 * drawing.width) / (isWide ? COLUMN.whole : COLUMN.half));
  const picture = svg(drawing, drawing.title, bodyOf(drawing, number), { style: `width:${share.toFixed(1)}%` });
  const notes = drawing.notes.map((note) => `<span>${escapeMarkup(note)}</span>`).join('');
  const caption = `<figcaption><b>Figure ${number}.</b> ${escapeMarkup(drawing.title)}${notes}</figcaption>`;
  return `<figure${isWide ? ' class="wide"' : ''}>${picture}${caption}</figure>\n`;
}

function tableOf(table: Table): string {
  const { name, heading, columns } = table;
  const shown = Math.min(rowCount(table), Math.floor(MOST_CELLS / columns.length));
  const row = (element: string, cell: (column: Column) => string): string => {
    const open = (column: Column): string => `<${element}${column.quantity === 'text' ? ' class="text"' : ''}>`;
    const cells = columns.map((column) => `${open(column)}${escapeMarkup(cell(column))}</${element}>`);
    return `<tr>${cells.join('')}</tr>\n`;
  };
  const rows = Array.from({ length: shown }, (_, index) => row('td', (column) => formatCell(column, index)));
  const cut = ` The first ${shown} of ${rowCount(table)} rows are shown; --csv --table ${name} gives them all.`;
  return [
    `<h3>${escapeMarkup(name)}</h3>\n`,
    `<p class="aside">${escapeMarkup(`${heading}.${shown < rowCount(table) ? cut : ''}`)}</p>\n`,
    `<div class="rows"><table>\n<thead>${row('th', (column) => column.name)}</thead>\n`,
    `<tbody>\n${rows.join('')}</tbody></table></div>\n`,
  ].join('');
}
