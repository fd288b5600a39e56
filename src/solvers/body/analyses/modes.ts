/** Natural frequencies to a tolerance. Each harmonic is refined by itself, on one sequence of meshes. */

import { remembered } from '../../../collections/collections.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { UT } from '../../../fem/ring/strain.js';
import { productsOfRows } from '../../../numerics/dense/row-products.js';
import { lowestModes } from '../../../numerics/eigen/index.js';
import { refine } from '../../../numerics/refinement/driver.js';
import { cautiousTail } from '../../../numerics/refinement/estimators.js';
import type { DiscreteBody } from '../assembly/discrete-body.js';
import { Equations } from '../assembly/equations.js';
import { freeMotionsOf, isTwist } from '../assembly/free-motions.js';
import { restraintsOf } from '../assembly/restraints.js';
import { blocksOf } from '../assembly/static-terms.js';
import { Term } from '../assembly/term.js';
import { cornersOf } from '../model/corners.js';
import type { Body, Request } from '../model/model.js';
import { Field } from '../results/field.js';
import { GradedMesh } from './graded-mesh.js';

export interface Mode {
  readonly harmonic: number;
  /** In radians for a unit of time. A rigid motion has 0. */
  readonly omega: number;
  readonly isTorsion: boolean;
  shape(): Field;
}

export interface Vibration {
  /** For each harmonic, the lowest first. */
  readonly modes: readonly (readonly Mode[])[];
  readonly error: number;
  readonly mass: number;
}

const SLOWEST = 0.7;
/** The search ends once the lowest frequency has risen for so many harmonics beyond the second. */
const RISES = 2;
/** A free body's stiffness is raised by its mass times this share of the square of the frequency of a shear wave across it. */
const SHIFT = 1e-5;

export function solveModes(body: Body, count: number, request: Request): Vibration {
  const { suspects } = cornersOf(body, [], []);
  const mesh = new GradedMesh(body, suspects, 3);
  const modelAt = remembered((level: number) => {
    for (const corner of suspects)
      if (corner.kind !== 'point support' && corner.kind !== 'blunt corner') mesh.deepen(corner, 1);
    // Many waves need more elements, which a degree cannot make up for.
    if (level >= 3 && level % 2 === 1) mesh.shrink(mesh.elements, 0.75);
    return mesh.atLevel(level, [body.plane ? 0 : 1]) ?? null;
  });
  const { first = 0, last = body.plane ? 0 : HIGHEST_HARMONIC } = request.harmonics ?? {};
  const found: { modes: Mode[]; error: number }[] = [];
  for (let n = first; n <= last && (request.harmonics || !hasRisen(found)); n++) {
    request.progress?.((n - first) / (request.harmonics ? last - first + 1 : n + 4));
    found.push(refined(modelAt, n, count, request.tolerance));
  }
  const error = Math.max(...found.map((own) => own.error));
  return { modes: found.map(({ modes }) => modes), error, mass: massOf(modelAt(0) as DiscreteBody) };
}

function hasRisen(found: readonly { modes: readonly Mode[] }[]): boolean {
  const lowest = found.slice(2).map(({ modes }) => modes[0]?.omega ?? 0);
  return (
    lowest.length > RISES && lowest.slice(-RISES).every((omega, k) => omega >= lowest[lowest.length - RISES - 1 + k])
  );
}

function refined(modelAt: (level: number) => DiscreteBody | null, n: number, count: number, tolerance: number) {
  return refine<Mode[], { modes: Mode[]; change: number; error: number }>(
    {
      solve: (level) => {
        const model = modelAt(level);
        return model ? modesOn(model, n, count) : undefined;
      },
      estimate: ([coarse, modes], before) => {
        const change = Math.max(
          0,
          ...modes.map(({ omega }, k) => (omega > 0 ? Math.abs((coarse[k]?.omega ?? 0) / omega - 1) : 0)),
        );
        return { modes, change, error: change * (before ? cautiousTail(change, before.change, SLOWEST) : 1) };
      },
      survives: () => true,
      tooLarge: 'the mesh is too large for an estimate of its error',
    },
    {
      isAccurate: ({ error }) => error <= tolerance,
      isStalled: ({ change }, best) => change >= best.change,
      mostStalls: 2,
    },
  );
}

export function modesOn(
  model: DiscreteBody,
  n: number,
  count: number,
  restraints = restraintsOf(model, n),
  blocks = blocksOf(model.body, n),
): Mode[] {
  const { body, space, laws } = model;
  const free = freeMotionsOf(model, n, restraints);
  const waves = laws.flatMap(({ moduli, density }) =>
    density > 0 ? moduli.g13 / density / (body.mesh.size + body.mesh.centre.x) ** 2 : [],
  );
  const modes = blocks.flatMap((components) => {
    const isTorsion = components[0] === UT;
    const rigid = free.filter((motion) => isTwist(body, n, motion) === isTorsion).length;
    const equations = new Equations(space, components, restraints);
    if (equations.size === 0) return [];
    const K = equations.assemble(model.stiffnessIn(n, components));
    const M = equations.assemble(massIn(model, components.length));
    const shift = rigid > 0 ? SHIFT * Math.min(...waves) : 0;
    K.setSum(1, K, shift, M);
    const { values, vectors } = lowestModes(K, M, count);
    return vectors.map((vector, k): Mode => {
      const shape = (): Field => {
        const term = new Term(model, { n, sine: false });
        equations.expand(vector, term.displacement);
        return new Field(model, [term]);
      };
      return { harmonic: n, omega: k < rigid ? 0 : Math.sqrt(Math.max(0, values[k] - shift)), isTorsion, shape };
    });
  });
  return modes.sort((a, b) => a.omega - b.omega).slice(0, count);
}

function massIn(model: DiscreteBody, stride: number): (element: number) => Float64Array {
  const { count, length } = model.rule;
  const M = new Float64Array((stride * count) ** 2);
  return (element) => {
    const products = productsOfRows(model.rule.on(element).values, count, length);
    const { density } = model.lawIn(element);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) {
        for (let c = 0; c < stride; c++)
          M[(stride * i + c) * stride * count + stride * j + c] = density * products[i * count + j];
      }
    }
    return M;
  };
}

function massOf(model: DiscreteBody): number {
  let mass = 0;
  for (const element of model.space.elements.keys()) {
    for (const root of model.rule.on(element).roots) mass += model.lawIn(element).density * root * root;
  }
  return model.body.plane ? mass : 2 * Math.PI * mass;
}
