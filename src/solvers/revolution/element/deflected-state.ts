/**
 * What large deflection knows of some walls and rings. The numbers run by integration point, then by variable, then by
 * angle or by family, as a `Circle` and a checkpoint want them. Each variable is a view that begins at its own first
 * number, so one index serves them all: at i = start(point) + angle they are Ns[i], ws[i] and so on.
 */

import type { Ring } from '../model/structure.js';

class PointVariables {
  readonly values: Float64Array;

  /** @param count of the angles or families */
  constructor(
    readonly variables: number,
    points: number,
    readonly count: number,
  ) {
    this.values = new Float64Array(variables * points * count);
  }

  start(point: number): number {
    return point * this.variables * this.count;
  }

  protected views(first: number, length: number): Float64Array[] {
    return Array.from({ length }, (_, i) => this.values.subarray((first + i) * this.count));
  }
}

/** A ring has no ws, dilation or pressure. It keeps its twist and its turn in the places of the first two. */
export class DeflectedState extends PointVariables {
  readonly forces = this.views(0, 3);
  readonly Ns = this.forces[0];
  readonly Nt = this.forces[1];
  readonly Nst = this.forces[2];
  readonly rotations = this.views(3, 4);
  readonly ws = this.rotations[0];
  readonly wt = this.rotations[1];
  readonly drill = this.rotations[2];
  readonly twist = this.ws;
  readonly turn = this.rotations[3];
  /** The linear part of εs + εθ. */
  readonly dilation = this.turn;
  readonly pressure = this.views(7, 1)[0];

  constructor(points: number, count: number) {
    super(8, points, count);
  }

  /** Which of a point's variables go as sines in the cosine family. */
  static parities({ ring }: { readonly ring?: Ring }): boolean[] {
    return [false, false, true, ring !== undefined, true, true, false, false];
  }
}

/** The products of a state's variables that load the linear equations. */
export class NonlinearTerms extends PointVariables {
  /** The nonlinear parts of the membrane strains. */
  readonly strains = this.views(0, 3);
  readonly es = this.strains[0];
  readonly et = this.strains[1];
  readonly est = this.strains[2];
  /** What the membrane forces exert on each rotation. */
  readonly moments = this.views(3, 4);
  readonly onWs = this.moments[0];
  readonly onWt = this.moments[1];
  readonly onDrill = this.moments[2];
  readonly onTwist = this.onWs;
  readonly onTurn = this.moments[3];
  /** A wall's pressure times its dilation and its slopes. */
  readonly pDilation = this.onTurn;
  readonly pWs = this.views(7, 1)[0];
  readonly pWt = this.views(8, 1)[0];

  constructor(points: number, count: number) {
    super(9, points, count);
  }

  static parities(ip: { readonly ring?: Ring }): boolean[] {
    return [...DeflectedState.parities(ip), true];
  }
}
