/**
 * Moderate rotations, with the strains ε + e(φ) of element/nonlinear-strain.ts. Nothing is dropped from the energy, so
 * it is quartic. A following pressure adds p [(εs + εθ) n - ws t - wθ eθ] for each unit of first area. The terms are
 * sampled around the ring, and what they add to the linear equations is treated as a load (Stricklin, Martinez,
 * Tillerson, Hong and Haisler 1970). So is whatever an inelastic section adds to the elastic resultants.
 */

import { type Circle, circleOf } from '../../../fem/fourier/circle.js';
import { InelasticSections, type TrialVisitor } from '../assembly/inelastic-sections.js';
import { InitialState } from '../assembly/initial-state.js';
import type { Space } from '../assembly/space.js';
import { DeflectedState, NonlinearTerms } from '../element/deflected-state.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { type InitialSlope, strainAround } from '../element/nonlinear-strain.js';
import {
  BS,
  DRILL,
  ES,
  EST,
  ET,
  KS,
  KST,
  KT,
  type Moduli,
  ROWS,
  STRAIN_ENTRIES,
  UR,
  UT,
  UZ,
  WS,
  WT,
  zeroModuli,
} from '../element/rows.js';
import { addStretchForces, isPlain, stretchRowsAt } from '../element/stretch-rows.js';
import { addDeflectedStiffness } from '../element/tangent-moduli.js';
import { SurfaceLoading } from '../loads/surface-loading.js';
import type { LoadCase } from '../model/load-case.js';
import { DeadPressure } from './dead-pressure.js';
import { addInelasticForces } from './inelastic-forces.js';
import { type ForceVisitor, MovingLoads } from './moving-loads.js';

/** Where the membrane stiffnesses stand among the moduli. */
const A11 = ROWS * ES + ES;
const A12 = ROWS * ES + ET;
const A22 = ROWS * ET + ET;
const A66 = ROWS * EST + EST;

export class LargeDeflection {
  readonly circle: Circle;
  /** The walls and rings, element by element. They are the points of `state`. */
  readonly ips: readonly IntegrationPoint[];
  readonly pointOf: ReadonlyMap<IntegrationPoint, number>;
  /** What the latest pass found at each angle, and its largest rotation. */
  readonly state: DeflectedState;
  rotation = 0;
  /** The committed history of the inelastic sections, if there are any. */
  readonly history: Float64Array | undefined;
  readonly movingLoads: MovingLoads;
  readonly inelastic: InelasticSections | undefined;
  /** For each element, the end of its points. */
  readonly ends: readonly number[];
  private readonly plain: readonly boolean[];
  private readonly stateIsOdd: readonly boolean[];
  private readonly termIsOdd: readonly boolean[];
  readonly loading: SurfaceLoading;
  /** By point, if the shell has an initial shape. */
  private readonly slopes: readonly InitialSlope[] | undefined;
  private readonly deadPressure: DeadPressure | undefined;
  /** By family: the state under `factors` times the loads with no displacement, and the linear state. */
  private readonly factors: Float64Array;
  private readonly restrained: DeflectedState;
  private readonly amplitudes: DeflectedState;
  /** By angle, and as means against each family. */
  readonly terms: NonlinearTerms;
  private readonly means: NonlinearTerms;
  private readonly rows = new Float64Array(ROWS);
  private readonly tangent = zeroModuli();
  private visitTrial: TrialVisitor | undefined;
  private skipsInelastic = false;

  constructor(
    readonly space: Space,
    readonly loadCase: LoadCase,
    history?: Float64Array,
  ) {
    const { grid, families } = space;
    const byElement = grid.elements.map(({ ips }) => ips.filter(({ wall, ring }) => wall || ring));
    const ips = byElement.flat();
    let end = 0;
    this.ends = byElement.map(({ length }) => (end += length));
    this.ips = ips;
    this.pointOf = new Map(ips.map((ip, point) => [ip, point]));
    this.plain = ips.map(isPlain);
    this.stateIsOdd = ips.flatMap(DeflectedState.parities);
    this.termIsOdd = ips.flatMap(NonlinearTerms.parities);
    this.circle = circleOf(families);
    this.restrained = new DeflectedState(ips.length, families.length);
    this.amplitudes = new DeflectedState(ips.length, families.length);
    // An axisymmetric state is its own amplitude, and its terms are their own means.
    const isUniform = this.circle.angles.length === 1;
    this.state = isUniform ? this.amplitudes : new DeflectedState(ips.length, this.circle.angles.length);
    this.terms = new NonlinearTerms(ips.length, this.circle.angles.length);
    this.means = isUniform ? this.terms : new NonlinearTerms(ips.length, families.length);
    this.inelastic = InelasticSections.of(space, this.circle, history);
    this.history = this.inelastic?.history;
    this.loading = new SurfaceLoading(space, loadCase);
    const initial = InitialState.of(space);
    this.slopes = initial && ips.map((ip) => initial.slopeAt(ip));
    this.deadPressure =
      initial && !loadCase.pressureFollows ? new DeadPressure(space, loadCase, this.circle) : undefined;
    this.factors = new Float64Array(loadCase.loads.length);
    this.movingLoads = new MovingLoads(space, loadCase, this.factors);
  }

