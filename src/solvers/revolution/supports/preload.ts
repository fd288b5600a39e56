/**
 * A preload on discrete supports. Its state repeats from bay to bay, so it couples the harmonics within each class and
 * no others, and the stiffness of a class can still be formed and factored.
 */

import { memoised, remembered } from '../../../collections/collections.js';
import { greatestCommonDivisor } from '../../../fem/fourier/circle.js';
import type { Family } from '../../../fem/fourier/family.js';
import { harmonicsOf } from '../../../fem/fourier/pattern.js';
import type { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { Preload } from '../analyses/preload.js';
import { Prestress } from '../analyses/prestress.js';
import { addPieces, type MeanModuli } from '../assembly/assemble.js';
import type { Grid } from '../assembly/grid.js';
import type { Space } from '../assembly/space.js';
import { steady, steadyMatrixOf } from '../assembly/steady-matrix.js';
import { movingSpace } from '../assembly/wet-space.js';
import type { ColumnStress } from '../coupled/column-stress.js';
import type { UnevenState } from '../coupled/deflected-stress.js';
import { LinearStress } from '../coupled/linear-stress.js';
import { ModuliSeries } from '../deflection/coupled-tangent.js';
import { arcsOf } from '../model/discrete-supports.js';
import type { LoadCase } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import { Sampling, type UnevenModuli } from '../stability/uneven-moduli.js';
import type { DenseBlock } from './column-mass.js';
import { contactsOf } from './contacts.js';
import { HeldStiffness } from './held-stiffness.js';
import { type Stage, stagedClass } from './series.js';
import { isMirrored, supportedState } from './state.js';

/** Harmonics beyond so many waves to a bay, and beyond the least, feel only the mean of the preload. */
const COUPLED = { waves: 16, least: 48 };
const ROUGH: Stage = { last: COUPLED.least, degrees: 6 };
const UNASKED = { tolerance: 0, stations: [], angles: [] };

export interface BayState extends Omit<UnevenState, 'moduli'> {
  readonly moduli: UnevenModuli;
}

/** Whether loads are the same in every bay, and their own mirror image. */
export function repeatsByBay(shell: Shell, loadCase: LoadCase): boolean {
  const period = greatestCommonDivisor(arcsOf(shell).map(({ count }) => count));
  return (
    isMirrored(loadCase) && loadCase.loads.every(({ pattern }) => harmonicsOf(pattern).every((n) => n % period === 0))
  );
}

function lastCoupled(shell: Shell): number {
  return Math.max(COUPLED.least, COUPLED.waves * contactsOf(shell).period);
}

export function roughStage(shell: Shell): Stage {
  return { ...ROUGH, last: Math.max(ROUGH.last, 4 * contactsOf(shell).period) };
}

/** Its `on` gives the mean around the ring. */
export class SupportedPreload extends Preload {
  readonly around: (grid: Grid, stage: Stage) => BayState;

  constructor(loadCase: LoadCase, nonlinear: boolean, stateOn: (grid: Grid, stage: Stage) => UnevenState) {
    super(loadCase, nonlinear, (grid) => {
      const stage = roughStage(grid.shell);
      const prestress = new Prestress(supportedState(grid, stage, loadCase, UNASKED).parts[0]);
      return { prestress, moduli: nonlinear ? stateOn(grid, stage).moduli().means : prestress.moduli(1) };
    });
    const known = memoised((grid: Grid) =>
      remembered((stage: Stage): BayState => {
        const state = stateOn(grid, { ...stage, last: Math.min(stage.last, lastCoupled(grid.shell)) });
        const { states, gradients, columns } = state;
        return { states, gradients, columns, moduli: state.moduli() };
      }),
    );
    this.around = (grid, stage) => known(grid)(stage);
  }
}

/** Harmonics of the stress beyond twice the modes' last do no work in them. */
export function supportedStress(grid: Grid, stage: Stage, loadCase: LoadCase): LinearStress {
  const ofStress = { ...stage, last: 2 * stage.last };
  const sampling = new Sampling(contactsOf(grid.shell).period, ofStress.last);
  return new LinearStress(sampling, supportedState(grid, ofStress, loadCase, UNASKED).parts);
}

/** One class on its supports, with inertia, about a preload if there is one. */
export class MovingClass {
  readonly held: HeldStiffness;
  private readonly loaded?: { readonly moduli: UnevenModuli; readonly coupled: Space; readonly columns: DenseBlock[] };

  constructor(grid: Grid, wave: Family, stage: Stage, preload?: Preload) {
    const { waves, tail } = stagedClass(contactsOf(grid.shell), wave, stage);
    const families = waves.families(0, stage.last);
    if (preload instanceof SupportedPreload) {
      const { moduli, columns } = preload.around(grid, stage);
      // The families ascend, so this space's unknowns are the first of the class's.
      const coupled = movingSpace(
        grid,
        families.filter(({ n }) => n <= lastCoupled(grid.shell)),
        preload.loadCase,
      );
      this.loaded = { moduli, coupled, columns: columns ? [columnBlock(coupled, columns)] : [] };
    }
    const { coupled, columns = [] } = this.loaded ?? {};
    const lists = [...(coupled?.links.map(({ free }) => free) ?? []), ...columns.map(({ unknowns }) => unknowns)];
    this.held = new HeldStiffness(grid, waves, families, tail, true, lists, preload?.loadCase);
  }

  /** @param elasticOf the matrix of one family */
  stiffness(elasticOf: (block: Space) => SymmetricMatrix): SymmetricMatrix {
    if (!this.loaded) return this.held.matrix(elasticOf);
    const { moduli, coupled, columns } = this.loaded;
    const means = steady(moduli.means);
    const matrix = this.held.matrix((block) => {
      const K = elasticOf(block);
      K.setSum(1, K, 1, steadyMatrixOf(block, means));
      return K;
    });
    addPieces(coupled, matrix, variationOf(moduli, coupled.families), 'ips', coupled.grid.elements);
    for (const { unknowns, values } of columns) matrix.addElement(unknowns, values, unknowns.length);
    return matrix;
  }
}

function variationOf({ sampling, variations }: UnevenModuli, families: readonly Family[]): MeanModuli {
  const series = new ModuliSeries(families, []);
  return (ip, i, j, mean) => {
    if (i === 0 && j === 0) {
      const { places = [], amplitudes = [] } = variations.get(ip) ?? {};
      series.take(places, sampling.families, amplitudes);
    }
    series.addMean(i, j, mean.fill(0));
  };
}

/** The stiffness of the columns' axial forces, from its product with each unknown that moves them. */
function columnBlock(space: Space, stress: ColumnStress): DenseBlock {
  const { grid } = space;
  const addProduct = stress.productOn(space);
  const pieces = grid.shell.columns.flatMap((columns) => grid.attachedFor(columns));
  const candidates = new Set(pieces.flatMap(({ index }) => [...space.links[index].free].filter((i) => i >= 0)));
  const products = Array.from(candidates, (unknown) => {
    const product = space.vector();
    addProduct(space.vector().fill(1, unknown, unknown + 1), product);
    return { unknown, product };
  }).filter(({ product }) => product.some((value) => value !== 0));
  const unknowns = Int32Array.from(products, ({ unknown }) => unknown);
  const values = products.flatMap(({ product }) => Array.from(unknowns, (unknown) => product[unknown]));
  return { unknowns, values: Float64Array.from(values) };
}
