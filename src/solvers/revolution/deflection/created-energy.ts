import { DeflectedState, NonlinearTerms } from '../element/deflected-state.js';
import type { LargeDeflection } from './large-deflection.js';

/**
 * The energy that a time step makes out of nothing. The trapezoidal rule on the internal forces misses the change of a
 * quartic strain energy by exactly -½ ΔN · e(Δφ).
 */
export class CreatedEnergy {
  private readonly change: DeflectedState;
  private readonly terms = new NonlinearTerms(1, 1);

  constructor(private readonly large: LargeDeflection) {
    this.change = new DeflectedState(large.ips.length, large.state.count);
  }

  /** From the values of an earlier state to the latest. */
  since(before: Float64Array): number {
    const { change, terms } = this;
    const { ips, state } = this.large;
    const { Ns, Nt, Nst, values, count } = change;
    for (let i = 0; i < values.length; i++) values[i] = state.values[i] - before[i];
    let total = 0;
    for (let point = 0; point < ips.length; point++) {
      const { nonlinearStrain, weight } = ips[point];
      for (let k = 0, i = change.start(point); k < count; k++, i++) {
        nonlinearStrain.findStrains(change, i, terms, 0);
        total += weight * (Ns[i] * terms.es[0] + Nt[i] * terms.et[0] + Nst[i] * terms.est[0]);
      }
    }
    return -total / (2 * count);
  }
}
