import { Axis } from '../../fem/bases/hierarchical.js';
import { layered, widening } from '../../fem/grading/geometric.js';
import { AXES, type Block, type Part, type Support } from './model.js';

/** About half the shortest wave among the lowest modes: the side of `count` cubes, squares or lengths in the block. */
export function halfWave({ sides }: Block, count: number): number {
  const [a, b, c] = sides.toSorted((first, second) => second - first);
  return Math.max(a / count, Math.sqrt((a * b) / count), Math.cbrt((a * b * c) / count));
}

/**
 * Each level raises every degree by one, and adds a layer at each clamped face, whose edges are singular.
 * Free faces then get a layer at every second level. NAVIER and SYMMETRY faces are mirrors, and need none.
 */
export function axesOf(part: Part, wave: number, level: number): Axis[] {
  const sides = part.sides.map((side, axis) => (part.symmetry[axis] === 'N' ? side : 2 * side));
  const thickness = Math.min(...sides);
  // The edges of a clamp matter less, the longer the span that it holds.
  const span = Math.min(...sides.filter((_, axis) => part.faces[axis].includes('CLAMPED')));
  const depth = Math.max(0, level + 1 - Math.max(0, Math.floor(Math.log(span / thickness / 4) / Math.log(5))));
  return AXES.map((axis) => {
    const faces = part.faces[axis];
    const [start, end] = faces.map((face) => (face === 'CLAMPED' || face === 'FREE' ? thickness : Infinity));
    const nodes = widening(0, part.sides[axis], start, end, 2 * wave);
    const intervals = nodes
      .slice(1)
      .map((to, k) => ({ from: nodes[k], to, degree: level + firstDegree(to - nodes[k], wave, thickness) }));
    const [first, last] = faces.map((face) => (face === 'CLAMPED' ? depth : face === 'FREE' ? depth >> 1 : 0));
    // The cost goes with the square of the product of three degrees, and the thinnest layers have little to follow.
    const enough = (face: Support, layer: number): number =>
      face === 'CLAMPED' ? Math.max(2, layer + 1) : layer + 2 + (level >> 1);
    const cells = layered(intervals, first, last).map((cell, k, { length }) => {
      const fromEnd = length - 1 - k;
      const most = k < first ? enough(faces[0], k) : fromEnd < last ? enough(faces[1], fromEnd) : Infinity;
      return { ...cell, degree: Math.min(cell.degree, most) };
    });
    return new Axis(cells);
  });
}

/** A cell that is long beside the thickness bends, and low degrees would lock it in shear. */
function firstDegree(length: number, wave: number, thickness: number): number {
  const forBending = length < 4 * thickness ? 0 : length < wave / 4 ? 1 : 2;
  return (length > 1.01 * wave ? 3 : 2) + forBending;
}
