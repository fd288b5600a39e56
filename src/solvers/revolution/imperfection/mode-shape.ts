/** A classical buckling mode as an initial shape, with all its displacements, and scaled by the height of its crest. */

import { coefficient } from '../../../fem/fourier/family.js';
import type { Pattern } from '../../../fem/fourier/pattern.js';
import { linearBuckling } from '../analyses/buckling.js';
import { type Eigenmode, isCoupled, lowestOf, shapeOf } from '../analyses/eigenmodes.js';
import type { Request } from '../analyses/refinement.js';
import { Grid } from '../assembly/grid.js';
import { InitialState } from '../assembly/initial-state.js';
import { Space } from '../assembly/space.js';
import { couplesBuckles, unevenBuckling } from '../coupled/uneven-buckling.js';
import { isDiscretelyHeld } from '../model/discrete-supports.js';
import type { InitialShape } from '../model/initial-shape.js';
import type { LoadCase } from '../model/load-case.js';
import type { Segment, Shell } from '../model/structure.js';
import { crestOf } from '../results/crest.js';
import { valuesAt } from '../results/probe.js';
import { Q } from '../results/quantities.js';
import { supportedBuckling } from '../supports/buckling.js';
import { localFields } from './offset-shape.js';

export interface CriticalMode {
  readonly mode: Eigenmode;
  /** With a positive amplitude the crest lies on the +n side. */
  scaledTo(amplitude: number): InitialShape<Segment>;
  /** The steepest slope at an amplitude of 1. */
  readonly slope: number;
}

/** The families of a coupled mode that are smaller than this share of its largest are left out. */
const SLIGHT = 2e-3;

/** None if the loads cannot buckle the shell in waves. */
export function criticalMode(
  shell: Shell,
  loadCase: LoadCase,
  request: Request,
  harmonic?: number,
): CriticalMode | undefined {
  const asked = harmonic === undefined ? request : { ...request, harmonics: { first: harmonic, last: harmonic } };
  const smooth = couplesBuckles(shell, loadCase) ? unevenBuckling : linearBuckling;
  const { modes } = (isDiscretelyHeld(shell) ? supportedBuckling : smooth)(shell, loadCase, asked, 1);
  const mode = lowestOf(modes);
  if (!mode || mode.value < 0) return undefined;
  const { space, vector } = mode;
  const crest = crestOf(space, vector);
  const side = valuesAt(shapeOf(mode), [crest], [crest.theta])[Q.un] < 0 ? -1 : 1;
  const pattern = patternOf(mode);
  const mesh = new Map(shell.segments.map((segment) => [segment, [0]]));
  for (const { segment, start, length } of space.grid.elements) mesh.get(segment)?.push(start + length);
  const scaledTo = (amplitude: number): InitialShape<Segment> => {
    const scaled = { space, vector: vector.map((value) => (value * side * amplitude) / crest.height) };
    return {
      patterns: [pattern],
      twists: space.families.some(({ sine }) => sine),
      mesh,
      fieldsAt(family, place) {
        const f = space.families.findIndex(({ n, sine }) => n === family.n && sine === family.sine);
        return f >= 0 && coefficient(pattern, family, false) !== 0 ? localFields(scaled, f, place) : undefined;
      },
    };
  };
  const imperfect = new Grid({ ...shell, initialShapes: [scaledTo(1)] }, mesh, { degree: 4, split: 1 });
  return { mode, scaledTo, slope: steepestOn(new Space(imperfect, space.families)) };
}

/** The size of each family, as a share of the largest. */
function patternOf(mode: Eigenmode): Pattern {
  const { families, starts, reach } = mode.space;
  const { vector } = mode;
  const sizes = families.map((_, f) => {
    let sum = 0;
    for (let i = starts[f]; i < starts[f + 1]; i++) sum += (reach[i] * vector[i]) ** 2;
    return Math.sqrt(sum);
  });
  const largest = Math.max(...sizes);
  const length = 1 + Math.max(...families.map(({ n }) => n));
  const [cos, sin] = [0, 1].map(() => new Array<number>(length).fill(0));
  for (const [f, { n, sine }] of families.entries()) {
    if (sizes[f] >= SLIGHT * largest) (sine ? sin : cos)[n] = sizes[f] / largest;
  }
  // A coupled mode trails off as an endless pattern does, and a series takes as much of it as tells.
  const meanSquare = isCoupled(mode) ? [...cos, ...sin].reduce((sum, size) => sum + size ** 2 / 2, 0) : undefined;
  return { id: '', cos, sin, meanSquare };
}

function steepestOn(space: Space): number {
  const initial = InitialState.of(space);
  let steepest = 0;
  for (const ip of space.grid.elements.flatMap(({ ips }) => ips.filter(({ wall }) => wall))) {
    const state = initial?.slopeAt(ip).state;
    for (let k = 0; state && k < state.count; k++) steepest = Math.max(steepest, Math.hypot(state.ws[k], state.wt[k]));
  }
  return steepest;
}
