import type { SolidModel } from '../model/model.js';
import type { ElementLaw } from './law.js';
import { ElementMatrices } from './matrices.js';
import { Triangle } from './triangle.js';

/** Attaches a solid element's nodes to its matrices and copies their coordinates into `corners`. */
export function attachCorners(
  model: SolidModel,
  element: number,
  matrices: ElementMatrices,
  corners: Float64Array,
): void {
  for (let c = 0; c < matrices.size / 2; c++) matrices.attach(c, model.elements.nodes[4 * element + c]);
  for (let i = 0; i < matrices.size; i++) corners[i] = model.nodes.position[matrices.slots[i]];
}

/** A triangle that is an element by itself. */
export class TriangleElement {
  private readonly matrices = new ElementMatrices(6);
  private readonly corners = new Float64Array(6);
  private readonly u = new Float64Array(6);
  private readonly triangle: Triangle;

  constructor(private readonly model: SolidModel) {
    this.triangle = new Triangle(model);
  }

  form(element: number, law: ElementLaw): ElementMatrices {
    this.place(element);
    this.matrices.clear();
    this.triangle.addTo(this.matrices, law);
    return this.matrices;
  }

  /** The strain at the centroid, which is also its mean over the volume. */
  meanStrain(element: number, _law: ElementLaw, u: Float64Array, strain: Float64Array): void {
    this.place(element);
    this.matrices.gather(u, this.model.analysis === 'axisymmetric', this.u);
    strain.fill(0);
    this.triangle.addStrainIntegral(this.u, strain);
    for (let i = 0; i < 4; i++) strain[i] /= this.triangle.volume;
  }

  private place(element: number): void {
    attachCorners(this.model, element, this.matrices, this.corners);
    this.triangle.place(this.corners, 0, 1, 2);
  }
}
