/**
 * The equations of equilibrium under large rotations. A hybrid element's stresses are unknowns of Newton's method too:
 * its tangent takes them as the last iteration predicted them, and not from the displacements, whose small errors
 * stretch a thin shell hugely. Both are the same at equilibrium.
 */

import type { Standing } from '../../../diagnostics/already-buckled.js';
import { byCell } from '../../../fem/cells/connectivity.js';
import { applyHeldLoads, type PathPoint, type StagedSystem, type Tangent } from '../../../numerics/path/index.js';
import { norm, vecAt } from '../../../numerics/space-vectors.js';
import { type Ldlt, type RankOne, type SymmetricMatrix, UpdatedFactor } from '../../../numerics/sparse/index.js';
import { addMultiple, scale } from '../../../numerics/vectors.js';
import { type Configuration, ElementConfiguration, temperaturesOf } from '../assembly/configuration.js';
import { type Equations, isFiniteMatrix, type Pull } from '../assembly/equations.js';
import { FollowingPressure } from '../assembly/following-pressure.js';
import { deadLoads, momentOn } from '../assembly/loading.js';
import { MOST_TURN } from '../assembly/rotation.js';
import type { LoadCase } from '../model/shell.js';
import { UpdatedRotations } from './updated-rotations.js';

interface Loading {
  readonly dead: Float64Array;
  readonly pressure: FollowingPressure;
  readonly temperatures?: Float64Array;
}

/** A loading at its present factor, and its nodal forces at factor 1, which assembly completes. */
interface Acting extends Loading {
  readonly factor: number;
  readonly loads: Float64Array;
}

/** Room for one kind of element's prediction. */
interface Prediction {
  readonly before: ElementConfiguration;
  readonly step: Float64Array;
  readonly forces: Float64Array;
}

export class LoadedShell implements StagedSystem {
  stage: StagedSystem['stage'] = 'rising';
  readonly size: number;
  readonly weights: Float64Array;
  readonly rotations: UpdatedRotations;
  /** How many tangents have been formed. */
  iterations = 0;
  private readonly K: SymmetricMatrix;
  private ldlt: Ldlt | undefined;
  private readonly rising: Loading;
  private readonly held: Loading | undefined;
  private readonly predictionOf: (element: number) => Prediction;
  /** The last point of the path, and the last iteration. */
  private anchors: Configuration[];

  constructor(
    private readonly equations: Equations,
    loadCase: LoadCase,
    held?: LoadCase,
  ) {
    const { shell, freedoms, workOf } = equations;
    this.size = freedoms.numbering.size;
    this.weights = new Float64Array(this.size);
    freedoms.numbering.unknownOf.forEach((unknown, i) => {
      if (unknown >= 0) this.weights[unknown] = i % 6 < 3 ? 1 / shell.mesh.size : 1;
    });
    this.rotations = new UpdatedRotations(
      shell.mesh,
      freedoms,
      freedoms.prescribedBy(held ?? loadCase),
      held && freedoms.prescribedBy(loadCase),
    );
    this.K = equations.newMatrix();
    const loadingOf = (loads: LoadCase): Loading => ({
      dead: deadLoads(shell, loads, !loads.pressureFollows),
      pressure: new FollowingPressure(shell, loads, workOf),
      temperatures: loads.temperatures,
    });
    this.rising = loadingOf(loadCase);
    this.held = held && loadingOf(held);
    this.predictionOf = byCell(shell.mesh, (cell) => {
      const { shape, size } = workOf(shell.mesh.cells.indexOf(cell));
      const before = new ElementConfiguration(shape.rest, false);
      return { before, step: new Float64Array(size), forces: new Float64Array(size) };
    });
    this.anchors = [this.rotations.configurationAt(new Float64Array(this.size), 0)];
  }

  /** Applies the held loads, and gives the point from which the others rise. To be called once, and first. */
  start(standing?: Standing): PathPoint {
    const start = applyHeldLoads(this, standing);
    this.rotations.beginSecondStage();
    return start;
  }

  commit({ u, factor }: PathPoint): void {
    this.rotations.advance(u, factor);
    this.anchors = [this.rotations.configurationAt(u, factor)];
  }

  linearize(values: Float64Array, factor: number, residual: Float64Array, loadRate: Float64Array): Tangent {
    const { equations } = this;
    const configuration = this.rotations.configurationAt(values, factor);
    if (!configuration.large.rotations.every(({ vector }) => norm(vector) < MOST_TURN)) return refuse(residual);
    const acting = this.actingAt(factor);
    if (!acting.every(({ pressure }) => pressure.settle(configuration.motion))) return refuse(residual);
    const { inner, pull, levels } = this.assemble(configuration, acting);
    const unbalanced = inner.map((force) => -force);
    for (const own of acting) addMultiple(unbalanced, own.factor, own.loads);
    const rates = acting[0].loads.map((load, i) => load + pull.forces[i]);
    equations.freedoms.reduce(unbalanced, residual);
    equations.freedoms.reduce(rates, loadRate);
    if (!isFiniteMatrix(this.K)) return refuse(residual);
    this.anchors[1] = configuration;
    this.iterations++;
    this.ldlt ??= equations.solver(0);
    this.ldlt.factor(this.K);
    return new UpdatedFactor(this.ldlt, levels);
  }

