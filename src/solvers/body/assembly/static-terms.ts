/** Solves every load case on one space, a harmonic at a time. */

import { remembered } from '../../../collections/collections.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { familiesOf } from '../../../fem/fourier/family.js';
import { UR, UT, UZ } from '../../../fem/ring/strain.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import type { Body, LoadCase } from '../model/model.js';
import { conductionIn } from './conduction.js';
import type { DiscreteBody } from './discrete-body.js';
import { Equations } from './equations.js';
import { Drift, type FreeMotion, freeMotionsOf, isTwist, pin } from './free-motions.js';
import { addLoads, excites } from './loads.js';
import { restraintsOf } from './restraints.js';
import { Term } from './term.js';

/** The sets of displacements that are coupled. In harmonic 0, torsion stands apart. */
export function blocksOf({ plane }: Body, n: number): number[][] {
  if (plane) return [[UR, UZ]];
  return n === 0 ? [[UR, UZ], [UT]] : [[UR, UZ, UT]];
}

export interface StaticTerms {
  /** For each case. */
  readonly terms: readonly Term[][];
  /** By harmonic. */
  readonly free: ReadonlyMap<number, readonly FreeMotion[]>;
  /** The most that one harmonic has. */
  readonly unknowns: number;
}

/** @param corners the vertices that have layers of small elements */
export function solveTerms(
  model: DiscreteBody,
  cases: readonly LoadCase[],
  harmonics: readonly number[],
  corners: ReadonlySet<number>,
): StaticTerms {
  const { body, space } = model;
  const terms = cases.map((): Term[] => []);
  const free = new Map<number, FreeMotion[]>();
  const isTwisted = cases.some(({ edgeLoads }) => edgeLoads.some(({ traction }) => traction?.[UT]));
  let unknowns = 0;
  // From harmonic 2 on the restraints are the same, and so is the order of elimination.
  const systemOf = remembered((n: number) => {
    const restraints = restraintsOf(model, n);
    const motions = freeMotionsOf(model, n, restraints).filter((motion) => isTwisted || !isTwist(body, n, motion));
    free.set(n, motions);
    pin(model, n, motions, restraints, corners);
    const equationsOf = remembered((block: number) => new Equations(space, blocksOf(body, n)[block], restraints));
    return { drift: new Drift(model, n, motions), equationsOf };
  });
  for (const n of harmonics) {
    const byCase = cases.map((loadCase) => loadedTerms(model, loadCase, n));
    const own = byCase.flat();
    const { drift, equationsOf } = systemOf(Math.min(n, 2));
    for (const [block, components] of blocksOf(body, n).entries()) {
      const loaded = own.filter(({ load }) =>
        load.some((force, freedom) => force !== 0 && components.includes(freedom % 3)),
      );
      if (loaded.length === 0 || equationsOf(block).size === 0) continue;
      const equations = equationsOf(block);
      const ldlt = factored(model, n, equations);
      unknowns = Math.max(unknowns, equations.size);
      for (const term of loaded) {
        const solution = equations.reduce(drift.balanced(term));
        ldlt.solve(solution);
        if (!solution.every(Number.isFinite))
          throw new AnalysisFailure('overflow', 'the solution overflows', 'check the exponents');
        equations.expand(solution, term.displacement);
      }
    }
    for (const term of own) drift.removeFrom(term);
    for (const [k, list] of byCase.entries()) terms[k].push(...list);
  }
  model.forgetIntegrals();
  return { terms, free, unknowns };
}

function loadedTerms(model: DiscreteBody, loadCase: LoadCase, n: number): Term[] {
  const families = familiesOf(n).filter((family) => excites(loadCase, model.body.plane !== undefined, family));
  const conduct = families.length > 0 && loadCase.heating ? conductionIn(model, loadCase.heating, n) : undefined;
  return families.map((family) => {
    const term = new Term(model, family);
    term.temperature = conduct?.(family);
    addLoads(model, loadCase, term);
    return term;
  });
}

export function factored(model: DiscreteBody, n: number, equations: Equations): Ldlt {
  const ldlt = new Ldlt(equations.pattern);
  ldlt.factor(equations.assemble(model.stiffnessIn(n, equations.components)));
  if (ldlt.inertia.positive === equations.size) return ldlt;
  const hint = 'look for parts that touch only at a point; a very thin wall is for SHORE';
  throw new AnalysisFailure('ill-conditioned', `the body can move with next to no strain in harmonic ${n}`, hint);
}
