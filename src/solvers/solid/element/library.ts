import { Shape, type SolidModel } from '../model/model.js';
import { ElementLaw } from './law.js';
import type { ElementMatrices } from './matrices.js';
import { Quadrilateral } from './quadrilateral.js';
import { Shell } from './shell.js';
import { TriangleElement } from './triangle.js';

/** One reusable instance of each element of a model. What a call returns lasts until the next call. */
export class ElementLibrary {
  readonly law: ElementLaw;
  private readonly triangle: TriangleElement;
  private readonly quadrilateral: Quadrilateral;
  private readonly shell: Shell;

  constructor(private readonly model: SolidModel) {
    this.law = new ElementLaw(model);
    this.triangle = new TriangleElement(model);
    this.quadrilateral = new Quadrilateral(model);
    this.shell = new Shell(model);
  }

  form(element: number): ElementMatrices {
    this.law.select(element);
    const isShell = this.model.elements.shape[element] === Shape.shell;
    return (isShell ? this.shell : this.solid(element)).form(element, this.law);
  }

  meanStrain(element: number, u: Float64Array, strain: Float64Array): void {
    this.law.select(element);
    this.solid(element).meanStrain(element, this.law, u, strain);
  }

  resultants(element: number, u: Float64Array, out: Float64Array, offset: number): void {
    this.law.select(element);
    this.shell.resultants(element, this.law, u, out, offset);
  }

  private solid(element: number): TriangleElement | Quadrilateral {
    return this.model.elements.shape[element] === Shape.triangle ? this.triangle : this.quadrilateral;
  }
}
