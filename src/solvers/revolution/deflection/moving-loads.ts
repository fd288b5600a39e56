import { type Family, meanSquare } from '../../../fem/fourier/family.js';
import type { Element } from '../assembly/grid.js';
import { InitialState } from '../assembly/initial-state.js';
import type { Space } from '../assembly/space.js';
import { addRowForces, type IntegrationPoint, rowsAt } from '../element/integration-point.js';
import { type Moduli, ROWS, UR, UT } from '../element/rows.js';
import {
  addGradientStiffness,
  applyGradient,
  gradientAt,
  hasGradient,
  type LoadGradient,
} from '../loads/load-gradient.js';
import type { LoadCase } from '../model/load-case.js';

/** Is shown the mean forces on the rows of an integration point, in one family. */
export type ForceVisitor = (ip: IntegrationPoint, family: Family, forces: Float64Array) => void;

const USED = UT + 1;

/** What fluids and spin add as the shell moves. They couple no families, so nothing is sampled. */
export class MovingLoads {
  private readonly elements: readonly Element[];
  private readonly gradient: LoadGradient = { fluid: 0, spin: 0 };
  private readonly initial: InitialState | undefined;
  private readonly rows = new Float64Array(ROWS);

  /** @param factors those of the case's loads, which the owner keeps up to date */
  constructor(
    private readonly space: Space,
    private readonly loadCase: LoadCase,
    readonly factors: Float64Array,
  ) {
    this.elements = hasGradient(loadCase) ? space.grid.elements : [];
    this.initial = InitialState.of(space);
  }

  /** The object is reused. */
  at(ip: IntegrationPoint): LoadGradient {
    return gradientAt(this.loadCase, ip, this.factors, this.gradient);
  }

  fluidAt(ip: IntegrationPoint): number {
    return this.elements.length > 0 ? this.at(ip).fluid : 0;
  }

  addForces(u: Float64Array, loads: Float64Array, visit?: ForceVisitor): void {
    const { space, elements, rows } = this;
    const { families } = space;
    for (let e = 0; e < elements.length; e++) {
      const { ips } = elements[e];
      space.gather(elements[e], u);
      for (let s = 0; s < ips.length; s++) {
        const gradient = this.at(ips[s]);
        if (gradient.fluid === 0 && gradient.spin === 0) continue;
        const offsets = this.initial?.rowsAt(ips[s]);
        for (let f = 0; f < families.length; f++) {
          rowsAt(ips[s], families[f].n, space.fields[f], rows, USED);
          if (offsets) for (let row = UR; row < USED; row++) rows[row] += offsets[f][row];
          applyGradient(gradient, ips[s], rows);
          for (let row = 0; row < USED; row++) rows[row] = row < UR ? 0 : rows[row] * meanSquare(families[f]);
          addRowForces(ips[s], families[f].n, rows, space.forces[f], USED);
          visit?.(ips[s], families[f], rows);
        }
      }
      space.scatter(elements[e], loads);
    }
  }

  addStiffness(moduli: Moduli, ip: IntegrationPoint): void {
    if (this.elements.length > 0) addGradientStiffness(moduli, ip, this.at(ip));
  }
}
