/** Collapse with large deflection, and with yielding where materials have a curve: refined until its factor settles. */

import { unlessFailed } from '../../../diagnostics/failure.js';
import { greatestPlasticStrain } from '../../../materials/plasticity/yielding-section.js';
import type { PathPoint } from '../../../numerics/path/index.js';
import { refine } from '../../../numerics/refinement/driver.js';
import { cautiousTail } from '../../../numerics/refinement/estimators.js';
import { bucklingDemand } from '../analyses/buckling.js';
import type { Crimping } from '../analyses/crimping.js';
import { Prestress } from '../analyses/prestress.js';
import type { Request } from '../analyses/refinement.js';
import { Grid, type Mesh, meshOf } from '../assembly/grid.js';
import { isUneven, isWavy } from '../coupled/symmetry.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { isDiscretelyHeld } from '../model/discrete-supports.js';
import { heldPart, type LoadCase, released } from '../model/load-case.js';
import { type Shell, sizeOf, yielding } from '../model/structure.js';
import { LostPath } from '../nonlinear/first-instability.js';
import type { LoadedShell } from '../nonlinear/loaded-shell.js';
import { supportedPathBuckling } from '../nonlinear/supported-buckling.js';
import { unevenPathBuckling } from '../nonlinear/uneven-path.js';
import { crestOf } from '../results/crest.js';
import { type CollapsePath, EvenCollapse } from './even-path.js';
import { type StrainedPoint, type Straining, towardsHinges } from './hinges.js';
import { elementCount, isStableOn, joined, nearEdges } from './long-walls.js';

export interface PathCollapse extends CollapsePath {
  /** Of the factor, as a share of it. None if no two grids have found a collapse. */
  readonly error?: number;
  /** The same of the greatest plastic strain, under even loads. */
  readonly strainError?: number;
  /** Under uneven loads: a harmonic outside the series that may be unstable, and a wall that crimps in shear. */
  readonly leftOut?: number;
  readonly crimping?: Crimping;
  /** The classical factor, if a shell with waves was still stable far past it. */
  readonly outlived?: number;
}

interface Estimate extends PathCollapse {
  readonly change?: number;
  readonly strainChange?: number;
}

/** By level. A shell that yields gains more from shorter elements, which it gets where it needs them. */
const DEGREES = { elastic: [4, 6, 8, 10, 12], yielding: [4, 5, 6, 6, 7] };
/** The share of the tolerance to which one path locates its factor. */
const PRECISION = 0.05;
const SLOWEST = 0.6;
const SLOWEST_STRAIN = 0.5;
/** Of an element, against its wall's thickness. In a shorter one a hinge would strain beyond the theory. */
const SHORTEST = 1 / 32;
/** The search begins near this strain at the latest, where metals yield. */
const FIRST_STRAIN = 1e-3;
/** The waves that keep their elements beside an edge. Each level doubles them, so the estimate covers what is left out. */
const FIRST_REACH = 2;
/** The waves' mesh is thinned if it has this many times the elements. */
const WORTH_THINNING = 1.5;

export function pathCollapse(elastic: Shell, loadCase: LoadCase, request: Request): PathCollapse {
  const shell = yielding(elastic);
  if (isUneven(loadCase) || isWavy(shell) || isDiscretelyHeld(shell)) return unevenCollapse(shell, loadCase, request);
  // Held loads may pass the classical factor and yet be stable, if deflection stiffens the shell.
  const classical = unlessFailed(() => bucklingDemand(shell, loadCase, request, 1), 'already-buckled');
  const demand = classical ?? bucklingDemand(shell, released(heldPart(loadCase)), request, 1);
  const waves = meshOf(shell, demand);
  const refined = (meshAt: (level: number) => Mesh) =>
    evenCollapse(shell, loadCase, request, meshAt, classical?.factor);
  const plain = meshOf(shell, { harmonic: demand.harmonic });
  const thinned = (level: number): Mesh => nearEdges(waves, plain, FIRST_REACH * 2 ** level);
  if (elementCount(waves) > WORTH_THINNING * elementCount(thinned(1))) {
    const found = refined(thinned);
    const last = found.points.at(-1);
    if (found.mode && last && isStableOn(waves, found.system, last, request)) return found;
  }
  return refined(() => waves);
}

