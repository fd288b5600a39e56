import { coefficient } from '../../../fem/fourier/family.js';
import type { Space } from '../assembly/space.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import type { LoadCase } from '../model/load-case.js';
import { pressureAt } from './intensity.js';
import { profileAt } from './profile-values.js';

interface Share {
  /** The load's place in the case's list. */
  readonly load: number;
  readonly pressure: number;
  readonly rise: number;
  readonly difference: number;
}

/** The following pressure and the temperatures at an integration point, which enter the stresses and the stiffness. */
export class SurfaceLoading {
  /** By family, for the integration point last read. */
  readonly pressure: Float64Array;
  readonly rise: Float64Array;
  readonly difference: Float64Array;
  private readonly coefficients: Float64Array[];
  private readonly shares = new Map<IntegrationPoint, Share[]>();

  constructor(
    { families }: Space,
    private readonly loadCase: LoadCase,
  ) {
    [this.pressure, this.rise, this.difference] = [0, 1, 2].map(() => new Float64Array(families.length));
    this.coefficients = loadCase.loads.map(({ pattern }) =>
      Float64Array.from(families, (family) => coefficient(pattern, family, false)),
    );
  }

  /** `factors` multiply the case's loads. */
  read(ip: IntegrationPoint, factors: Float64Array): void {
    const { pressure, rise, difference } = this;
    const shares = this.shares.get(ip) ?? this.findShares(ip);
    for (let f = 0; f < pressure.length; f++) {
      pressure[f] = rise[f] = difference[f] = 0;
      for (let i = 0; i < shares.length; i++) {
        const share = shares[i];
        const amplitude = factors[share.load] * this.coefficients[share.load][f];
        pressure[f] += amplitude * share.pressure;
        rise[f] += amplitude * share.rise;
        difference[f] += amplitude * share.difference;
      }
    }
  }

  private findShares(ip: IntegrationPoint): Share[] {
    const { loads, pressureFollows } = this.loadCase;
    const shares: Share[] = [];
    for (const [index, load] of loads.entries()) {
      const pressure = pressureFollows ? pressureAt(load, ip) : 0;
      if (pressure !== 0) shares.push({ load: index, pressure, rise: 0, difference: 0 });
      if (load.kind !== 'temperature' || load.segment !== ip.segment) continue;
      const here = profileAt(load.profile, ip);
      shares.push({ load: index, pressure: 0, rise: here * load.rise, difference: here * load.difference });
    }
    this.shares.set(ip, shares);
    return shares;
  }
}
