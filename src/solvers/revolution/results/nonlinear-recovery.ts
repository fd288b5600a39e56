import { remembered } from '../../../collections/collections.js';
import { type Circle, circleOf } from '../../../fem/fourier/circle.js';
import { meanSquare } from '../../../fem/fourier/family.js';
import { InelasticSections } from '../assembly/inelastic-sections.js';
import { InitialState } from '../assembly/initial-state.js';
import type { Space } from '../assembly/space.js';
import { DeflectedState, NonlinearTerms } from '../element/deflected-state.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { strainAround } from '../element/nonlinear-strain.js';
import { ES, EST, ET, ODD_ROWS, STRAIN_ROWS } from '../element/rows.js';
import type { SurfaceLoading } from '../loads/surface-loading.js';

/** What the results of a nonlinear analysis need besides its displacements and loads. */
export interface NonlinearState {
  /** Of the inelastic sections, if there are any. */
  readonly history: Float64Array | undefined;
}

const STRAIN_IS_ODD = [ES, ET, EST].map((row) => ODD_ROWS[row]);

/** Adds the nonlinear parts to each family's strains and stresses, at one integration point after another. */
export class NonlinearRecovery {
  private readonly circle: Circle;
  private readonly inelastic: InelasticSections | undefined;
  private readonly initial: InitialState | undefined;
  private readonly amplitudes: DeflectedState;
  private readonly state: DeflectedState;
  private readonly terms: NonlinearTerms;
  private readonly means: NonlinearTerms;
  private readonly paritiesOf = remembered((rows: readonly number[]) => rows.map((row) => ODD_ROWS[row]));

  constructor(
    private readonly space: Space,
    { history }: NonlinearState,
  ) {
    this.circle = circleOf(space.families);
    this.inelastic = InelasticSections.of(space, this.circle, history);
    this.initial = InitialState.of(space);
    this.amplitudes = new DeflectedState(1, space.families.length);
    this.state = new DeflectedState(1, this.circle.angles.length);
    this.terms = new NonlinearTerms(1, this.circle.angles.length);
    this.means = new NonlinearTerms(1, space.families.length);
  }

  addStrains(ip: IntegrationPoint, rows: readonly Float64Array[]): void {
    const { nonlinearStrain } = ip;
    const { circle, amplitudes, state, terms, means } = this;
    const { rotations } = nonlinearStrain;
    if (rotations.length === 0) return;
    for (let f = 0; f < rows.length; f++) {
      for (let a = 0; a < rotations.length; a++) amplitudes.rotations[a][f] = rows[f][rotations[a]];
    }
    circle.synthesize(this.paritiesOf(rotations), amplitudes.rotations[0], state.rotations[0]);
    strainAround(nonlinearStrain, state, terms, 0, this.initial?.slopeAt(ip));
    circle.analyse(STRAIN_IS_ODD, terms.values, means.values);
    for (let f = 0; f < rows.length; f++) {
      for (let row = ES; row <= EST; row++) rows[f][row] += means.strains[row][f] / meanSquare(this.space.families[f]);
    }
  }

  /** Turns the elastic stresses of the point that was strained last into its section's own. */
  addInelasticStresses(ip: IntegrationPoint, loading: SurfaceLoading, stresses: readonly Float64Array[]): void {
    const { inelastic, space } = this;
    if (!ip.response || !inelastic?.respond(ip, loading, this.terms, 0)) return;
    const width = stresses.length;
    for (let f = 0; f < width; f++) {
      for (let a = 0; a < STRAIN_ROWS.length; a++) {
        stresses[f][STRAIN_ROWS[a]] += inelastic.meanExcess[a * width + f] / meanSquare(space.families[f]);
      }
    }
  }
}
