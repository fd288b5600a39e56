import { rounded } from '../../diagnostics/numbers.js';
import type { Figure } from '../../results/figure.js';
import type { Mesh, Sketch, Vector } from '../../results/geometry.js';
import { AXES, type Block, holds, type Mode } from '../../solvers/block/index.js';

const MOST_FRAMES = 100;

/** The six faces, which share their points along the edges. */
function skinOf({ sides }: Block, finest: number): { mesh: Mesh; points: Vector[] } {
  const counts = sides.map((side) => Math.max(2, Math.round((finest * side) / Math.max(...sides))));
  const points: Vector[] = [];
  const known = new Map<string, number>();
  const pointAt = (steps: number[]): number => {
    const [x, y, z] = steps.map((step, axis) => sides[axis] * (step / counts[axis]));
    const index = known.get(steps.join()) ?? points.push([x, y, z]) - 1;
    known.set(steps.join(), index);
    return index;
  };
  const cells: number[] = [];
  for (const axis of AXES) {
    const [first, second] = [(axis + 1) % 3, (axis + 2) % 3];
    for (const level of [0, counts[axis]]) {
      const corner = (i: number, j: number): number => pointAt([level, level, level].with(first, i).with(second, j));
      for (let i = 0; i < counts[first]; i++) {
        for (let j = 0; j < counts[second]; j++) {
          const corners = [corner(i, j), corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1)];
          cells.push(...(level > 0 ? corners : corners.reverse()));
        }
      }
    }
  }
  return { points, mesh: { space: 'space', points: Float64Array.from(points.flat()), cells: Int32Array.from(cells) } };
}

export function figuresOf(block: Block, modes: readonly Mode[]): Figure[] {
  const { mesh, points } = skinOf(block, 20);
  const frames = modes.slice(0, MOST_FRAMES).map((mode, k) => {
    const shape = points.map(mode.at);
    const fields = ['ux', 'uy', 'uz'].map((name, component) => {
      const values = Float64Array.from(shape, (u) => u[component]);
      return { name, quantity: 'displacement', at: 'points', values } as const;
    });
    return { title: `mode ${k + 1}: frequency ${rounded(mode.omega / (2 * Math.PI), 5)}`, fields };
  });
  return [{ kind: 'mesh', name: 'modes', series: 'shapes', mesh, frames }];
}

export function sketchOf(block: Block): Sketch {
  const { mesh, points } = skinOf(block, 4);
  const supports = points.flatMap((at) => {
    const isHeld = (component: number): boolean =>
      AXES.some((axis) =>
        block.faces[axis].some((face, far) => at[axis] === far * block.sides[axis] && holds(face, axis, component)),
      );
    const held = AXES.filter(isHeld).map((c): Vector => [Number(c === 0), Number(c === 1), Number(c === 2)]);
    return held.length > 0 ? [{ at, held }] : [];
  });
  return { mesh, supports, loads: [] };
}
