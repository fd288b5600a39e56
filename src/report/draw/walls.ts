/** The walls and rings of a shell of revolution, in its section. */
import { groupBy } from '../../collections/collections.js';
import type { Arrow, Sketch } from '../../results/geometry.js';
import { cornersOf } from '../fields/cells.js';
import { type Board, type Layer, seen } from './layer.js';
import { offset, stiffener } from './marks.js';
import { brief, largestSize, roundDown } from './numbers.js';
import { INK, type Pixel, stroke, through } from './svg.js';

/** In pixels: the thickest wall is magnified up to this. */
const THICKEST = 16;
/** In pixels: a ring with an offset stands at least so far from its point, to show its side. */
const LEAST_STEM = 11;
const WALL = '#9fb0c0';

/** Every line takes its room. One with a thickness is drawn with it, as a band about the mid-surface. */
export function wallLayer({ mesh, thicknesses }: Sketch, { stage, taken }: Board): Layer {
  const { cells, points } = mesh;
  const place = (point: number): Pixel =>
    stage.place([points[3 * point], points[3 * point + 1], points[3 * point + 2]]);
  const lines = Array.from({ length: cells.length / 4 }, (_, cell) => cell).filter(
    (cell) => cornersOf(cells, cell) === 2,
  );
  const endsOf = (cell: number): Pixel[] => [place(cells[4 * cell]), place(cells[4 * cell + 1])];
  const scale = stage.place([1, 0, 0]).x - stage.place([0, 0, 0]).x;
  const thickest = scale * largestSize(thicknesses ?? []);
  const magnification = thickest > 0 ? Math.max(1, roundDown(THICKEST / thickest)) : 0;
  const widthOf = (cell: number): number => Math.round(10 * (thicknesses?.[cell] ?? 0) * scale * magnification) / 10;
  for (const cell of lines) {
    const [from, to] = endsOf(cell);
    taken.cover(from, to, Math.max(3, Math.min(THICKEST, widthOf(cell))));
  }
  if (magnification === 0) return { marks: [], key: [] };
  const pathOf = (some: readonly number[]): string => some.map((cell) => through(endsOf(cell))).join('');
  const bands = [...groupBy(lines, widthOf)].map(([width, some]) => stroke(pathOf(some), WALL, width));
  const words = `wall, ${magnification === 1 ? 'to scale' : `${brief(magnification)} times its thickness`}`;
  const symbol = stroke('M-9 0h18', WALL, 8) + stroke('M-9 0h18', INK, 1);
  return { marks: [...bands, stroke(pathOf(lines), INK, 1)], key: [{ symbol, words }] };
}

export function ringLayer(rings: readonly Arrow[], { stage, taken }: Board): Layer {
  const marks = rings.map(({ at, vector }) => {
    const [place, direction] = [stage.place(at), seen(stage, vector)];
    const centroid = stage.place([at[0] + vector[0], at[1] + vector[1], 0]);
    const stem = Math.max(LEAST_STEM, Math.hypot(centroid.x - place.x, centroid.y - place.y));
    const shown = direction ? offset(place, direction, stem) : place;
    taken.cover(place, shown, 9);
    return stiffener(place, shown);
  });
  const symbol = stiffener({ x: -7, y: 0 }, { x: 4, y: 0 });
  return { marks, key: marks.length > 0 ? [{ symbol, words: 'ring stiffener' }] : [] };
}
