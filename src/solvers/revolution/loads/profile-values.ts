/**
 * A profile at integration points. In an element it is projected on the polynomials through the points, so that the
 * element's rule gives its work even where a feature is narrower than any element may be.
 */

import { memoised } from '../../../collections/collections.js';
import { gaussLegendre } from '../../../numerics/gauss.js';
import { lagrange } from '../../../numerics/lagrange.js';
import type { IntegrationPoint, Quadrature } from '../element/integration-point.js';
import { meanOf, type Profile, piecesWithin } from '../model/profile.js';

/** Beyond the element's own points. */
const MORE_POINTS = 4;

const valuesOf = memoised((profile: Profile) => memoised((ip: IntegrationPoint) => find(profile, ip)));

/** What multiplies a load at an integration point of its own segment. */
export function profileAt(profile: Profile | undefined, ip: IntegrationPoint): number {
  return profile ? valuesOf(profile)(ip) : 1;
}

function find(profile: Profile, ip: IntegrationPoint): number {
  if (ip.quadrature) return projected(profile, ip.quadrature);
  // A ring lies at one place, but a column lengthens by its mean temperature.
  return ip.ring ? profile.at(ip.s) : meanOf(profile);
}

function projected(profile: Profile, { start, length, rule, index }: Quadrature): number {
  const { points, weights } = gaussLegendre(rule.points.length + MORE_POINTS);
  let work = 0;
  for (const { from, to } of piecesWithin(profile, start, start + length)) {
    for (let k = 0; k < points.length; k++) {
      const s = from + ((to - from) * (1 + points[k])) / 2;
      const x = (2 * (s - start)) / length - 1;
      work += (to - from) * weights[k] * lagrange(rule.points, index, x).value * profile.at(s);
    }
  }
  return work / (rule.weights[index] * length);
}
