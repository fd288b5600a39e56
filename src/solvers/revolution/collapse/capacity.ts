/** A capacity curve: how far buckling and imperfections reduce the plastic limit. Its constants are the user's. */

export interface CapacityCurve {
  /** The share of the classical load that a slender shell reaches. */
  readonly alpha: number;
  /** What has been lost where buckling becomes elastic. */
  readonly beta: number;
  /** The exponent of the curve between the two. */
  readonly eta: number;
  /** The slenderness up to which nothing is lost. */
  readonly squash: number;
}

export interface Capacity {
  readonly slenderness: number;
  readonly range: 'plastic' | 'elastic-plastic' | 'elastic';
  readonly reduction: number;
  readonly resistance: number;
}

/** The slenderness beyond which buckling is elastic. */
export function elasticSlenderness({ alpha, beta }: CapacityCurve): number {
  return Math.sqrt(alpha / (1 - beta));
}

/** @param critical the classical factor, which is infinite if the loads cannot buckle the shell */
export function capacityOf(curve: CapacityCurve, plastic: number, critical: number): Capacity {
  const { alpha, beta, eta, squash } = curve;
  const slenderness = Math.sqrt(plastic / critical);
  const elastic = elasticSlenderness(curve);
  const reducedBy = (reduction: number, range: Capacity['range']): Capacity => ({
    slenderness,
    range,
    reduction,
    resistance: reduction * plastic,
  });
  if (slenderness <= squash) return reducedBy(1, 'plastic');
  if (slenderness >= elastic) return reducedBy(alpha / slenderness ** 2, 'elastic');
  return reducedBy(1 - beta * ((slenderness - squash) / (elastic - squash)) ** eta, 'elastic-plastic');
}
