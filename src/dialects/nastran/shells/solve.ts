/** Statics, vibration and buckling of shells. Subcases with the same supports share one factorisation. */

import { groupBy } from '../../../collections/collections.js';
import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { dot, norm, vecAt } from '../../../numerics/space-vectors.js';
import * as surface from '../../../solvers/surface/index.js';
import type { Job } from '../model.js';
import type { Subcase } from '../read/case-control.js';
import type { Eigenproblem } from '../read/plan.js';
import type { Mode, Solved, Static } from '../report/sheets.js';
import { rootsOf } from '../roots.js';
import { inRows, type Meshed, meshOf } from './mesh.js';
import type { Loading, ShellModel } from './model.js';
import { displacementsOf, motionOf, staticOf } from './results.js';
import { type Held, heldShell } from './supports.js';

/** The share of the loads, or of a displacement, above which round-off or a lost load is worth a word. */
const NOTABLE = 1e-4;

export function solveShells({ plan, parameters }: Job, model: ShellModel): Solved {
  const diagnostics: Diagnostic[] = [];
  const loadingOf = ({ id }: Subcase): Loading => model.loadings.get(id) as Loading;
  const states = new Map<Subcase, { state: surface.LinearState; meshed: Meshed; equations: surface.Equations }>();
  const results = new Map<Subcase, Static>();
  for (const subcases of groupBy(plan.statics, ({ spc }) => spc?.id).values()) {
    const meshed = meshOf(model, loadingOf(subcases[0]));
    const held = heldShell(model, meshed, loadingOf(subcases[0]));
    const equations = new surface.Equations(held.shell);
    const cases = subcases.map((subcase) =>
      loadCaseOf(model, meshed, held, loadingOf(subcase), parameters.pressureFollows),
    );
    for (const [index, state] of explained(() => surface.linearStatics(equations, cases)).entries()) {
      const subcase = subcases[index];
      const balance = surface.balanceOf(held.shell, state);
      diagnostics.push(...doubtsOf(subcase, held, state, balance.loads));
      results.set(
        subcase,
        staticOf(subcase, model, { ...meshed, shell: held.shell, state, balance, loading: loadingOf(subcase) }),
      );
      if (plan.eigenproblems.some(({ loaded }) => loaded === subcase))
        states.set(subcase, { state, meshed, equations });
    }
  }

  const modesOf = (problem: Eigenproblem): Mode[] => {
    const { subcase, loaded, roots } = problem;
    const base = loaded && states.get(loaded);
    const meshed = base?.meshed ?? meshOf(model, loadingOf(subcase));
    const mass = base ? undefined : parameters.lumpsMass ? 'lumped' : 'consistent';
    const isSame = base && loaded.spc?.id === subcase.spc?.id;
    const equations = isSame
      ? base.equations
      : new surface.Equations(heldShell(model, meshed, loadingOf(subcase), mass).shell);
    const K = isSame ? base.state.K : equations.stiffness();
    let reversed: number | undefined;
    const lowest = (count: number): surface.Eigenmode[] => {
      if (!base) return surface.vibration({ equations, configuration: equations.atRest, K, levels: [] }, count);
      const found = surface.buckling(equations, { ...base.state, K }, count);
      reversed = found.reversed;
      return found.modes;
    };
    const modes = explained(() => rootsOf(problem, lowest, diagnostics));
    if (reversed !== undefined && roots.lowest < 0) {
      const message = `the reversed loads buckle the shell at a factor of ${Math.abs(reversed).toPrecision(5)}; negative factors are not listed`;
      if (!(Math.abs(reversed) >= 0.99 * modes[0]?.value)) diagnostics.push(warning('no-buckling', message, roots.at));
    }
    return modes.map(({ value, motion }) => ({
      value,
      shape: () => displacementsOf(model, meshed, motion),
      motion: () => motionOf(meshed, motion),
    }));
  };
  const spectra = plan.eigenproblems.map((problem) => ({ problem, modes: modesOf(problem) }));
  return { statics: plan.statics.flatMap((subcase) => results.get(subcase) ?? []), spectra, diagnostics };
}