  /** The stiffness in a state of equilibrium that another system has found. */
  tangentAt(configuration: Configuration, factor: number): { K: SymmetricMatrix; levels: RankOne[] } {
    this.anchors = [configuration];
    const acting = this.actingAt(factor);
    for (const { pressure } of acting) pressure.settle(configuration.motion);
    return { K: this.K, levels: this.assemble(configuration, acting).levels };
  }

  /** The loading that the factor multiplies comes first. */
  private actingAt(factor: number): Acting[] {
    const { held, rising, stage } = this;
    const at = (loading: Loading, own: number): Acting => ({ ...loading, factor: own, loads: loading.dead.slice() });
    if (!held) return [at(rising, factor)];
    return stage === 'held' ? [at(held, factor)] : [at(rising, factor), at(held, 1)];
  }

  /** Fills K and the loads. `pull` is what the first loading's prescribed motion and temperatures add to its own. */
  private assemble(configuration: Configuration, acting: readonly Acting[]) {
    const inner = new Float64Array(configuration.motion.length);
    const pull = { prescribed: this.rotations.prescribed, forces: new Float64Array(inner.length) };
    this.K.clear();
    this.addElements({ ...configuration, temperatures: temperaturesIn(acting) }, acting, inner, [pull]);
    for (const own of acting) this.addMoments(configuration, own, [pull]);
    const levels = acting.flatMap(({ pressure, factor }) =>
      pressure.levelStiffness(this.equations.freedoms, factor, pull),
    );
    return { inner, pull, levels };
  }

  private addElements(
    configuration: Configuration,
    acting: readonly Acting[],
    inner: Float64Array,
    pulls: readonly Pull[],
  ): void {
    const { equations } = this;
    const { workOf, shell } = equations;
    const anchor = this.nearestAnchor(configuration);
    const [{ temperatures }] = acting;
    for (let e = 0; e < shell.mesh.elementIds.length; e++) {
      const work = workOf(e);
      work.strain(e, configuration);
      const forces = work.findForces();
      const stiffening = work.element.hybrid ? this.predictForces(e, configuration, anchor) : forces;
      work.setElasticStiffness();
      work.addStressStiffness();
      for (let k = 0; k < acting.length; k++) {
        const { pressure, factor, loads } = acting[k];
        if (!pressure.actsOn(e)) continue;
        pressure.place(e, 1);
        pressure.addForces(1, loads);
        pressure.addStiffness(factor);
      }
      work.configuration.turnStiffness(work.K, stiffening);
      work.addToNodes(forces, 1, inner);
      if (temperatures) work.addThermalLoads(temperatures, pulls[0].forces);
      equations.add(this.K, work.K, work.nodes, pulls);
    }
  }

  private addMoments(configuration: Configuration, { dead, factor, loads }: Acting, pulls: readonly Pull[]): void {
    const K = new Float64Array(36);
    for (let node = 0; node < loads.length / 6; node++) {
      const moment = vecAt(dead, 2 * node + 1);
      if (norm(moment) === 0) continue;
      loads.set(momentOn(this.equations.shell, node, moment, configuration, K), 6 * node + 3);
      scale(K, factor);
      this.equations.add(this.K, K, [node], pulls);
    }
  }

  /** After a step has been cut, the last iteration lies farther off than the last point. */
  private nearestAnchor({ motion }: Configuration): Configuration {
    const { size } = this.equations.shell.mesh;
    const [point, iteration = Infinity] = this.anchors.map((anchor) =>
      anchor.motion.reduce((sum, value, i) => sum + ((value - motion[i]) / (i % 6 < 3 ? size : 1)) ** 2, 0),
    );
    return this.anchors[Number(iteration < point)];
  }

  /** Gives the element the stresses that follow from the anchor's to first order. */
  private predictForces(element: number, configuration: Configuration, anchor: Configuration): Float64Array {
    const work = this.equations.workOf(element);
    const { before, step, forces } = this.predictionOf(element);
    before.take(anchor, work.nodes);
    for (let a = 0; a < work.nodes.length; a++) {
      const at = 6 * work.nodes[a];
      for (let i = 0; i < 3; i++) {
        step[6 * a + i] = configuration.motion[at + i] - anchor.motion[at + i];
        step[6 * a + 3 + i] = 0;
        for (let j = 0; j < 3; j++) {
          step[6 * a + 3 + i] +=
            before.slopes[9 * a + 3 * i + j] * (configuration.motion[at + 3 + j] - anchor.motion[at + 3 + j]);
        }
      }
    }
    for (let i = 0; i < step.length; i++) before.motion[i] += step[i];
    work.element.products?.addValues(work.shape.rest, before.motion, 1, 1, work.measures.fill(0));
    work.element.products?.addValues(work.shape.rest, step, 0, -1, work.measures);
    work.findStresses();
    if (configuration.temperatures) work.relieve(configuration.temperatures);
    return work.findForces(forces);
  }
}

function temperaturesIn([loadCase, held]: readonly Acting[]): Float64Array | undefined {
  return temperaturesOf({ loadCase, factor: loadCase.factor, held });
}

/** Tells the driver that a state makes no sense. */
function refuse(residual: Float64Array): Tangent {
  residual.fill(Number.NaN);
  return { solve: () => undefined, negative: 0, singular: true };
}
