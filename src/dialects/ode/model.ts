import type { Location } from '../../diagnostics/diagnostic.js';
import type { Equation, LinearOde } from '../../solvers/ode/model.js';
import type { Law } from '../shared/cards/laws/laws.js';

export interface OdeModel extends LinearOde {
  readonly equations: readonly Equation<Law>[];
  readonly heading: Location;
}
