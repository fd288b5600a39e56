import type { Illustrated, Units } from '../results/figure.js';
import { singleLine } from '../results/format-cell.js';
import type { Sketch } from '../results/geometry.js';
import { drawSketches } from './draw/sketch.js';
import { bodyOf, type Drawing, GREY, moved, svg, tag, text, textWidth } from './draw/svg.js';
import { mainDrawing } from './drawings.js';
import { RenderError } from './render.js';
import { Labels } from './units/labels.js';

interface Sheet {
  readonly heading: string;
  readonly drawing: Drawing;
}

const SKETCH_ROOM = { width: 860, height: 680 };
const CASE_ROOM = { width: 540, height: 440 };
const MARGIN = 18;

/** The main figure of each problem, one below another. A problem with no result to draw shows its model. */
export function resultSvg(problems: readonly Illustrated[]): string {
  const sheets = problems.flatMap((problem) => {
    const drawing =
      mainDrawing(problem) ??
      (problem.sketch && drawSketches(problem.sketch, SKETCH_ROOM, CASE_ROOM, new Labels(problem))[0]);
    if (!drawing) return [];
    const failures = problem.remarks.filter(({ severity }) => severity === 'error');
    const notes = [...drawing.notes, ...failures.map(({ message }) => `The analysis failed: ${message}.`)];
    return { heading: problem.result.title, drawing: { ...drawing, notes } };
  });
  return svgFile(sheets);
}

export function modelSvg(models: readonly { title: string; sketch: Sketch; units?: Units }[]): string {
  return svgFile(
    models.flatMap(({ title, sketch, units }) => {
      const labels = new Labels({ result: { dialect: '', tables: [] }, units });
      return drawSketches(sketch, SKETCH_ROOM, CASE_ROOM, labels).map((drawing, index) => ({
        heading: index === 0 ? title : '',
        drawing,
      }));
    }),
  );
}

function svgFile(sheets: readonly Sheet[]): string {
  if (sheets.length === 0) throw new RenderError('there is nothing to draw: the problem has no figure, only tables');
  const room = sheets.reduce((widest, { drawing }) => Math.max(widest, drawing.width), 560);
  let y = 0;
  const paragraph = (words: string, size: number, style: Record<string, string>): string =>
    wrapped(words, room, style['font-weight'] ? 1.2 * size : size)
      .map((line) => {
        y += 1.4 * size;
        return text(MARGIN, y, line, { 'font-size': size, ...style });
      })
      .join('');
  const parts = sheets.flatMap(({ heading, drawing }, index) => {
    y += MARGIN / 2;
    const head = paragraph(heading, 15, { 'font-weight': 'bold' }) + paragraph(drawing.title, 13, {});
    const body = moved(MARGIN + Math.round((room - drawing.width) / 2), Math.round(y + 12), bodyOf(drawing, index));
    y += drawing.height + 16;
    const foot = drawing.notes.map((note) => paragraph(note, 11, { fill: GREY }));
    y += MARGIN;
    return [head, body, ...foot];
  });
  const size = { width: Math.ceil(room + 2 * MARGIN), height: Math.ceil(y) };
  const content = [tag('rect', { ...size, fill: '#fff' }), ...parts].join('\n');
  const title = sheets[0].heading || sheets[0].drawing.title;
  const figure = svg(size, title, content, { xmlns: 'http://www.w3.org/2000/svg', ...size });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${figure}\n`;
}

function wrapped(words: string, width: number, fontSize: number): string[] {
  const lines: string[] = [];
  for (const word of singleLine(words).split(' ').filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, fontSize) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