  /** One pass, which is a trial: the history stays as it is until `commit`. */
  addPseudoLoads(u: Float64Array, factors: Float64Array, loads: Float64Array, visit?: ForceVisitor): void {
    const { circle, ips, state, terms } = this;
    this.load(factors);
    this.findLinearState(u);
    if (state !== this.amplitudes) circle.synthesize(this.stateIsOdd, this.amplitudes.values, state.values);
    for (let point = 0; point < ips.length; point++)
      strainAround(ips[point].nonlinearStrain, state, terms, point, this.slopes?.[point]);
    if (this.inelastic && !this.skipsInelastic) addInelasticForces(this, this.inelastic, u, loads, this.visitTrial);
    this.findTerms();
    if (this.slopes) this.deadPressure?.findTerms(ips, this.slopes, this.factors, terms);
    if (terms !== this.means) circle.analyse(this.termIsOdd, terms.values, this.means.values);
    this.addForces(loads, visit);
    this.movingLoads.addForces(u, loads, visit);
  }

  /** A pass that takes every section as elastic. It is much cheaper, and the forces of the loads are the same in it. */
  addElasticPseudoLoads(u: Float64Array, factors: Float64Array, loads: Float64Array): void {
    this.skipsInelastic = true;
    this.addPseudoLoads(u, factors, loads);
    this.skipsInelastic = false;
  }

  /** A pass that shows the answer of each inelastic section, at each angle. */
  visitSections(u: Float64Array, factors: Float64Array, visit: TrialVisitor): void {
    this.visitTrial = visit;
    this.addPseudoLoads(u, factors, this.space.vector());
    this.visitTrial = undefined;
  }

  /** Does some work in which the sections keep to their tangents of the latest pass, so that no corner spoils a difference. */
  frozen<Result>(work: () => Result): Result {
    if (this.inelastic) this.inelastic.isFrozen = true;
    const result = work();
    if (this.inelastic) this.inelastic.isFrozen = false;
    return result;
  }

  /** Takes the latest pass into the history. */
  commit(): void {
    this.inelastic?.commit();
  }

  /** Adds what angle k of the latest pass adds to any integration point's linear stiffness. */
  addStiffness(moduli: Moduli, ip: IntegrationPoint, k: number): void {
    this.movingLoads.addStiffness(moduli, ip);
    const point = this.pointOf.get(ip);
    if (point === undefined) return;
    const C = ip.response && this.inelastic?.tangentAt(ip, k, this.tangent);
    for (let a = 0; C && C !== ip.stiffness && a < STRAIN_ENTRIES.length; a++) {
      const at = STRAIN_ENTRIES[a];
      moduli[at] += C[at] - ip.stiffness[at];
    }
    addDeflectedStiffness(moduli, ip, this.state, this.state.start(point) + k, C);
  }

  private load(factors: Float64Array): void {
    const { loading, ips, restrained } = this;
    let same = 0;
    while (same < factors.length && factors[same] === this.factors[same]) same++;
    if (same === factors.length) return;
    this.factors.set(factors);
    for (let point = 0; point < ips.length; point++) {
      const { rise, difference } = ips[point];
      loading.read(ips[point], factors);
      for (let f = 0, i = restrained.start(point); f < restrained.count; f++, i++) {
        for (let row = ES; row <= EST; row++) {
          restrained.forces[row][i] = -loading.rise[f] * rise[row] - loading.difference[f] * difference[row];
        }
        restrained.pressure[i] = loading.pressure[f];
      }
    }
  }

