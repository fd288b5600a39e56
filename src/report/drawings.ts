/** Which drawings a result gets: all of them for the report, or the one that tells most. */
import type { Field, Figure, Illustrated, MeridianView, MeshView } from '../results/figure.js';
import { plotOf } from './draw/chart.js';
import { besideSection, drawSection, plotsOf, revolved } from './draw/meridian-view.js';
import { drawDeformed, drawField, isDrawn, type State } from './draw/mesh-view.js';
import { drawPlot } from './draw/plot.js';
import type { Drawing, Size } from './draw/svg.js';
import { guessCharts } from './guess-charts.js';

const MOST_SHAPES = 12;
const MOST_CONTOURS = 10;
const PANEL: Size = { width: 540, height: 440 };
const WIDE_PANEL: Size = { width: 800, height: 340 };
const ALONE: Size = { width: 860, height: 560 };

/** A function for each drawing, so that only those that are wanted are made. It may find nothing to draw. */
type Pending = () => Drawing | undefined;

export function allDrawings(illustrated: Illustrated): Drawing[] {
  return figuresOf(illustrated).flatMap((figure) =>
    pending(figure, illustrated, false).flatMap((draw) => draw() ?? []),
  );
}

export function mainDrawing(illustrated: Illustrated): Drawing | undefined {
  for (const figure of figuresOf(illustrated)) {
    for (const draw of pending(figure, illustrated, true)) {
      const drawing = draw();
      if (drawing) return drawing;
    }
  }
  return undefined;
}

export function featuredIndex({ series, featured, frames }: MeshView | MeridianView): number {
  return series === 'shapes' ? 0 : (featured ?? frames.length - 1);
}

function figuresOf({ figures, result }: Illustrated): readonly Figure[] {
  const drawable = figures.filter((figure) => figure.kind === 'chart' || figure.frames.length > 0);
  return drawable.every(({ kind }) => kind === 'mesh') ? [...drawable, ...guessCharts(result)] : drawable;
}

function pending(figure: Figure, { result }: Illustrated, isAlone: boolean): Pending[] {
  const room = isAlone ? ALONE : PANEL;
  if (figure.kind === 'chart') {
    const plot = plotOf(figure, result.tables);
    return plot ? [() => drawPlot(plot, room)] : [];
  }
  if (figure.kind === 'meridian') return ofMeridian(figure, isAlone);
  const state = (index: number): State => ({
    mesh: figure.mesh,
    frame: figure.frames[index],
    isShape: figure.series === 'shapes',
  });
  if (figure.series === 'shapes')
    return figure.frames.slice(0, MOST_SHAPES).map((_, i) => () => drawDeformed(state(i), room));
  const step = state(featuredIndex(figure));
  const shape: Pending = () => drawDeformed(step, room);
  const contours = contoured(figure, step).map((field) => () => drawField(step, field, room, isAlone));
  return isAlone ? [...contours, shape] : [shape, ...contours];
}

function ofMeridian(view: MeridianView, isAlone: boolean): Pending[] {
  if (view.series === 'shapes') {
    return view.frames.slice(0, MOST_SHAPES).map((frame) => () => {
      const shell = revolved(view.meridian, frame, true);
      return besideSection(shell, isAlone ? ALONE : WIDE_PANEL, (room) => drawDeformed(shell, room));
    });
  }
  const shell = revolved(view.meridian, view.frames[featuredIndex(view)], false);
  const fields = contoured(view, shell);
  if (isAlone) {
    const contours = fields.map(
      (field) => () => besideSection(shell, ALONE, (room) => drawField(shell, field, room, true)),
    );
    return [...contours, () => besideSection(shell, ALONE, (room) => drawDeformed(shell, room))];
  }
  return [
    () => drawSection(shell, PANEL),
    () => drawDeformed(shell, PANEL),
    ...plotsOf(shell).map((plot) => () => drawPlot(plot, PANEL)),
    ...fields.map((field) => () => drawField(shell, field, PANEL, false)),
  ];
}

function contoured({ contours }: MeshView | MeridianView, { frame: { fields } }: State): Field[] {
  const named = contours?.flatMap((wanted) => fields.filter(({ name }) => name === wanted));
  return (named ?? fields.filter(({ quantity }) => quantity !== 'displacement'))
    .filter(isDrawn)
    .slice(0, MOST_CONTOURS);
}
