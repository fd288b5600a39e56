import { undirectedKey } from '../../../fem/regions/curved-mesh.js';
import type { ElementPlace, NestedSpace } from '../../../fem/regions/nested-space.js';

/** Points that divide each element's sides evenly, for those who cannot take a high degree. */
export interface Grid {
  /** Each in the first element that has it. */
  readonly points: readonly ElementPlace[];
  /** Of the point of an element that lies i parts along ξ and j along η. */
  numberOf(element: number, i: number, j: number): number;
}

/** @param isApart whether regions have their own points where they meet */
export function gridOf(space: NestedSpace, divisions: number, isApart: boolean): Grid {
  const points: ElementPlace[] = [];
  const known = new Map<string, number>();
  const numbers = space.elements.map(({ corners }, element) =>
    Array.from({ length: divisions + 1 }, (_, j) =>
      Array.from({ length: divisions + 1 - j }, (_, i) => {
        const shares = [divisions - i - j, i, j];
        const [a, b, c] = [0, 1, 2].filter((k) => shares[k] > 0).sort((p, q) => corners[p] - corners[q]);
        const shared = b === undefined ? `${corners[a]}` : `${undirectedKey(corners[a], corners[b])} ${shares[a]}`;
        const key = c === undefined ? `${isApart ? space.regionOf(element) : ''}:${shared}` : `${element} ${i} ${j}`;
        const number = known.get(key) ?? points.push({ element, xi: i / divisions, eta: j / divisions }) - 1;
        known.set(key, number);
        return number;
      }),
    ),
  );
  return { points, numberOf: (element, i, j) => numbers[element][j][i] };
}

/** The triangles, counter-clockwise, into which so many divisions cut an element. Each corner is its i and j. */
export function trianglesOf(divisions: number): [number, number][][] {
  const triangles: [number, number][][] = [];
  for (let j = 0; j < divisions; j++) {
    for (let i = 0; i + j < divisions; i++) {
      triangles.push([
        [i, j],
        [i + 1, j],
        [i, j + 1],
      ]);
      if (i + j + 1 < divisions)
        triangles.push([
          [i + 1, j],
          [i + 1, j + 1],
          [i, j + 1],
        ]);
    }
  }
  return triangles;
}
