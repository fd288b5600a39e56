/** Which drawings a result gets: all of them for the report, or the one that tells most. */
import type { Field, Figure, Illustrated, MeridianView, MeshView } from '../results/figure.js';
import { plotOf } from './draw/chart.js';
import { besideSection, drawSection, plotsOf, revolved } from './draw/meridian-view.js';
import { drawDeformed, drawField, isDrawn, type State } from './draw/mesh-view.js';
import { drawPlot } from './draw/plot.js';
import type { Drawing, Size } from './draw/svg.js';
import { guessCharts } from './guess-charts.js';
import { Labels } from './units/labels.js';

const MOST_SHAPES = 12;
const MOST_CONTOURS = 10;
const PANEL: Size = { width: 540, height: 440 };
const WIDE_PANEL: Size = { width: 800, height: 340 };
const ALONE: Size = { width: 860, height: 560 };

/** Each is made only when it is reached, and is undefined if there is nothing to draw. */
type Drawings = Generator<Drawing | undefined>;

export function allDrawings(illustrated: Illustrated): Drawing[] {
  return [...drawingsOf(illustrated, false)].filter((drawing) => drawing !== undefined);
}

export function mainDrawing(illustrated: Illustrated): Drawing | undefined {
  for (const drawing of drawingsOf(illustrated, true)) if (drawing) return drawing;
  return undefined;
}

export function featuredIndex({ series, featured, frames }: MeshView | MeridianView): number {
  return series === 'shapes' ? 0 : (featured ?? frames.length - 1);
}

function figuresOf({ figures, result }: Illustrated): readonly Figure[] {
  const drawable = figures.filter((figure) => figure.kind === 'chart' || figure.frames.length > 0);
  return drawable.every(({ kind }) => kind === 'mesh') ? [...drawable, ...guessCharts(result)] : drawable;
}

function* drawingsOf(illustrated: Illustrated, isAlone: boolean): Drawings {
  const room = isAlone ? ALONE : PANEL;
  const labels = new Labels(illustrated);
  for (const figure of figuresOf(illustrated)) {
    if (figure.kind !== 'chart' && figure.drawings)
      yield figure.drawings === 'one' ? mainOf(figure, labels) : undefined;
    else if (figure.kind === 'mesh') yield* ofMesh(figure, room, isAlone, labels);
    else if (figure.kind === 'meridian') yield* ofMeridian(figure, isAlone, labels);
    else {
      const plot = plotOf(figure, illustrated.result.tables, labels);
      yield plot && drawPlot(plot, room);
    }
  }
}

function mainOf(view: MeshView | MeridianView, labels: Labels): Drawing | undefined {
  const [first] = view.kind === 'mesh' ? ofMesh(view, PANEL, true, labels) : ofMeridian(view, true, labels);
  return first;
}

function* ofMesh(view: MeshView, room: Size, isAlone: boolean, labels: Labels): Drawings {
  const { mesh, frames } = view;
  if (view.series === 'shapes') {
    for (const frame of frames.slice(0, MOST_SHAPES)) yield drawDeformed({ mesh, frame, isShape: true, labels }, room);
    return;
  }
  const step = { mesh, frame: frames[featuredIndex(view)], isShape: false, labels };
  if (!isAlone) yield drawDeformed(step, room);
  for (const field of contoured(view, step)) yield drawField(step, field, room, isAlone);
  if (isAlone) yield drawDeformed(step, room);
}

function* ofMeridian(view: MeridianView, isAlone: boolean, labels: Labels): Drawings {
  if (view.series === 'shapes') {
    for (const frame of view.frames.slice(0, MOST_SHAPES)) {
      const shell = revolved(view.meridian, frame, true, labels);
      yield besideSection(shell, isAlone ? ALONE : WIDE_PANEL, (room) => drawDeformed(shell, room));
    }
    return;
  }
  const shell = revolved(view.meridian, view.frames[featuredIndex(view)], false, labels);
  const fields = contoured(view, shell);
  if (isAlone) {
    for (const field of fields) yield besideSection(shell, ALONE, (room) => drawField(shell, field, room, true));
    yield besideSection(shell, ALONE, (room) => drawDeformed(shell, room));
  } else {
    yield drawSection(shell, PANEL);
    yield drawDeformed(shell, PANEL);
    for (const plot of plotsOf(shell)) yield drawPlot(plot, PANEL);
    for (const field of fields) yield drawField(shell, field, PANEL, false);
  }
}

function contoured({ contours }: MeshView | MeridianView, { frame: { fields } }: State): Field[] {
  const named = contours?.flatMap((wanted) => fields.filter(({ name }) => name === wanted));
  return (named ?? fields.filter(({ quantity }) => quantity !== 'displacement'))
    .filter(isDrawn)
    .slice(0, MOST_CONTOURS);
}
