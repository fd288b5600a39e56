/** CTRIARG, CTRAPRG, CTRIAAX and CTRAPAX on the solver for bodies of revolution. */

import { groupBy } from '../../../collections/collections.js';
import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { GivenMesh, type Holding, type LoadCase } from '../../../solvers/body/index.js';
import type { Structure } from '../model.js';
import type { Plan } from '../read/plan.js';
import { refine } from '../refine.js';
import { ringMarks } from './marks.js';
import type { Amplitudes, Engine, Harmonic, RingModel } from './model.js';
import type { SolidCell } from './read-elements.js';
import { solveRings } from './solve.js';

/** The deck's component for each of the solver's: r, z and φ. */
const COMPONENTS = [0, 2, 1];
/** From r, z, θ, rz, rθ, zθ to r, φ, z, zr, rφ, φz. */
const STRESSES = [0, 2, 1, 3, 4, 5];

export function solidStructure(plan: Plan, model: RingModel<SolidCell>): Structure {
  return {
    family: 'solids',
    hasHarmonics: model.lastHarmonic !== undefined,
    points: model.points,
    cells: model.cells,
    solve: () =>
      solveRings(plan, model, engineOf(model), {
        odd: [4, 5],
        sheetsOf: (cell, place, values) => ({
          stresses: [{ key: [cell.id, ...place], values: values.slice(0, STRESSES.length) }],
        }),
      }),
    refined: () => solidStructure(plan, refined(model)),
    marks: () => ringMarks(model),
  };
}

function engineOf({ points, cells }: RingModel<SolidCell>): Engine {
  const used = [...new Set(cells.flatMap(({ nodes }) => nodes))];
  const vertexOf = new Map(used.map((node, vertex) => [node, vertex]));
  const verticesOf = (nodes: readonly number[]): number[] => nodes.map((node) => vertexOf.get(node) ?? 0);
  const keyOf = ({ material, angle }: SolidCell): string => `${material.id} ${angle}`;
  const kinds = [...groupBy(cells, keyOf).values()].map(([first]) => first);
  const regionOf = new Map(kinds.map((cell, region) => [keyOf(cell), region]));
  const mesh = new GivenMesh(
    used.map((node) => ({ x: points[node].position[0], y: points[node].position[2] })),
    cells.map((cell) => ({ vertices: verticesOf(cell.nodes), region: regionOf.get(keyOf(cell)) ?? 0 })),
    kinds.map(({ material, angle }) => ({ id: material.id, material, turn: angle })),
  );
  const slotOf = (i: number): number => 6 * used[Math.floor(i / 3)] + COMPONENTS[i % 3];
  const three = (six: ArrayLike<number>): Float64Array =>
    new Float64Array(3 * used.length).map((_, i) => six[slotOf(i)]);
  const six = (own: Float64Array): Float64Array => {
    const values = new Float64Array(6 * points.length);
    for (let i = 0; i < own.length; i++) values[slotOf(i)] = own[i];
    return values;
  };
  const holdingOf = ({ family: { n, sine }, held }: Harmonic): Holding => ({
    n,
    isTorsion: n === 0 && sine,
    held: three(held),
  });

  const loadCaseOf = ({ family, pressures, acceleration, spin, rises, isFromReference }: Harmonic): LoadCase => {
    const pattern = { id: '', cos: new Array<number>(family.n + 1).fill(0).with(family.n, 1), sin: [] };
    return {
      edgeLoads: pressures.map(({ from, to, value }) => {
        const [a, b] = verticesOf([from, to]);
        return mesh.hasElementLeftOf(b, a)
          ? { edges: [[b, a]], pressure: () => value, pattern }
          : { edges: [[a, b]], pressure: () => -value, pattern };
      }),
      rises:
        rises && isFromReference
          ? kinds.map(({ reference }, region) => ({ regions: [region], at: () => -reference, pattern }))
          : [],
      gravity: { x: acceleration[0], z: acceleration[1] },
      spinSquared: spin,
    };
  };
  const temperaturesOf = ({ rises, isFromReference }: Harmonic): Float64Array | undefined => {
    const temperatures = new Float64Array(used.length);
    for (const [e, corners] of rises?.entries() ?? []) {
      const { nodes, reference } = cells[e];
      for (const [k, vertex] of verticesOf(nodes).entries())
        temperatures[vertex] = corners[k] + (isFromReference ? reference : 0);
    }
    return rises && temperatures;
  };

  const staticsOf = (harmonic: Harmonic): Amplitudes => {
    const loads = {
      loadCase: loadCaseOf(harmonic),
      forces: three(harmonic.forces),
      imposed: three(harmonic.values),
      temperatures: temperaturesOf(harmonic),
    };
    const found = resultOrFailure(() => mesh.statics(holdingOf(harmonic), loads), 'mechanism');
    if (found instanceof AnalysisFailure) {
      const message = `the rings of point ${points[used[found.place.node ?? 0]].id} ${found.message}`;
      throw new AnalysisFailure(found.code, message, 'hold a point in that direction');
    }
    const { displacements, reactions, stresses, totals } = found;
    const elements = stresses.map((own) => STRESSES.map((k) => own[k]));
    return { displacements: six(displacements), reactions: six(reactions), elements, totals };
  };

  return {
    statics: (harmonics) => harmonics.map(staticsOf),
    modes(harmonic, count) {
      const modes = mesh.modes(holdingOf(harmonic), count);
      return { modes: modes.map(({ omega, displacements }) => ({ value: omega, displacements: six(displacements) })) };
    },
  };
}

function refined(model: RingModel<SolidCell>): RingModel<SolidCell> {
  const { points, quarters, middleOf, supports, forces: spread } = refine(model.points, model.cells);
  const finer = (harmonic: Harmonic): Harmonic => ({
    ...harmonic,
    ...supports(harmonic),
    forces: spread(harmonic.forces),
    pressures: harmonic.pressures.flatMap(({ from, to, value }) => {
      const middle = middleOf(from, to) ?? from;
      return [
        { from, to: middle, value },
        { from: middle, to, value },
      ];
    }),
    rises: harmonic.rises && quarters.map(({ parent, carry }) => carry(harmonic.rises?.[parent] ?? [])),
  });
  const harmonics = new Map([...model.harmonics].map(([id, own]) => [id, own.map(finer)]));
  return { ...model, points, cells: quarters.map(({ cell }) => cell), harmonics };
}