  /** N = A ε + B κ, less what the temperatures relieve. */
  private findLinearState(u: Float64Array): void {
    const { space, ips, ends, plain, rows, restrained, amplitudes } = this;
    const { families, fields, grid } = space;
    const { Ns, Nt, Nst, ws, wt, drill, dilation, pressure, twist, turn, forces } = amplitudes;
    for (let e = 0, point = 0; e < ends.length; e++) {
      space.gather(grid.elements[e], u);
      for (; point < ends[e]; point++) {
        const ip = ips[point];
        const C = ip.stiffness;
        for (let f = 0, i = amplitudes.start(point); f < families.length; f++, i++) {
          stretchRowsAt(ip, plain[point], families[f].n, fields[f], rows);
          Ns[i] = restrained.Ns[i] + C[A11] * rows[ES] + C[A12] * rows[ET];
          Nt[i] = restrained.Nt[i] + C[A12] * rows[ES] + C[A22] * rows[ET];
          Nst[i] = restrained.Nst[i] + C[A66] * rows[EST];
          wt[i] = rows[WT];
          drill[i] = rows[DRILL];
          if (ip.ring) {
            twist[i] = rows[KST];
            turn[i] = rows[BS];
            continue;
          }
          ws[i] = rows[WS];
          dilation[i] = rows[ES] + rows[ET];
          pressure[i] = restrained.pressure[i];
          if (plain[point]) continue;
          for (let row = ES, B = 0; row <= EST; row++, B += ROWS) {
            forces[row][i] += C[B + KS] * rows[KS] + C[B + KT] * rows[KT] + C[B + KST] * rows[KST];
          }
        }
      }
    }
  }

  /** N += A e, and then the products of the forces and the pressure with the rotations. */
  private findTerms(): void {
    const { ips, state, terms } = this;
    const { Ns, Nt, Nst, ws, wt, drill, dilation, pressure, count } = state;
    const { est, pDilation, pWs, pWt } = terms;
    let steepest = 0;
    for (let point = 0; point < ips.length; point++) {
      const { stiffness: C, nonlinearStrain, ring } = ips[point];
      const a11 = C[A11];
      const a12 = C[A12];
      const a22 = C[A22];
      const a66 = C[A66];
      for (let k = 0, i = state.start(point), j = terms.start(point); k < count; k++, i++, j++) {
        const es = terms.es[j];
        const et = terms.et[j];
        Ns[i] = Ns[i] + a11 * es + a12 * et;
        Nt[i] = Nt[i] + a12 * es + a22 * et;
        Nst[i] = Nst[i] + a66 * est[j];
        nonlinearStrain.findMoments(state, i, terms, j);
        const slope = ring ? (wt[i] ** 2 + drill[i] ** 2) / 2 : es + et;
        if (slope > steepest) steepest = slope;
        if (ring) continue;
        const p = pressure[i];
        pDilation[j] = p * dilation[i];
        pWs[j] = p * ws[i];
        pWt[j] = p * wt[i];
      }
    }
    this.rotation = Math.sqrt(2 * steepest);
  }

  /** The load is the pressure's, less A e on the strains, Bᵀ e on the curvatures and the moments on the rotations. */
  private addForces(loads: Float64Array, visit?: ForceVisitor): void {
    const { space, ips, ends, plain, means, rows: forces } = this;
    const { families, grid } = space;
    const { es, et, est, onWs, onWt, onDrill, onTwist, onTurn, pDilation, pWs, pWt } = means;
    for (let e = 0, point = 0; e < ends.length; e++) {
      for (; point < ends[e]; point++) {
        const ip = ips[point];
        const { stiffness: C, tr, tz } = ip;
        for (let f = 0, j = means.start(point); f < families.length; f++, j++) {
          if (ip.ring) {
            forces.fill(0);
            forces[KST] = -onTwist[j];
            forces[BS] = -onTurn[j];
          } else {
            forces[WS] = -onWs[j];
            forces[UR] = tz * pDilation[j] - tr * pWs[j];
            forces[UZ] = -tr * pDilation[j] - tz * pWs[j];
            forces[UT] = -pWt[j];
            for (let row = KS; row <= KST && !plain[point]; row++) {
              forces[row] = -(C[ROWS * ES + row] * es[j] + C[ROWS * ET + row] * et[j] + C[ROWS * EST + row] * est[j]);
            }
          }
          forces[ES] = -C[A11] * es[j] - C[A12] * et[j];
          forces[ET] = -C[A12] * es[j] - C[A22] * et[j];
          forces[EST] = -C[A66] * est[j];
          forces[WT] = -onWt[j];
          forces[DRILL] = -onDrill[j];
          addStretchForces(ip, plain[point], families[f].n, forces, space.forces[f]);
          visit?.(ip, families[f], forces);
        }
      }
      space.scatter(grid.elements[e], loads);
    }
  }
}
