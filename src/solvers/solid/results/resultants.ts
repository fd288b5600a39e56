import { largestMagnitude } from '../../../numerics/dense/matrix.js';
import { ElementLibrary } from '../element/library.js';
import { RESULTANTS_AT_AN_END, Resultant } from '../element/shell.js';
import { boundingBox, distance } from '../model/geometry.js';
import { Shape } from '../model/model.js';
import { precision, ROUNDING, type SolidSolution } from './solution.js';

type ResultantName = keyof typeof Resultant;

/** Two rows a shell element: its I end, then its L end. */
export interface ShellEnds {
  readonly elements: Int32Array;
  readonly nodes: Int32Array;
  readonly momentNodes: Int32Array;
  readonly fields: Readonly<Record<ResultantName, { readonly values: Float64Array; readonly noise: number }>>;
}

export function findShellEnds(solution: SolidSolution): ShellEnds {
  const { model, u, reach } = solution;
  const { nodes: corners, shape, thickness } = model.elements;
  const shells = model.elements.material.map((_, e) => e).filter((e) => shape[e] === Shape.shell);
  const library = new ElementLibrary(model);
  const rows = new Float64Array(2 * shells.length * RESULTANTS_AT_AN_END);
  const { size } = boundingBox(model.nodes);
  // The largest of each resultant that a displacement of `reach` at one node would cause.
  const jolt = { force: 0, moment: 0, shear: 0, slope: 0 };
  shells.forEach((e, index) => {
    library.resultants(e, u, rows, 2 * index * RESULTANTS_AT_AN_END);
    const length = distance(model.nodes.position, corners[4 * e], corners[4 * e + 3]);
    const force = (thickness[e] * Math.max(library.law.moduli.c11, library.law.moduli.c22) * reach) / length;
    const moment = force * (thickness[e] ** 2 / length + length);
    jolt.force = Math.max(jolt.force, force);
    jolt.moment = Math.max(jolt.moment, moment);
    jolt.shear = Math.max(jolt.shear, moment / length);
    jolt.slope = Math.max(jolt.slope, reach / length);
  });

  const elements = new Int32Array(2 * shells.length).map((_, row) => shells[row >> 1]);
  const field = (name: ResultantName, local: number, leastScale = 0): ShellEnds['fields'][ResultantName] => {
    const values = Float64Array.from(elements, (_, row) => rows[row * RESULTANTS_AT_AN_END + Resultant[name]]);
    const scale = Math.max(leastScale, largestMagnitude(values));
    return { values, noise: 4 * ROUNDING * local + precision(solution) * scale };
  };
  const ms = field('ms', jolt.moment);
  const peakMoment = largestMagnitude(ms.values);
  return {
    elements,
    nodes: elements.map((e, row) => corners[4 * e + (row & 1 ? 3 : 0)]),
    momentNodes: elements.map((e, row) => corners[4 * e + 1 + (row & 1)]),
    fields: {
      ns: field('ns', jolt.force, peakMoment / size),
      nt: field('nt', jolt.force, peakMoment / size),
      qs: field('qs', jolt.shear, peakMoment / size),
      ms,
      mt: field('mt', jolt.moment, peakMoment),
      slope: field('slope', jolt.slope, reach / size),
    },
  };
}