function loadCaseOf(
  { plates }: ShellModel,
  { mesh, nodeOf }: Meshed,
  { slots, idle }: Held,
  loading: Loading,
  pressureFollows: boolean,
): surface.LoadCase {
  const { forces, values, tractions, gravity } = loading;
  if (idle.some((slot) => values[slot] !== 0)) {
    throw new AnalysisFailure(
      'unsupported',
      "an enforced rotation must be about an axis in the wall's plane",
      'give the point a system that lies along the wall',
    );
  }
  const nodal = new Float64Array(6 * mesh.nodeIds.length);
  for (const [point, node] of nodeOf.entries())
    if (node >= 0) nodal.set(forces.subarray(6 * point, 6 * point + 6), 6 * node);
  const pressures = new Float64Array(mesh.nodeOf.length);
  for (const [e, corners] of loading.pressures.entries()) if (corners) pressures.set(inRows(corners), mesh.starts[e]);
  const temperatures = loading.temperatures?.flatMap(({ rise, gradient }, e) =>
    plates[e].nodes.flatMap(() => [rise, gradient * plates[e].wall.thickness]),
  );
  const settlements = slots.map((slot) => (slot < 0 ? 0 : values[slot]));
  return {
    nodal,
    pressures,
    tractions,
    gravity,
    liquids: [],
    pressureFollows,
    settlements,
    temperatures: temperatures && Float64Array.from(temperatures),
  };
}

/** Fails if a load acts where the elements have no stiffness. A moment about a smooth wall's normal is only warned of. */
function doubtsOf(
  { id, load, at }: Subcase,
  { shell, slots }: Held,
  { roundOff, loadCase }: surface.LinearState,
  loads: Float64Array,
): Diagnostic[] {
  const { mesh, constraints } = shell;
  let size = 0;
  for (let block = 0; block < loads.length / 3; block++)
    size = Math.max(size, norm(vecAt(loads, block)) / (block % 2 ? mesh.size : 1));
  const given = groupBy(
    constraints.filter((_, index) => slots[index] >= 0),
    ({ node, turns }) => 2 * node + Number(turns),
  );
  for (const [index, { node, turns, direction }] of constraints.entries()) {
    const block = 2 * node + Number(turns);
    const lost = Math.abs(dot(vecAt(turns ? loadCase.nodal : loads, block), direction)) / (turns ? mesh.size : 1);
    if (
      slots[index] >= 0 ||
      lost <= NOTABLE * size ||
      given.get(block)?.some((own) => Math.abs(dot(own.direction, direction)) > 0.999)
    )
      continue;
    const message = `in subcase ${id}, point ${mesh.nodeIds[node]} is loaded in a direction in which its elements have no stiffness`;
    throw new AnalysisFailure('mechanism', message, 'a wall needs a material for bending, and one for stretching');
  }
  const doubts: Diagnostic[] = [];
  const drilled = mesh.nodeIds.findIndex((_, node) => {
    const moment = vecAt(loadCase.nodal, 2 * node + 1);
    return !mesh.folded[node] && Math.abs(dot(moment, vecAt(mesh.normals, node))) > 0.2 * norm(moment);
  });
  if (drilled >= 0) {
    const message = `in subcase ${id}, the moment at point ${mesh.nodeIds[drilled]} is in part about the wall's normal, and that part is lost`;
    doubts.push(warning('simplification', message, load?.at ?? at, 'give it as a pair of forces'));
  }
  if (roundOff > NOTABLE) {
    const message = `round-off may be ${roundOff.toPrecision(1)} of the displacements of subcase ${id}`;
    doubts.push(
      warning(
        'ill-conditioned',
        message,
        at,
        'look for extreme ratios of stiffness, and for parts that are barely held',
      ),
    );
  }
  return doubts;
}

function explained<Result>(work: () => Result): Result {
  const result = resultOrFailure(work, 'mechanism');
  if (!(result instanceof AnalysisFailure)) return result;
  throw new AnalysisFailure(
    result.code,
    result.message.replace('node', 'point'),
    'hold it with an SPC, and see that its elements share their points',
  );
}