/** @param meshAt gives the bounds that a level must have, to which those of its hinges are added */
function evenCollapse(
  shell: Shell,
  loadCase: LoadCase,
  request: Request,
  meshAt: (level: number) => Mesh,
  classical = 1,
): PathCollapse {
  const degrees = shell.plasticity ? DEGREES.yielding : DEGREES.elastic;
  const linear = Prestress.linear(new Grid(shell, meshAt(0), { degree: degrees[0], split: 1 }), loadCase);
  const precision = Math.max(1e-7, PRECISION * request.tolerance);
  const solve = (level: number, coarser?: CollapsePath): CollapsePath => {
    const last = coarser?.points.at(-1);
    const hinged = coarser && last && shell.plasticity && towardsHinges(strainingAt(coarser.system, last), SHORTEST);
    const finer = hinged ? joined(hinged, meshAt(level)) : meshAt(level);
    const degree = request.order ? request.order + (shell.plasticity ? 0 : 2 * level) : degrees[level];
    const grid = new Grid(shell, finer, { degree, split: 1, fineness: level }, true);
    const first = Math.min(classical, firstStrain(shell) / linear.strain);
    const expected = coarser?.mode ? coarser : Number.isFinite(first) ? first : 1;
    return new EvenCollapse(grid, loadCase, request, linear.twists, precision).run(expected);
  };
  const estimate = ([rough, better]: readonly CollapsePath[], before?: Estimate): Estimate => {
    if (!better.mode) return better.end === 'lost' && before?.error !== undefined ? before : better;
    const change = Math.abs(rough.factor / better.factor - 1);
    const tail = before?.change === undefined ? 1 : cautiousTail(change, before.change, SLOWEST);
    const [was, is] = [rough, better].map(peakStrainOf);
    const strainChange = Math.abs(is - was) / (is || 1);
    // The peak at a hinge converges slowly or not at all, so its changes are always taken to shrink at the slowest.
    const strainError =
      is > 0 ? Math.max(strainChange, SLOWEST_STRAIN * (before?.strainChange ?? 0)) / (1 - SLOWEST_STRAIN) : undefined;
    return { ...better, change, error: Math.max(change * tail, precision), strainChange, strainError };
  };
  return refine<CollapsePath, Estimate>(
    {
      count: request.order && !shell.plasticity ? 2 : degrees.length,
      solve,
      estimate,
      survives: ({ code }) => code !== 'already-buckled',
    },
    {
      isAccurate: ({ end, error = 1 }) => end === 'beyond' || error <= request.tolerance,
      isStalled: (latest, best) => latest === best || latest.end === 'lost',
    },
  );
}

function unevenCollapse(shell: Shell, loadCase: LoadCase, request: Request): PathCollapse {
  try {
    const buckling = isDiscretelyHeld(shell) ? supportedPathBuckling : unevenPathBuckling;
    const { modes, crimping, errors, leftOut, path, outlived } = buckling(shell, loadCase, request);
    const [mode] = modes;
    const factor = mode?.value ?? crimping?.factor;
    if (factor === undefined) return { ...path, end: 'beyond', factor: path.points.at(-1)?.factor ?? 0, outlived };
    const points = path.points.filter((point) => point.factor <= factor);
    return {
      ...path,
      points,
      end: mode?.kind ?? 'bifurcation',
      factor,
      mode,
      crimping,
      leftOut,
      error: errors.factors,
    };
  } catch (fault) {
    if (!(fault instanceof LostPath)) throw fault;
    const { system, points } = fault;
    return { system, points, end: 'lost', factor: points.at(-1)?.factor ?? 0 };
  }
}

/** That of yield, or for an elastic shell that which turns a plate of its size as far as it is thick. */
function firstStrain(shell: Shell): number {
  if (shell.plasticity) return FIRST_STRAIN;
  const thicknesses = shell.segments.flatMap(({ section }) => section.layers.map(({ thickness }) => thickness[0]));
  return Math.min(FIRST_STRAIN * 10, Math.max(...thicknesses, 1e-3 * sizeOf(shell)) / sizeOf(shell));
}

function peakStrainOf({ system, points }: CollapsePath): number {
  const last = points.at(-1);
  if (!last || !system.history) return 0;
  system.equilibrium(last);
  return system.large.inelastic?.plasticStrain ?? 0;
}

/** The plastic strains at a point of the path. */
export function strainingAt(system: LoadedShell, point: PathPoint): Straining {
  const { large, space } = system;
  const { u, factors } = system.equilibrium(point);
  const points = new Map<IntegrationPoint, StrainedPoint>();
  large.visitSections(u, factors, (ip, k, { history }) => {
    const strained = points.get(ip) ?? { around: new Float64Array(large.circle.angles.length) };
    strained.around[k] = greatestPlasticStrain(history);
    points.set(ip, strained);
  });
  return { grid: space.grid, angles: large.circle.angles, points };
}

export interface CollapseStep {
  readonly factor: number;
  /** The greatest of the wall, in the plane of the meridian. */
  readonly displacement: number;
  readonly plasticStrain: number;
}

export function stepsOf({ system, points }: Pick<CollapsePath, 'system' | 'points'>): CollapseStep[] {
  return points.map((point) => {
    const { u } = system.equilibrium(point);
    const plasticStrain = system.large.inelastic?.plasticStrain ?? 0;
    return { factor: point.factor, displacement: crestOf(system.space, u).height, plasticStrain };
  });
}
