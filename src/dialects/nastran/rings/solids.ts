/** CTRIARG, CTRAPRG, CTRIAAX and CTRAPAX on the solver for solid rings. */

import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { type RingMesh, ringModes, ringStatics } from '../../../solvers/rings/index.js';
import type { Structure } from '../model.js';
import type { Plan } from '../read/plan.js';
import { refine } from '../refine.js';
import { ringMarks } from './marks.js';
import { type Engine, type Harmonic, isOdd, type RingModel } from './model.js';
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
  const mesh: RingMesh = { nodes: points.map(({ position }) => ({ r: position[0], z: position[2] })), elements: cells };
  const slotOf = (i: number): number => 6 * Math.floor(i / 3) + COMPONENTS[i % 3];
  const three = (six: Float64Array): Float64Array => new Float64Array(six.length / 2).map((_, i) => six[slotOf(i)]);
  const six = (own: Float64Array): Float64Array => {
    const values = new Float64Array(2 * own.length);
    for (let i = 0; i < own.length; i++) values[slotOf(i)] = own[i];
    return values;
  };
  const isAbsent = ({ family }: Harmonic, i: number): boolean => family.n === 0 && isOdd(slotOf(i)) !== family.sine;
  const heldIn = (harmonic: Harmonic): Uint8Array =>
    new Uint8Array(3 * points.length).map((_, i) => harmonic.held[slotOf(i)] || Number(isAbsent(harmonic, i)));
  const explained = <Result>(work: () => Result): Result => {
    const result = resultOrFailure(work, 'mechanism');
    if (!(result instanceof AnalysisFailure)) return result;
    const { node = 0, freedom = 0 } = result.place;
    const message = `${result.message}, with point ${points[node].id} along its component ${COMPONENTS[freedom] + 1}`;
    throw new AnalysisFailure(result.code, message, 'hold it in that direction');
  };
  return {
    statics(harmonic) {
      const imposed = three(harmonic.values).map((value, i) => (isAbsent(harmonic, i) ? 0 : value));
      const loads = { ...harmonic, imposed, forces: three(harmonic.forces) };
      const { displacements, reactions, stresses, totals } = explained(() =>
        ringStatics(mesh, harmonic.family.n, heldIn(harmonic), loads),
      );
      const elements = stresses.map((own) => STRESSES.map((k) => own[k]));
      return { displacements: six(displacements), reactions: six(reactions), elements, totals };
    },
    modes(harmonic, count) {
      const modes = explained(() => ringModes(mesh, harmonic.family.n, heldIn(harmonic), count));
      return { modes: modes.map(({ value, displacements }) => ({ value, displacements: six(displacements) })) };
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
