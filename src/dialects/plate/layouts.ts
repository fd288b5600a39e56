import { choice, keyed, required, text, value, whole, withFields } from '../../cards/keyed/keyed-layout.js';
import type { Layout } from '../../cards/layout.js';
import { LINE_TOLERANCES, stationsCard, toleranceCard } from '../shared/cards/accuracy.js';
import { THEORY } from '../shared/cards/analyses.js';
import { LAW, TABLE } from '../shared/cards/laws/layouts.js';
import { gravityCard } from '../shared/cards/loads.js';
import { MATERIAL, ORTHO } from '../shared/cards/materials/layouts.js';
import { POINT, patchCard, planCard } from '../shared/cards/plan.js';

export const PLAN = planCard('A rectangle from x = 0 to a and y = 0 to b. For other shapes use CORNER instead.');

export const CORNER = keyed('CORNER', 'One corner of a convex plate. Give four such cards, in order round it.', {
  x: required(value('its x')),
  y: required(value('its y')),
});

const SUPPORTS = ['CLAMPED', 'HINGED', 'SOFT', 'FREE'];

export const EDGES = keyed(
  'EDGES',
  'The supports: one word for all four edges, or four words. HINGED holds w and the tilt along the edge; SOFT only w.',
  {
    first: required(choice('from the first corner to the second; on a PLAN, y = 0', SUPPORTS)),
    second: choice('from the second corner to the third; on a PLAN, x = a', SUPPORTS),
    third: choice('from the third corner to the fourth; on a PLAN, y = b', SUPPORTS),
    fourth: choice('from the fourth corner to the first; on a PLAN, x = 0', SUPPORTS),
  },
);

export const THICKNESS = keyed('THICKNESS', 'The thickness, about a flat mid-plane.', {
  formula: required(text('a number, or a formula in x and y such as 0.2 + 0.01*x')),
});

export const GRAIN = keyed('GRAIN', 'Turns an ORTHO material in plan. Without this card direction 1 is x.', {
  angle: required(value('from x towards y to direction 1, in degrees')),
});

export const PRESSURE = keyed('PRESSURE', 'A pressure on the whole plate, positive along z and w. Loads add up.', {
  formula: required(text('a number or a formula in x and y; with TRANSIENT also in t, as in 5*sin(x)*cos(2*t)')),
});

export const PATCH = withFields(patchCard('along z'), {
  history: text('with TRANSIENT: a factor, as a formula in t; blank: 1 from t = 0 on'),
});

export const GRAVITY = gravityCard('along z, which points down');

export const TRANSIENT = keyed('TRANSIENT', 'Follows the motion from rest, in steps that the program chooses.', {
  end: required(value('the end time')),
  intervals: whole('the number of equal intervals at which results are reported', 100),
});

export const VISCOUS = keyed(
  'VISCOUS',
  'With TRANSIENT: stress is E theta^order times the fractional time derivative of strain, of that order.',
  {
    theta: required(value('the relaxation time')),
    order: required(text('from 0 (elastic) to 1 (a viscous fluid): a number, or a formula in t')),
  },
);

const SCHEMES = ['FOURIER', 'SPLINES', 'SWEEP', 'LEGENDRE'];
const SCHEMES_HELP =
  'discrete Fourier series; spline collocation, without or with the line solver; or a Legendre series';

export const COMPARE = keyed('COMPARE', "Also finds w by a paper's own scheme, and prints it beside the converged w.", {
  scheme: required(choice(SCHEMES_HELP, SCHEMES)),
  terms: required(whole('the number of harmonics, the number of pairs of collocation points, or the degree')),
  samples: whole('for FOURIER: the samples in a period, an even number', 100),
});

export const STATIONS = stationsCard('along each side, for the grid of static results');
export const TOLERANCE = toleranceCard('1E-3', LINE_TOLERANCES);

export const LAYOUTS: readonly Layout[] = [
  ...[PLAN, CORNER, EDGES, MATERIAL, ORTHO, GRAIN, THICKNESS, THEORY, PRESSURE, PATCH, GRAVITY],
  ...[TRANSIENT, VISCOUS, POINT, COMPARE, LAW, TABLE, STATIONS, TOLERANCE],
];

const UNUSED = 'PLATE has no heat: alpha is not used. Density acts only with GRAVITY or TRANSIENT.';
export const HELP = new Map<Layout, string>([
  [MATERIAL, `An isotropic material. A plate has one MATERIAL or one ORTHO card. ${UNUSED}`],
  [ORTHO, `An orthotropic material. Direction 1 is x, unless GRAIN turns it; 3 is z. ${UNUSED}`],
]);
