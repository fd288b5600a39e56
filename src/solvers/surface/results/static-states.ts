import { addMultiple } from '../../../numerics/vectors.js';
import { largestMotion, type State } from '../assembly/configuration.js';
import { Equations } from '../assembly/equations.js';
import type { Shell } from '../model/shell.js';
import { facetingMotion, facetsOf } from './faceting.js';
import { resultantsOf } from './resultants.js';
import { RESULTANTS } from './station-axes.js';
import { greatestStrain, stationTemperatures, type WallState, wallAtStation } from './stresses.js';

export type ResultKind = 'displacement' | 'rotation' | 'force' | 'moment' | 'stress';

/** The share of its kind's peak below which a result is round-off, in the best of cases. */
const ROUND_OFF = 1e-9;
/** Greater strains at this share of the nodes are taken for the peaks under point loads and at corners. */
const PEAKS = 0.02;

/** The states of a static analysis, with what follows from them, which is worked out only if it is asked for. */
export class StaticStates {
  readonly factors: readonly number[];
  readonly last: number;
  private readonly share: number;
  private readonly known: Float64Array[] = [];
  private readonly heats: (Float64Array | undefined)[] = [];
  private readonly waves: number[] = [];
  private peakOf: { displacement?: number; stress?: number } = {};

  constructor(
    readonly shell: Shell,
    readonly states: readonly State[],
    /** Gives equations whose stiffness at rest is factored. */
    private readonly factored: () => Equations = factoredOnce(shell),
  ) {
    this.factors = states.map(({ factor }) => factor);
    this.last = states.length - 1;
    const roundOff = Math.max(...states.map((state) => state.roundOff));
    this.share = Math.max(ROUND_OFF, 10 ** Math.ceil(Math.log10(10 * roundOff)));
  }

  resultants(state: number): Float64Array {
    this.known[state] ??= this.recover(state);
    return this.known[state];
  }

  wallState(state: number): WallState {
    const { temperatures } = this.states[state].configuration;
    this.heats[state] ??= temperatures && stationTemperatures(this.shell.mesh, temperatures);
    return { resultants: this.resultants(state), temperatures: this.heats[state] };
  }

  /** The size below which a result of this kind is round-off. */
  noise(kind: ResultKind): number {
    const { mesh } = this.shell;
    if (kind === 'displacement') return this.share * this.displacement;
    if (kind === 'rotation') return (10 * this.share * this.displacement) / mesh.size;
    const { thickness } = wallAtStation(mesh, 0);
    return 10 * this.share * this.stress * (kind === 'stress' ? 1 : kind === 'force' ? thickness : thickness ** 2);
  }

  /** The greatest strain in the last state, local peaks aside. */
  widespreadStrain(): number {
    const { mesh } = this.shell;
    const resultants = this.known[this.last] ?? resultantsOf(this.shell, this.states[this.last].configuration);
    const strains = Float64Array.from(mesh.stations, (_, station) =>
      greatestStrain(mesh, { resultants }, station),
    ).sort();
    return strains[Math.floor((1 - PEAKS) * (strains.length - 1))];
  }

  /** The false motion that flat facets give to the last state, as a share of its greatest. */
  facetingShare(): number {
    if (facetsOf(this.shell).length === 0) return 0;
    this.resultants(this.last);
    return this.waves[this.last] / (largestMotion(this.states[this.last].motion, 0) || Infinity);
  }

  private recover(state: number): Float64Array {
    const { shell } = this;
    const values = resultantsOf(shell, this.states[state].configuration);
    if (facetsOf(shell).length === 0) return values;
    const motion = facetingMotion(this.factored(), values);
    this.waves[state] = largestMotion(motion, 0);
    addMultiple(values, 1, resultantsOf(shell, { motion }));
    return values;
  }

  private get displacement(): number {
    this.peakOf.displacement ??= largestMotion(this.states[this.last].motion, this.shell.mesh.size / 10);
    return this.peakOf.displacement;
  }

  /** A shell that has moved without strain still has the round-off of its motion. */
  private get stress(): number {
    const { mesh } = this.shell;
    const { thickness, stiffness, rise } = wallAtStation(mesh, 0);
    const heat =
      this.states[this.last].configuration.temperatures?.reduce((most, T) => Math.max(most, Math.abs(T)), 0) ?? 0;
    const floor = ((1e-4 * stiffness[0] * this.displacement) / mesh.size + heat * Math.abs(rise[0])) / thickness;
    const asStress = (value: number, i: number): number =>
      Math.abs(value) / (i >= 3 && i < 6 ? thickness ** 2 / 6 : thickness);
    this.peakOf.stress ??= this.resultants(this.last).reduce(
      (most, value, i) => Math.max(most, asStress(value, i % RESULTANTS)),
      floor,
    );
    return this.peakOf.stress;
  }
}

function factoredOnce(shell: Shell): () => Equations {
  let equations: Equations | undefined;
  return () => {
    if (equations) return equations;
    equations = new Equations(shell);
    equations.factorHeld(equations.stiffness());
    return equations;
  };
}
