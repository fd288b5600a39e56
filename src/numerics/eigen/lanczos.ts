import { pulse } from '../../diagnostics/activity.js';
import { addMultiple, addMultiples, type Direction, dot } from '../vectors.js';
import type { Pencil } from './pencil.js';
import { tridiagonalEigenpairs } from './tridiagonal.js';

/** An estimate of an eigenvalue θ of T. There is a true one within `residual` of it. */
export interface RitzValue {
  readonly theta: number;
  readonly residual: number;
}

/** The Lanczos process on the pencil's T, with full reorthogonalisation, at right angles to the `known` directions. */
export class Lanczos {
  private readonly alphas: number[] = [];
  private readonly betas: number[] = [];
  /** The known directions, then the basis. */
  private readonly directions: Direction[];
  private readonly knownCount: number;
  private next: Direction | undefined;

  constructor(
    private readonly pencil: Pencil,
    known: readonly Direction[],
  ) {
    this.directions = [...known];
    this.knownCount = known.length;
    const random = pencil.orthonormalise(pencil.randomVector(), known);
    if (random.length === 0) return;
    const start = pencil.orthonormalise(pencil.transform(random), known);
    if (start.length > 0) this.next = start;
  }

  get steps(): number {
    return this.alphas.length;
  }

  /** Whether no further step can be taken. */
  get isExhausted(): boolean {
    return !this.next;
  }

  advance(steps: number): void {
    for (let step = 0; step < steps && this.next; step++) this.next = this.extend(this.next);
  }

  /** Highest first. */
  ritzValues(): RitzValue[] {
    const beta = this.betas[this.steps - 1];
    return tridiagonalEigenpairs(this.alphas, this.betas, Math.min(1, this.steps)).map(({ value, tail }) => ({
      theta: value,
      residual: Math.abs(beta * tail[0]),
    }));
  }

  /** The vectors of the highest Ritz values. One more product with T rids each of what B cannot see. */
  ritzDirections(count: number): Direction[] {
    const { pencil, knownCount } = this;
    const basis = this.directions.slice(knownCount).map(({ vector }) => vector);
    const accepted = this.directions.slice(0, knownCount);
    for (const { tail } of tridiagonalEigenpairs(this.alphas, this.betas, this.steps).slice(0, count)) {
      const x = new Float64Array(pencil.size);
      addMultiples(x, Array.from(tail), basis);
      accepted.push(pencil.orthonormalise(pencil.transform(pencil.orthonormalise(x, [])), accepted));
    }
    return accepted.slice(knownCount);
  }

  private extend(q: Direction): Direction | undefined {
    pulse('finding eigenvalues');
    const { pencil, directions, steps } = this;
    const r = pencil.transform(q);
    const previousBeta = steps > 0 ? this.betas[steps - 1] : 0;
    if (steps > 0) addMultiple(r, -previousBeta, directions[directions.length - 1].vector);
    const alpha = dot(r, q.image);
    addMultiple(r, -alpha, q.vector);
    directions.push(q);
    const next = directions.length < pencil.matrices.rankOfB ? pencil.orthonormalise(r, directions) : undefined;
    this.alphas.push(alpha);
    this.betas.push(next?.length ?? 0);
    const isInvariant = !next || next.length <= 1e-13 * (Math.abs(alpha) + previousBeta);
    return isInvariant || pencil.hasDrifted(next.vector) ? undefined : next;
  }
}
