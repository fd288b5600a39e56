/** Measures of what the analyses leave out: prestress in vibration, deflection before buckling, and other symmetries. */

import { byCell } from '../../../fem/cells/connectivity.js';
import { addProducts, type RankOne, type SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { dot as inner } from '../../../numerics/vectors.js';
import { ElementConfiguration, type State, temperaturesOf } from '../assembly/configuration.js';
import { Equations } from '../assembly/equations.js';
import { geometricStiffness, massMatrix } from '../assembly/matrices.js';
import { formulationOf } from '../elements/library.js';
import type { Shell } from '../model/shell.js';
import type { Buckling, Eigenmode } from './eigenmodes.js';
import { countUnstable, type Stiffness, stiffnessUnder } from './standing-loads.js';
import type { LinearState } from './statics.js';

/** Halvings of a range of a thousand to one, which leave 1%. */
const BISECTIONS = 9;

/** Rayleigh's estimate of each mode's circular frequency under the loads; 0 if they buckle it. */
export function loadedFrequencies(
  equations: Equations,
  state: LinearState,
  modes: readonly Eigenmode[],
  share: number,
): { frequencies: number[]; isAnyBelow: () => boolean } {
  const M = massMatrix(equations);
  const { G, levels } = geometricStiffness(equations, state);
  const frequencies = modes.map(({ value, motion }) => {
    const x = equations.freedoms.reduce(motion);
    return Math.sqrt(Math.max(0, value ** 2 + energy(G, levels, x) / energy(M, [], x)));
  });
  // A mode that was not found may fall below the lowest that was.
  const isAnyBelow = (): boolean => {
    G.setSum(1, G, 1, state.K);
    G.setSum(1, G, -((share * modes[0].value) ** 2), M);
    return countUnstable(equations, G, levels) > 0;
  };
  return { frequencies, isAnyBelow };
}

/**
 * The shares of its stiffness that a shape would have lost at the buckling factor, at the rate at which it begins to: by
 * the stresses, and by the shell's change of shape, which buckling leaves out. The second is 0 for a flat plate, and twice
 * the first for a shallow arch that snaps. The shapes are the buckle, and that in which the stresses amplify the deflection.
 */
export function softenings(
  equations: Equations,
  state: LinearState,
  { modes: [buckle], G, levels }: Buckling,
): { byStress: number; byShape: number }[] {
  const { freedoms, ldlt } = equations;
  const amplified = new Float64Array(freedoms.numbering.size);
  G.multiply(freedoms.reduce(state.motion), amplified);
  ldlt.factor(state.K);
  ldlt.solve(amplified);
  const reach = amplified.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const shapes = [freedoms.reduce(buckle.motion), ...(reach > 0 ? [amplified.map((value) => value / reach)] : [])];
  return shapes.map((x) => ({
    byStress: (-buckle.value * energy(G, levels, x)) / energy(state.K, [], x),
    byShape: softeningByShape(equations, state, { value: buckle.value, motion: freedoms.expand(x) }),
  }));
}

/** The held state and the critical multiple of the other, as one state that buckles at a factor of 1. */
export function atBuckling(
  equations: Equations,
  held: State,
  rising: LinearState,
  found: Buckling,
): [LinearState, Buckling] {
  const [buckle] = found.modes;
  const motion = held.motion.map((value, i) => value + buckle.value * rising.motion[i]);
  const { G, levels } = geometricStiffness(equations, held);
  G.setSum(1, G, buckle.value, found.G);
  levels.push(...found.levels.map((term) => ({ ...term, size: buckle.value * term.size })));
  return [
    {
      ...rising,
      motion,
      configuration: { motion, temperatures: temperaturesOf({ ...rising, factor: buckle.value, held: held.loadCase }) },
    },
    { modes: [{ ...buckle, value: 1 }], G, levels },
  ];
}

/**
 * A generous estimate of the share by which a mode's frequency would change, were the shell to vibrate about the shape
 * of a linear state: the mode is kept as it is, and strains that shape.
 */
export function deflectionShare(equations: Equations, state: State, { motion }: Eigenmode): number {
  const { shell } = equations;
  if (!formulationOf(shell).products) return 0;
  const roomOf = roomFor(equations);
  const configuration = { motion };
  let atRest = 0;
  let deflected = 0;
  for (let e = 0; e < shell.mesh.elementIds.length; e++) {
    const { work, before, mixed } = roomOf(e);
    work.strain(e, configuration);
    atRest += work.twiceEnergy();
    before.take(state.configuration, work.nodes);
    for (let sign = -1; sign <= 1; sign += 2) {
      for (let i = 0; i < mixed.length; i++) mixed[i] = before.motion[i] + sign * work.configuration.motion[i];
      work.element.products?.addValues(work.shape.rest, mixed, 0, sign / 2, work.measures);
    }
    work.findStresses();
    deflected += work.twiceEnergy();
  }
  return Math.abs(deflected / atRest - 1) / 2;
}

/** Room to set a second motion beside that which an element's work holds. */
function roomFor({ shell, workOf }: Equations) {
  return byCell(shell.mesh, (cell) => {
    const work = workOf(shell.mesh.cells.indexOf(cell));
    return { work, before: new ElementConfiguration(work.shape.rest, false), mixed: new Float64Array(work.size) };
  });
}

function softeningByShape(equations: Equations, state: State, { value, motion }: Eigenmode): number {
  const { shell } = equations;
  if (!formulationOf(shell).products) return 0;
  const roomOf = roomFor(equations);
  const configuration = { motion };
  let stiffness = 0;
  let change = 0;
  for (let e = 0; e < shell.mesh.elementIds.length; e++) {
    const { work, before, mixed } = roomOf(e);
    work.strain(e, configuration);
    const buckle = work.configuration.motion;
    stiffness += inner(work.findForces(), buckle);
    before.take(state.configuration, work.nodes);
    work.measures.fill(0);
    for (let sign = -1; sign <= 1; sign += 2) {
      for (let i = 0; i < mixed.length; i++) mixed[i] = value * before.motion[i] + sign * buckle[i];
      work.element.products?.addValues(work.shape.rest, mixed, 0, sign, work.measures);
    }
    work.findStresses();
    change += inner(work.findForces(), buckle);
  }
  return -change / stiffness;
}

/** The lowest factor below a limit at which the stresses of a state buckle a shell that is held in another way. */
export function factorBelow(shell: Shell, state: State, limit: number, held?: State): number | undefined {
  const equations = new Equations(shell);
  const { G, levels } = geometricStiffness(equations, state);
  return eigenvalueBelow(equations, stiffnessUnder(equations, held), G, levels, limit);
}

/** The lowest circular frequency below a limit, rigid motions apart. */
export function frequencyBelow(shell: Shell, limit: number, preload?: State): number | undefined {
  const atRest = new Equations(shell);
  const stiffness = stiffnessUnder(atRest, preload);
  const M = massMatrix(stiffness.equations, stiffness.configuration);
  M.setSum(-1, M, 0, M);
  const square = eigenvalueBelow(atRest, stiffness, M, [], limit ** 2);
  return square && Math.sqrt(square);
}

/** Whether a state is unstable in a shell that is held in another way. */
export function isUnstable(shell: Shell, state: State): boolean {
  const atRest = new Equations(shell);
  const { equations, K, levels } = stiffnessUnder(atRest, state);
  const count = countUnstable(equations, K, levels);
  return count > 0 && count > countFree(atRest);
}

function countFree(atRest: Equations): number {
  return countUnstable(atRest, atRest.stiffness(), []);
}

/** Of K + λ W, by Sturm counts. A plane of antisymmetry may set rigid motions free, and those do not count. */
function eigenvalueBelow(
  atRest: Equations,
  { equations, K, levels }: Stiffness,
  W: SymmetricMatrix,
  terms: readonly RankOne[],
  limit: number,
): number | undefined {
  const sum = equations.newMatrix();
  const countAt = (value: number): number => {
    sum.setSum(1, K, value, W);
    const scaledTerms = terms.map((term) => ({ ...term, size: value * term.size }));
    return countUnstable(equations, sum, [...levels, ...scaledTerms]);
  };
  const count = countAt(limit);
  const free = count > 0 ? countFree(atRest) : 0;
  if (count <= free) return undefined;
  let low = limit / 1000;
  let high = limit;
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = Math.sqrt(low * high);
    if (countAt(middle) > free) high = middle;
    else low = middle;
  }
  return Math.sqrt(low * high);
}

function energy(matrix: SymmetricMatrix, terms: readonly RankOne[], x: Float64Array): number {
  const image = new Float64Array(x.length);
  matrix.multiply(x, image);
  addProducts(terms, x, image);
  return inner(x, image);
}
