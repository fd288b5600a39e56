import type { NumberColumn } from '../../../results/table.js';
import type { State } from '../../../solvers/surface/assembly/configuration.js';
import type { Shell } from '../../../solvers/surface/model/shell.js';
import { resultantsOf } from '../../../solvers/surface/results/resultants.js';
import { RESULTANTS } from '../../../solvers/surface/results/station-axes.js';
import { wallAtStation } from '../../../solvers/surface/results/stresses.js';
import { quantityOf } from './columns.js';

/** The share of its kind's peak below which a result is round-off, in the best of cases. */
const ROUND_OFF = 1e-9;

/** The states of a static analysis, with what follows from them, which is worked out only if it is asked for. */
export class StaticStates {
  readonly factors: readonly number[];
  readonly last: number;
  private readonly share: number;
  private readonly known: Float64Array[] = [];
  private peakOf: { displacement?: number; stress?: number } = {};

  constructor(
    readonly shell: Shell,
    readonly states: readonly State[],
  ) {
    this.factors = states.map(({ factor }) => factor);
    this.last = states.length - 1;
    this.share = Math.max(
      ROUND_OFF,
      10 ** Math.ceil(Math.log10(10 * Math.max(...states.map(({ roundOff }) => roundOff)))),
    );
  }

  resultants(state: number): Float64Array {
    this.known[state] ??= resultantsOf(this.shell, this.states[state].configuration);
    return this.known[state];
  }

  /** The size below which a column of this name is round-off. */
  noise(name: string): number {
    const { mesh } = this.shell;
    const kind = quantityOf(name);
    if (kind === 'displacement') return this.share * this.displacement;
    if (kind === 'rotation') return (10 * this.share * this.displacement) / mesh.size;
    const { thickness } = wallAtStation(mesh, 0);
    return 10 * this.share * this.stress * (kind === 'stress' ? 1 : kind === 'force' ? thickness : thickness ** 2);
  }

  spec(name: string): Omit<NumberColumn, 'values'> {
    return { name, quantity: quantityOf(name), noise: this.noise(name) };
  }

  private get displacement(): number {
    const arm = this.shell.mesh.size / 10;
    this.peakOf.displacement ??= this.states[this.last].motion.reduce(
      (most, value, i) => Math.max(most, Math.abs(value) * (i % 6 < 3 ? 1 : arm)),
      0,
    );
    return this.peakOf.displacement;
  }

  /** A shell that has moved without strain still has the round-off of its motion. */
  private get stress(): number {
    const { mesh } = this.shell;
    const { thickness, stiffness } = wallAtStation(mesh, 0);
    const floor = (1e-4 * stiffness[0] * this.displacement) / mesh.size / thickness;
    const asStress = (value: number, i: number): number =>
      Math.abs(value) / (i >= 3 && i < 6 ? thickness ** 2 / 6 : thickness);
    this.peakOf.stress ??= this.resultants(this.last).reduce(
      (most, value, i) => Math.max(most, asStress(value, i % RESULTANTS)),
      floor,
    );
    return this.peakOf.stress;
  }
}
